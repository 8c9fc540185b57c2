import type { Database } from '../driver/database.js';
import type { Connection, QueryResult, StatementOptions } from '../driver/driver.js';
import { isRefusal, sqlStateOf } from '../driver/sql-state.js';
import { commitUnknown, rolledBack } from '../errors.js';
import { type Beginning, type Begun, begin } from './begin.js';
import { isUnavailable, markOutage } from './outage.js';
import { Savepoints } from './savepoints.js';

/** A connection and the transaction on it, which begins with its first statement. */
export class OpenTransaction {
  /** May be changed until the transaction has begun. */
  beginning: Beginning;
  connection: Connection;
  readonly #database: Database;
  readonly #savepoints = new Savepoints();
  #hasTimeout = false;
  /** The error since which the server may be refusing every statement. */
  #failure: { error: unknown } | undefined;
  /** Set when the transaction is lost for good. */
  #broken: { error: unknown } | undefined;
  #running = false;
  #interrupted = false;
  #cancelling: Promise<void> | undefined;

  constructor(database: Database, connection: Connection, beginning: Beginning) {
    this.#database = database;
    this.connection = connection;
    this.beginning = beginning;
  }

  get hasBegun(): boolean {
    return this.#savepoints.begun;
  }

  /** Whether it has begun, and its last statement succeeded. */
  get isSound(): boolean {
    return this.hasBegun && !this.#failure && !this.#broken;
  }

  async query<Row>(
    text: string,
    values?: readonly unknown[],
    options?: StatementOptions,
  ): Promise<QueryResult<Row>> {
    if (this.#broken) throw this.#broken.error;
    try {
      await this.#prepare();
      if (this.#interrupted) throw rolledBack(undefined);
      this.#running = true;
      const result = await this.connection.query<Row>(text, values, options);
      this.#failure = undefined;
      return result;
    } catch (error) {
      if (this.#running) this.#failure ??= { error };
      // "Current transaction is aborted" does not say by what.
      throw sqlStateOf(error) === '25P02' ? rolledBack(this.#failure?.error) : error;
    } finally {
      this.#running = false;
      // A cancel that is still on its way must not hit the next statement.
      if (this.#cancelling) await this.#cancelling;
    }
  }

  /** Frees the rest of the transaction from the account's `statement_timeout`. */
  async liftTimeout(): Promise<void> {
    if (!this.hasBegun && !this.#broken) await this.#prepare();
    if (this.#hasTimeout) await this.query('SET LOCAL statement_timeout = 0');
  }

  savepoint(): void {
    this.#savepoints.push();
  }

  async releaseSavepoint(): Promise<void> {
    // Some errors never reach the server, so only the server can tell whether the transaction lives.
    if (this.#failure && this.#savepoints.touched) await this.query('SELECT');
    this.#savepoints.release();
  }

  async rollbackSavepoint(): Promise<void> {
    this.#interrupted = false;
    const statement = this.#savepoints.rollback();
    if (statement === undefined) return;
    await this.connection.script(statement).catch((error) => {
      this.#broken ??= { error: rolledBack(error) };
      throw error;
    });
    this.#failure = undefined;
  }

  /** Runs `last`, which is empty or ends with a semicolon, and commits. It keeps the connection. */
  async commit(last: string): Promise<void> {
    if (this.#broken) throw this.#broken.error;
    if (!this.hasBegun) return;
    const { command } = await this.connection.script(`${last}COMMIT`).catch(async (error) => {
      throw (await this.#wasRefused(error)) ? error : commitUnknown(error);
    });
    if (command !== 'COMMIT') throw rolledBack(this.#failure?.error);
  }

  /** Tells whether the connection can be used again. */
  async rollback(): Promise<boolean> {
    if (this.#broken) return false;
    if (!this.hasBegun) return true;
    return this.#answers('ROLLBACK');
  }

  interrupt(): void {
    this.#interrupted = true;
    if (this.#running) this.#cancelling = this.connection.cancel?.();
  }

  /** A pooler or a proxy may word the loss of its server in any way, but it cannot go on with the session. */
  async #wasRefused(error: unknown): Promise<boolean> {
    return isRefusal(error) && (await this.#answers(''));
  }

  #answers(text: string): Promise<boolean> {
    return this.connection.script(text, this.#database.settings.deadlines.statement).then(
      () => true,
      () => false,
    );
  }

  async #prepare(): Promise<void> {
    if (this.hasBegun) {
      const prelude = this.#savepoints.prelude();
      if (prelude) await this.connection.script(prelude);
    } else {
      const { hasTimeout } = await this.#begin().catch((error) => {
        this.#broken = { error };
        throw markOutage(error);
      });
      this.#hasTimeout = hasTimeout;
    }
    this.#savepoints.prepared();
  }

  /** Replaces a connection that died in the pool, or is left from a time when the database was read-only. */
  async #begin(): Promise<Begun> {
    const database = this.#database;
    // All tries share one deadline, or a pool of silent connections would hold the caller up once for each.
    const deadline = performance.now() + database.settings.deadlines.statement;
    // Queueing behind others, who may be waiting for a stop that this unit holds, could be a deadlock.
    const mayReplace = (): boolean =>
      this.connection.isOld && !database.hasWaiters && !this.#interrupted && performance.now() < deadline;
    for (;;) {
      try {
        const begun = await begin(database, this.connection, this.beginning);
        if (!begun.isReadOnly || !mayReplace()) return begun;
      } catch (error) {
        if (!isUnavailable(error) || !mayReplace()) throw error;
      }
      this.connection.release(true);
      this.connection = await database.connect();
    }
  }
}
