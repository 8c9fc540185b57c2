// Messages that wait for their time. They are in no stream, so they hold up nothing and cost a claim nothing.
import type { DelayChanges, Message } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import { milliseconds, textArray } from '../driver/sql-text.js';
import {
  enqueueBatch,
  limitLocks,
  MESSAGE_COLUMNS,
  MESSAGE_TYPES,
  type MessageRow,
  type Statement,
  toMessage,
  toRow,
} from './append.js';
import type { Lease } from './claim.js';
import { sharedTables } from './lane-tables.js';

/** Aggregates fall into shards by their hash, and the shards' due messages can be moved side by side. */
export const SHARDS: readonly number[] = [0, 1];
/** Plus the shard, and with the table's own id, the advisory lock under which due messages are moved: "orry" in ASCII. */
const MOVE_LOCK = 0x6f727279;

/** Where moved messages went: for each, its stream and its position, as SQL arrays. */
export interface Moved {
  /** How many rows were due, those of cancelled messages included. */
  readonly count: number;
  readonly streams: string | null;
  readonly positions: string | null;
  /** The streams that were leased, for `readClaims`. */
  readonly described: string | null;
}

/**
 * Adds, replaces and cancels delayed messages just before a commit. Cancelling overwrites the row with an empty one
 * that is due at once. Unlike a DELETE, that cannot fail under a stricter isolation when the row has just been moved.
 */
export function delayStatement(database: Database, { added, cancelled }: DelayChanges): Statement {
  const { schema } = database;
  const rows = [
    ...added.map(({ message, key, due }) => ({
      ...toRow(database, message),
      key,
      ...(typeof due === 'number' ? { delay: due } : { at: due.toISOString() }),
    })),
    ...cancelled.map((key) => ({ key, delay: 0 })),
  ];
  // Numbered in the order of raising, and then locked in the order of the keys.
  const text = `
    WITH changes AS MATERIALIZED (
      SELECT *, nextval('${schema}.delayed_serial') AS serial
      FROM json_to_recordset($1::text::json) AS (${MESSAGE_TYPES}, key text COLLATE "C", delay float8, at timestamptz)
      WHERE ${limitLocks(database)}
    )
    INSERT INTO ${schema}.delayed (due_at, serial, key, ${MESSAGE_COLUMNS})
    SELECT coalesce(at, statement_timestamp() + delay * interval '1 millisecond'), serial, key, ${MESSAGE_COLUMNS}
    FROM changes ORDER BY key
    ON CONFLICT (key) WHERE key IS NOT NULL DO UPDATE SET (due_at, serial, ${MESSAGE_COLUMNS}) = (
      excluded.due_at, excluded.serial, excluded.id, excluded.event, excluded.aggregate, excluded.payload, excluded.headers
    )`;
  return [text, [JSON.stringify(rows)]];
}

/** The milliseconds until the next delayed message is due, and some aggregates that have staged messages. */
export async function lookAhead(
  database: Database,
  limit: number,
): Promise<{ wait: number; staged: string[] }> {
  const { schema } = database;
  const { rows } = await database.runForRelay<{ wait: string | null; aggregate: string | null }>(
    `SELECT (SELECT ${milliseconds('min(due_at) - now()')} FROM ${schema}.delayed) AS wait, NULL AS aggregate
     UNION ALL (SELECT DISTINCT NULL, aggregate FROM ${schema}.staged ORDER BY aggregate LIMIT ${limit})`,
  );
  const wait = rows.find(({ aggregate }) => aggregate === null)!.wait;
  return { wait: Number(wait ?? Infinity), staged: rows.flatMap(({ aggregate }) => aggregate ?? []) };
}

/** Locks the messages that have been due the longest, and selects their places. */
function lockDue(table: string, limit: number, shard: number | undefined): string {
  const oldest = `FROM ${table} WHERE due_at <= now() ORDER BY due_at, serial`;
  if (shard === undefined) return `SELECT ctid ${oldest} LIMIT ${limit} FOR UPDATE SKIP LOCKED`;
  // A shard with few messages must not search the whole backlog of another.
  return `SELECT ctid FROM ${table} WHERE ctid = ANY (ARRAY(
    SELECT place FROM (SELECT ctid AS place, aggregate, serial ${oldest} LIMIT ${2 * SHARDS.length * limit}) near
    WHERE abs(hashtext(coalesce(aggregate, serial::text)) % ${SHARDS.length}) = ${shard} LIMIT ${limit}
  )) FOR UPDATE SKIP LOCKED`;
}

/**
 * Moves due messages, of one shard or of all, to the tails of their streams. Processes take turns at each shard, so
 * that the earlier message of an aggregate stays the earlier.
 * With a lease, it also claims the streams that it makes. With `isLocating`, it tells where each message went.
 */
export async function moveDue(
  database: Database,
  limit: number,
  { shard, lease, isLocating }: { shard: number | undefined; lease: Lease | undefined; isLocating: boolean },
): Promise<Moved> {
  const { schema } = database;
  const table = `${schema}.delayed`;
  const turns = (shard === undefined ? SHARDS : [shard]).map(
    (each) => `SELECT pg_advisory_xact_lock(${MOVE_LOCK + each}, '${table}'::regclass::oid::integer)`,
  );
  const { rows } = await database.runForRelay<Moved>(
    `${turns.join('; ')};
     WITH due AS (
       DELETE FROM ${table} WHERE ctid = ANY (ARRAY(${lockDue(table, limit, shard)}))
       RETURNING ${MESSAGE_COLUMNS}, due_at, serial
     ), batch AS (SELECT * FROM due WHERE id IS NOT NULL),
     ${enqueueBatch(sharedTables(schema), 'due_at, serial', lease)}
     SELECT (SELECT count(*) FROM due)::integer AS count,
       ${lease ? '(SELECT json_agg(described)::text FROM locked WHERE described IS NOT NULL)' : 'NULL'} AS described,
       array_agg(stream)::text AS streams, array_agg(position)::text AS positions
     FROM enqueued WHERE ${isLocating}`,
    { planner: 'in bulk' },
  );
  return rows[0]!;
}

/** Reads the moved messages of some events. The move does not return them: its locks would last until they are received. */
export async function readMoved(
  database: Database,
  { streams, positions }: Moved,
  events: readonly string[],
): Promise<Message[]> {
  const { rows } = await database.runForRelay<MessageRow>(
    `SELECT message.* FROM unnest('${streams}'::bigint[], '${positions}'::bigint[]) AS moved (stream, position), LATERAL (
       SELECT ${MESSAGE_COLUMNS} FROM ${database.schema}.outbox
       WHERE stream = moved.stream AND position = moved.position AND event = ANY (${textArray(events)}) OFFSET 0
     ) message ORDER BY stream, position`,
  );
  return rows.map(toMessage);
}
