// How messages get into their streams.
import type { Message } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import { textArray } from '../driver/sql-text.js';
import { describeStream, type Lease } from './claim.js';
import { type LaneTables, sharedTables } from './lane-tables.js';

/** The columns that hold a message, in every table that has them. */
export const MESSAGE_COLUMNS = 'id, event, aggregate, payload, headers';
/** The same with their types. */
export const MESSAGE_TYPES = 'id uuid, event text, aggregate text COLLATE "C", payload text, headers text';

/** A message as its columns hold it. */
export type MessageRow = Omit<Message, 'headers'> & { readonly headers: string };

/** A statement and its values. */
export type Statement = [text: string, values: unknown[]];

/** The most that a writer may keep its streams locked without a word to the server. */
const MAX_PAUSE = 10_000;

export function toRow(database: Database, { id, event, aggregate, payload, headers }: Message): MessageRow {
  return {
    id,
    event,
    aggregate,
    payload: database.storable(payload),
    headers: database.storable(JSON.stringify(headers)),
  };
}

export function toMessage({ id, event, aggregate, payload, headers }: MessageRow): Message {
  return { id, event, aggregate, payload, headers: JSON.parse(headers) };
}

/**
 * The parts of a WITH that put the rows of `batch` at the tails of their streams, in the given order.
 * `locked` then has the `id` and the new `tail` of each stream. With a lease, the new streams begin claimed, and are `described`.
 *
 * The upsert locks each stream until the commit, which puts an aggregate's messages in commit order. Everything
 * that locks streams does so in the order of their keys, so none can deadlock.
 */
export function enqueueBatch({ streams, outbox, key }: LaneTables, order: string, lease?: Lease): string {
  const [columns, values, described] = lease
    ? [
        ', claim, leased_until, attempts',
        `, '${lease.token}', ${lease.end}, 1`,
        `, CASE WHEN claim = '${lease.token}' THEN ${describeStream('cursors')} END AS described`,
      ]
    : ['', '', ''];
  return `locked AS (
      INSERT INTO ${streams} AS stream (${key}, tail${columns})
      SELECT ${key}, count(*)${values} FROM batch GROUP BY ${key} ORDER BY ${key}
      ON CONFLICT (${key}) DO UPDATE SET tail = stream.tail + excluded.tail
      RETURNING ${key}, id, tail${described}
    ), enqueued AS (
      INSERT INTO ${outbox} (stream, position, ${MESSAGE_COLUMNS})
      SELECT locked.id, tail + 1 - row_number() OVER (PARTITION BY locked.id ORDER BY (${order}) DESC),
        batch.id, event, aggregate, payload, headers
      FROM batch JOIN locked USING (${key})
      RETURNING stream, position
    )`;
}

/** Takes the staged messages of some aggregates. Whoever comes second waits, and so they keep their order. */
function takeStaged(schema: string, aggregates: string): string {
  return `taken AS (
      DELETE FROM ${schema}.staged WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${schema}.staged WHERE aggregate = ANY (${aggregates})
        ORDER BY aggregate, serial FOR UPDATE
      )) RETURNING ${MESSAGE_COLUMNS}, serial
    )`;
}

/** A condition that is true, and limits how long the transaction waits for locks and makes others wait for its own. */
export function limitLocks({ isServer, settings }: Database): string {
  if (!isServer) return 'true';
  const { statement, delivery } = settings.deadlines;
  return `(SELECT set_config('lock_timeout', '${statement + MAX_PAUSE}', true)
    || set_config('idle_in_transaction_session_timeout', '${Math.min(MAX_PAUSE, delivery)}', true)) IS NOT NULL`;
}

function valuesOf(database: Database, messages: readonly Message[]): unknown[] {
  return [JSON.stringify(messages.map((message, serial) => ({ ...toRow(database, message), serial })))];
}

const RAISED = `json_to_recordset($1::text::json) AS (${MESSAGE_TYPES}, serial bigint)`;

/** Adds messages to their streams just before a commit, behind any that are staged. Needs READ COMMITTED. */
export function appendStatement(database: Database, messages: readonly Message[]): Statement {
  const { schema } = database;
  const text = `
    WITH raised AS (SELECT * FROM ${RAISED} WHERE ${limitLocks(database)}),
    ${takeStaged(schema, 'ARRAY(SELECT aggregate FROM raised)')},
    batch AS (SELECT *, 1 AS part FROM taken UNION ALL SELECT *, 2 FROM raised),
    ${enqueueBatch(sharedTables(schema), 'part, serial')}
    SELECT`;
  return [text, valuesOf(database, messages)];
}

/**
 * Stores messages without touching their streams. Under a stricter isolation, a transaction fails if it writes
 * to a row that has changed since its snapshot, and the relay changes streams all the time.
 */
export function stageStatement(database: Database, messages: readonly Message[]): Statement {
  const text = `
    INSERT INTO ${database.schema}.staged (${MESSAGE_COLUMNS})
    SELECT ${MESSAGE_COLUMNS} FROM ${RAISED} WHERE ${limitLocks(database)} ORDER BY serial`;
  return [text, valuesOf(database, messages)];
}

/** Moves the staged messages of some aggregates to their streams. A move that a crash undoes is made again. */
export function unstageScript(schema: string, aggregates: Iterable<string>): string {
  return `SET LOCAL synchronous_commit = off;
    WITH ${takeStaged(schema, textArray(aggregates))}, batch AS (TABLE taken),
    ${enqueueBatch(sharedTables(schema), 'serial')}
    SELECT`;
}
