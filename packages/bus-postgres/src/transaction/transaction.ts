import type { Context } from '@orrery/bus';
import type { QueryResult } from '../driver/driver.js';
import { BuilderClient } from './builder-client.js';
import { checkStatement } from './check-statement.js';
import type { Session } from './session.js';

/** A transaction in the shape of a `pg` pool, as Kysely's `PostgresDialect` takes it. It cannot stream. */
export interface TransactionPool {
  connect(): Promise<{
    query<Row>(
      text: string,
      values: readonly unknown[],
    ): Promise<QueryResult<Row> & { command: 'SELECT' | 'INSERT' | 'UPDATE' | 'DELETE' | 'MERGE' }>;
    query(cursor: object): never;
    release(): void;
  }>;
  end(): Promise<void>;
}

/**
 * One handler's part of its unit's transaction, and the key to ask for it. It takes a connection at the
 * first statement, and fails once the handler has ended. A nested handler must ask for its own.
 */
export class Transaction {
  readonly #context: Context;
  #client: BuilderClient | undefined;

  /** Made by the bus, for a handler that asks for it. */
  constructor(notForUsers: never);
  /** @internal */
  constructor(context: Context);
  constructor(context: Context) {
    this.#context = context;
  }

  /** Runs one statement, with `$1`, `$2`, … standing for the values. */
  async query<Row = Record<string, unknown>>(
    text: string,
    values?: readonly unknown[],
  ): Promise<QueryResult<Row>> {
    checkStatement(text, values);
    return this.#context.transact((session) => (session as Session).query<Row>(text, values));
  }

  /** This transaction for Kysely: `new PostgresDialect({ pool: transaction.asPool() })`. */
  asPool(): TransactionPool {
    const client = this.asClient<Awaited<ReturnType<TransactionPool['connect']>>>();
    return { connect: async () => client, end: async () => {} };
  }

  /**
   * This transaction for Drizzle: `drizzle({ client: transaction.asClient() })`, from `drizzle-orm/node-postgres`
   * on both engines. It takes the type of the `pg` client that is asked for, but has only that client's `query`.
   */
  asClient<Client extends { query: unknown } = never>(): Client {
    this.#client ??= new BuilderClient(this.#context);
    return this.#client as unknown as Client;
  }
}
