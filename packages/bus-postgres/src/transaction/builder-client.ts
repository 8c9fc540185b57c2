// A handler's transaction as query builders expect a client of the `pg` package to be.
import type { Context } from '@orrery/bus';
import type { QueryResult, RowFormat } from '../driver/driver.js';
import { check, innerTransaction } from '../errors.js';
import { checkStatement } from './check-statement.js';
import type { Session } from './session.js';

/** A statement as Drizzle passes it. Its `name` is ignored: behind a pooler, a prepared statement would get lost. */
interface QueryConfig extends RowFormat {
  readonly text: string;
  readonly values?: readonly unknown[];
  readonly name?: string;
}

const SAVEPOINT = 'orrery_builder';

/** Runs the statements of a query builder, and turns its transactions into savepoints. */
export class BuilderClient {
  readonly #context: Context;
  #inTransaction = false;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Throws at once on a cursor, which is expected back at once, so that a rejection would go unheard. */
  readonly query = (query: string | QueryConfig, values?: readonly unknown[]): Promise<QueryResult> => {
    if (typeof query !== 'object' || query === null || 'submit' in query)
      return this.#run(query as string, values);
    check.options('a statement', query, ['text', 'values', 'name', 'rowMode', 'types']);
    const { text, rowMode, types } = query;
    if (rowMode !== undefined && rowMode !== 'array')
      throw check.badArgument('The option "rowMode"', "'array'", rowMode);
    if (types !== undefined)
      check.function('The "getTypeParser" of the option "types"', types?.getTypeParser);
    if (/^begin\b/.test(text)) return this.#begin(text.slice('begin'.length).trim());
    if (this.#inTransaction && (text === 'commit' || text === 'rollback')) return this.#end(text);
    return this.#run(text, values ?? query.values, { rowMode, types });
  };

  /** The connection is the unit's, so there is nothing to give back. */
  release(): void {}

  #run(text: string, values: readonly unknown[] | undefined, format?: RowFormat): Promise<QueryResult> {
    checkStatement(text, values);
    return this.#context.transact((session) => (session as Session).query(text, values, format));
  }

  async #begin(settings: string): Promise<QueryResult> {
    // The rollback of one would undo the writes of the other.
    if (this.#inTransaction) throw innerTransaction('another is still open');
    this.#inTransaction = true;
    try {
      return await this.#context.transact((transaction) => {
        const session = transaction as Session;
        const others = settings
          .replace(`isolation level ${session.isolation}`, '')
          .replace('read write', '')
          .trim();
        if (others !== '') throw innerTransaction(`it asks for "${others}"`);
        return session.query(`SAVEPOINT ${SAVEPOINT}`);
      });
    } catch (error) {
      this.#inTransaction = false;
      throw error;
    }
  }

  /** A commit that fails leaves the transaction open, for the rollback that follows. */
  async #end(how: 'commit' | 'rollback'): Promise<QueryResult> {
    if (how === 'rollback') this.#inTransaction = false;
    const result = await this.#context.transact(async (session) => {
      if (how === 'rollback') await (session as Session).query(`ROLLBACK TO ${SAVEPOINT}`);
      return (session as Session).query<Record<string, unknown>>(`RELEASE ${SAVEPOINT}`);
    });
    if (how === 'commit') this.#inTransaction = false;
    return result;
  }
}
