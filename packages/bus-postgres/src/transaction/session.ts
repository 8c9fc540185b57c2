import { createHash } from 'node:crypto';
import type { DelayChanges, Message, StoredSchedule, StoreTransaction } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import type { Connection, QueryResult, RowFormat } from '../driver/driver.js';
import { isReadOnly } from '../driver/sql-state.js';
import { unavailable } from '../errors.js';
import { appendStatement, stageStatement, unstageScript } from '../outbox/append.js';
import { delayStatement } from '../outbox/delayed.js';
import { OpenTransaction } from './open-transaction.js';
import { markOutage } from './outage.js';
import { readSchedule, swapSchedule } from './schedules.js';
import type { PostgresStore } from './store.js';

const BLOCKED = `
  WITH RECURSIVE waits AS MATERIALIZED (
    SELECT pid, unnest(pg_blocking_pids(pid)) AS blocker FROM pg_locks WHERE NOT granted
  ), blocked AS (
    SELECT pid FROM waits WHERE blocker = pg_backend_pid()
    UNION SELECT waits.pid FROM waits JOIN blocked ON waits.blocker = blocked.pid
  )
  SELECT pid FROM blocked`;

/** What one unit of work does in the database. */
export class Session implements StoreTransaction {
  readonly #store: PostgresStore;
  readonly #database: Database;
  readonly #transaction: OpenTransaction;

  constructor(store: PostgresStore, database: Database, connection: Connection) {
    const { isolation, deadlines } = database.settings;
    this.#store = store;
    this.#database = database;
    this.#transaction = new OpenTransaction(database, connection, { isolation, idleLimit: deadlines.call });
  }

  get isolation(): string {
    return this.#transaction.beginning.isolation;
  }

  /** Runs a statement of the program's, which may take as long as it needs. */
  query<Row>(text: string, values?: readonly unknown[], format?: RowFormat): Promise<QueryResult<Row>> {
    return this.#transaction.query(text, values, { patience: 'until denied', format });
  }

  savepoint(): void {
    this.#transaction.savepoint();
  }

  releaseSavepoint(): Promise<void> {
    return this.#transaction.releaseSavepoint();
  }

  rollbackSavepoint(): Promise<void> {
    return this.#transaction.rollbackSavepoint();
  }

  async commit(messages: readonly Message[], delays?: DelayChanges): Promise<void> {
    const [database, transaction] = [this.#database, this.#transaction];
    this.#beginWithoutSnapshot();
    const hasMessages = messages.length > 0;
    // PGlite runs one transaction at a time, so none of them has an old snapshot.
    const stages = hasMessages && database.isServer && this.isolation !== 'read committed';
    if (hasMessages || delays) await transaction.liftTimeout();
    if (delays) await transaction.query(...delayStatement(database, delays));
    if (hasMessages)
      await transaction.query(...(stages ? stageStatement : appendStatement)(database, messages));
    await transaction.commit(this.#store.notifications(hasMessages && !stages, delays));
    if (stages) await this.#unstage(messages);
    this.#end(false);
    this.#store.committed(hasMessages, delays);
  }

  async rollback(): Promise<void> {
    this.#end(!(await this.#transaction.rollback()));
  }

  async receive(messageId: string, subscriber: string): Promise<boolean> {
    const { schema, settings } = this.#database;
    const transaction = this.#transaction;
    if (!transaction.hasBegun)
      transaction.beginning = { ...transaction.beginning, idleLimit: settings.deadlines.delivery };
    const text = `
      INSERT INTO ${schema}.inbox (message_id, subscriber)
      SELECT $1, $2 WHERE ${this.#store.fences.conditionFor(messageId, subscriber)} ON CONFLICT DO NOTHING`;
    const { rowCount } = await transaction.query(text, [messageId, subscriber]).catch((error) => {
      throw markOutage(isReadOnly(error) ? unavailable(error) : error);
    });
    return rowCount > 0;
  }

  async recall(command: string, key: string, input: string): ReturnType<StoreTransaction['recall']> {
    const table = `${this.#database.schema}.idempotency`;
    const values = [command, key, createHash('sha256').update(input).digest('hex')];
    // Pruning may take the row away between the two statements.
    for (;;) {
      const taken = await this.#transaction.query(
        `INSERT INTO ${table} VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`,
        values,
      );
      if (taken.rowCount > 0) return undefined;
      const { rows } = await this.#transaction.query<{ sameInput: boolean; result: string }>(
        `SELECT input_hash = $3 AS "sameInput", result FROM ${table} WHERE command = $1 AND key = $2`,
        values,
      );
      if (rows[0]) return rows[0];
    }
  }

  async remember(command: string, key: string, result: string): Promise<void> {
    const database = this.#database;
    // An upsert reads nothing, so under `serializable` it conflicts with no call that has another key.
    const text = `
      INSERT INTO ${database.schema}.idempotency VALUES ($1, $2, '', $3)
      ON CONFLICT (command, key) DO UPDATE SET result = excluded.result`;
    await this.#transaction.query(text, [command, key, database.storable(result)]);
  }

  readSchedule(name: string): Promise<{ now: Date; schedule: StoredSchedule | undefined }> {
    this.#beginWithoutSnapshot();
    return readSchedule(this.#transaction, this.#database.schema, name);
  }

  swapSchedule(previous: StoredSchedule | undefined, next: StoredSchedule): Promise<boolean> {
    this.#beginWithoutSnapshot();
    return swapSchedule(this.#transaction, this.#database.schema, previous, next);
  }

  interrupt(): void {
    this.#transaction.interrupt();
  }

  async blocked(): Promise<Session[]> {
    if (!this.#database.isServer || !this.#transaction.isSound) return [];
    const { rows } = await this.#transaction.connection.query<{ pid: number }>(BLOCKED);
    return [...this.#store.sessions].filter((session) =>
      rows.some(({ pid }) => pid === session.#transaction.connection.pid),
    );
  }

  /** A transaction that holds only the bus's own statements gains nothing from a stricter isolation but conflicts. */
  #beginWithoutSnapshot(): void {
    const transaction = this.#transaction;
    if (!transaction.hasBegun)
      transaction.beginning = { ...transaction.beginning, isolation: 'read committed' };
  }

  /** The messages are committed. If this fails, the next append to their aggregates or a relay moves them. */
  async #unstage(messages: readonly Message[]): Promise<void> {
    const database = this.#database;
    const aggregates = new Set(messages.map(({ aggregate }) => aggregate));
    const text = `${this.#store.notifications(true, undefined)}${unstageScript(database.schema, aggregates)}`;
    const { connection } = this.#transaction;
    await database.runForRelay(text, { connection, planner: 'in bulk' }).catch(() => {});
  }

  #end(broken: boolean): void {
    if (this.#store.sessions.delete(this)) this.#transaction.connection.release(broken);
  }
}
