import { createHash } from 'node:crypto';
import type { Message, StoreTransaction } from '@orrery/bus';
import type { Connection, Driver, QueryResult } from '../driver/driver.js';
import { isRefusal } from '../driver/sql-state.js';
import { commitUnknown, rolledBack } from '../errors.js';
import { appendStatement } from '../outbox/append.js';
import { markOutage } from './outage.js';
import { Savepoints } from './savepoints.js';
import type { PostgresStore } from './store.js';

const BLOCKED = `
  WITH RECURSIVE waits AS MATERIALIZED (
    SELECT pid, unnest(pg_blocking_pids(pid)) AS blocker FROM pg_locks WHERE NOT granted
  ), blocked AS (
    SELECT pid FROM waits WHERE blocker = pg_backend_pid()
    UNION SELECT waits.pid FROM waits JOIN blocked ON waits.blocker = blocked.pid
  )
  SELECT pid FROM blocked`;

/** The connection and transaction of one unit of work. */
export class Session implements StoreTransaction {
  /** The server process of the transaction. A pooler may give each transaction another. */
  pid: number | undefined;
  readonly #store: PostgresStore;
  readonly #driver: Driver;
  readonly #connection: Connection;
  readonly #savepoints = new Savepoints();
  /** The error since which the server may be refusing every statement. */
  #failure: { error: unknown } | undefined;
  /** Set when the transaction is lost for good. */
  #broken: { error: unknown } | undefined;
  #running = false;
  #interrupted = false;
  #cancelling: Promise<void> | undefined;

  constructor(store: PostgresStore, driver: Driver, connection: Connection) {
    this.#store = store;
    this.#driver = driver;
    this.#connection = connection;
  }

  async query<Row>(text: string, values?: readonly unknown[]): Promise<QueryResult<Row>> {
    if (this.#broken) throw this.#broken.error;
    try {
      await this.#prepare();
      if (this.#interrupted) throw rolledBack(undefined);
      this.#running = true;
      const result = await this.#connection.query<Row>(text, values);
      this.#failure = undefined;
      return result;
    } catch (error) {
      if (this.#running) this.#failure ??= { error };
      throw this.#explain(error);
    } finally {
      this.#running = false;
      // A cancel that is still on its way must not hit the next statement.
      if (this.#cancelling) await this.#cancelling;
    }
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
    await this.#connection.script(statement).catch((error) => {
      this.#broken ??= { error: rolledBack(error) };
      throw error;
    });
    this.#failure = undefined;
  }

  async commit(messages: readonly Message[]): Promise<void> {
    if (this.#broken) throw this.#broken.error;
    if (messages.length > 0) await this.query(...appendStatement(this.#store.schema, messages));
    if (this.#savepoints.begun) {
      const notify = messages.length > 0 ? this.#store.notifyStatement() : '';
      const { command } = await this.#connection.script(`${notify}COMMIT`).catch((error) => {
        throw isRefusal(error) ? error : commitUnknown(error);
      });
      if (command !== 'COMMIT') throw rolledBack(this.#failure?.error);
    }
    this.#end(false);
    if (messages.length > 0) this.#store.onAppend?.();
  }

  async rollback(): Promise<void> {
    try {
      if (this.#savepoints.begun && !this.#broken) await this.#connection.script('ROLLBACK');
      this.#end(this.#broken !== undefined);
    } catch {
      this.#end(true);
    }
  }

  async receive(messageId: string, subscriber: string): Promise<boolean> {
    const text = `INSERT INTO ${this.#store.schema}.inbox VALUES ($1, $2) ON CONFLICT DO NOTHING`;
    return (await this.query(text, [messageId, subscriber])).rowCount > 0;
  }

  async recall(command: string, key: string, input: string): ReturnType<StoreTransaction['recall']> {
    const table = `${this.#store.schema}.idempotency`;
    const values = [command, key, createHash('sha256').update(input).digest('hex')];
    // Pruning may take the row away between the two statements.
    for (;;) {
      const taken = await this.query(
        `INSERT INTO ${table} VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`,
        values,
      );
      if (taken.rowCount > 0) return undefined;
      const { rows } = await this.query<{ sameInput: boolean; result: string }>(
        `SELECT input_hash = $3 AS "sameInput", result FROM ${table} WHERE command = $1 AND key = $2`,
        values,
      );
      if (rows[0]) return rows[0];
    }
  }

  async remember(command: string, key: string, result: string): Promise<void> {
    const text = `UPDATE ${this.#store.schema}.idempotency SET result = $3 WHERE command = $1 AND key = $2`;
    await this.query(text, [command, key, result]);
  }

  interrupt(): void {
    this.#interrupted = true;
    if (this.#running && this.pid !== undefined) this.#cancelling = this.#driver.cancel?.(this.pid);
  }

  async blocked(): Promise<Session[]> {
    if (!this.#savepoints.begun || this.#failure) return [];
    const { rows } = await this.#connection.query<{ pid: number }>(BLOCKED);
    return [...this.#store.sessions].filter((session) => rows.some(({ pid }) => pid === session.pid));
  }

  async #prepare(): Promise<void> {
    if (this.#savepoints.begun) {
      const prelude = this.#savepoints.prelude();
      if (prelude) await this.#connection.script(prelude);
    } else {
      const begin = `BEGIN ISOLATION LEVEL ${this.#store.isolation}; SELECT pg_backend_pid() AS pid`;
      const { rows } = await this.#connection.script<{ pid: number }>(begin).catch((error) => {
        this.#broken = { error };
        throw markOutage(error);
      });
      this.pid = rows[0]!.pid;
    }
    this.#savepoints.prepared();
  }

  /** "Current transaction is aborted" does not say by what. */
  #explain(error: unknown): unknown {
    const aborted = (error as { code?: unknown } | undefined)?.code === '25P02';
    return aborted ? rolledBack(this.#failure?.error) : error;
  }

  #end(broken: boolean): void {
    if (this.#store.sessions.delete(this)) this.#connection.release(broken);
  }
}
