import { type Bus, Context } from '@orrery/bus';
import { Database } from './driver/database.js';
import type { QueryResult } from './driver/driver.js';
import { check } from './errors.js';
import { type PostgresOptions, readSettings } from './options.js';
import {
  type DeadLetter,
  type DeadLetterPage,
  type Decision,
  decide,
  listDeadLetters,
} from './outbox/dead-letters.js';
import { type Pruned, prune } from './outbox/prune.js';
import { type OutboxStats, readStats } from './outbox/stats.js';
import { PostgresService } from './relay/service.js';
import { runStatement } from './transaction/run-statement.js';
import { PostgresStore } from './transaction/store.js';
import { Transaction } from './transaction/transaction.js';

/** The database of a bus, seen from outside its handlers. It opens on first use and closes with the bus. */
export class Postgres {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'Postgres';
  readonly #database: Database;
  readonly #service: PostgresService;
  /** What `addMigrations` was given. */
  readonly #added = new Map<string, readonly string[]>();

  /** Made by `attachPostgres` or `postgresPlugin`. */
  constructor(database: never, service: never);
  /** @internal */
  constructor(database: Database, service: PostgresService);
  constructor(database: Database, service: PostgresService) {
    this.#database = database;
    this.#service = service;
  }

  /** Adds SQL scripts that run once each, in order, when the database opens. Only ever append to them. */
  addMigrations(name: string, steps: readonly string[]): this {
    this.#database.migrations.add(name, steps);
    this.#added.set(name, [...steps]);
    return this;
  }

  /** @internal The plugins that added migrations to the database which this one replaces are not built again. */
  inheritMigrations(replaced: Postgres): void {
    for (const [name, steps] of replaced.#added)
      if (!Object.hasOwn(this.#database.settings.migrations, name)) this.addMigrations(name, steps);
  }

  /** Runs one statement outside any unit of work. A handler must use its `Transaction` instead. */
  async query<Row = Record<string, unknown>>(
    text: string,
    values?: readonly unknown[],
  ): Promise<QueryResult<Row>> {
    return runStatement<Row>(this.#database, text, values);
  }

  /** Resolves when this process's relay has nothing in hand and nothing is due. It waits for no backoff. */
  flush(): Promise<void> {
    return this.#service.flush();
  }

  /** Counts the messages that have not been delivered, and the delayed ones. */
  stats(): Promise<OutboxStats> {
    return readStats(this.#database);
  }

  /** Lists the messages that the relay gave up on. */
  deadLetters(page: DeadLetterPage = {}): Promise<DeadLetter[]> {
    return listDeadLetters(this.#database, page);
  }

  /** Gives a message's dead letters, or that of one subscriber, a fresh set of attempts. False if there is none. */
  retry(messageId: string, subscriber?: string): Promise<boolean> {
    return this.#decide('retry', messageId, subscriber);
  }

  /** Skips a message's dead letters, or that of one subscriber, for good. False if there is none. */
  discard(messageId: string, subscriber?: string): Promise<boolean> {
    return this.#decide('discard', messageId, subscriber);
  }

  /** Deletes the rows that are past their retention. A started bus does so every minute. */
  prune(): Promise<Pruned> {
    return prune(this.#database);
  }

  #decide(decision: Decision, id: string, subscriber: string | undefined): Promise<boolean> {
    const service = this.#service;
    const sharing = (event: string): string[] => service.sharingSubscribers(event);
    return decide(this.#database, decision, { id, subscriber }, sharing).finally(() => service.wake());
  }
}

/**
 * Makes a database the store of a bus, and provides `Transaction`. `bus.start()` starts the relay.
 *
 * @example
 * ```ts needs=postgres
 * import { Bus, command } from '@orrery/bus';
 * import { attachPostgres, Transaction } from '@orrery/bus-postgres';
 *
 * const AddNote = command<string>('AddNote');
 * const bus = new Bus().handle(AddNote, { db: Transaction }, async (text, { db }) => {
 *   await db.query('INSERT INTO notes VALUES ($1)', [text]);
 * });
 * const migrations = { notes: ['CREATE TABLE notes (text text)'] };
 * attachPostgres(bus, { url: process.env.DATABASE_URL, migrations });
 *
 * await bus.start();
 * await bus.call(AddNote, 'Buy a lamp.');
 * await bus.close();
 * ```
 */
export function attachPostgres(bus: Bus, options: PostgresOptions = {}): Postgres {
  if (typeof bus?.useStore !== 'function')
    throw check.badArgument('The first argument of attachPostgres', 'a Bus', bus);
  const database = new Database(readSettings(options));
  const store = new PostgresStore(database);
  const service = new PostgresService(bus, database, store);
  const postgres = new Postgres(database, service);
  for (const [name, steps] of Object.entries(database.settings.migrations))
    database.migrations.add(name, steps);
  bus
    .useStore(store)
    .addService(service)
    .provide(Transaction, { context: Context }, ({ context }) => new Transaction(context), {
      lifetime: 'handler',
    });
  return postgres;
}
