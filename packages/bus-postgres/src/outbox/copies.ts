// Copies messages from the shared streams to those of independent subscribers.
import type { Database } from '../driver/database.js';
import { recordSet, textArray, toAscii } from '../driver/sql-text.js';
import { enqueueBatch, MESSAGE_COLUMNS } from './append.js';
import { independentTables } from './lane-tables.js';

/** An independent subscriber and one event that it hears. */
export interface Subscription {
  readonly subscriber: string;
  readonly event: string;
}

/** A shared stream, as it was when it was read. */
export interface SharedStream {
  readonly aggregate: string;
  readonly id: string;
  readonly head: string;
  readonly tail: string;
  readonly cursors: string | null;
  /** The event of its dead letter, if it has one. */
  readonly dead: string | null;
}

/** For each subscription, the last position that has been copied. */
type Cursors = Record<string, number | undefined>;

const keyOf = ({ subscriber, event }: Subscription): string => JSON.stringify([subscriber, event]);
const parse = (cursors: string | null): Cursors => JSON.parse(cursors ?? '{}');

/** Whether each of the subscriptions has its copy of the message at a position. */
export function isCopied(
  cursors: string | null,
  subscriptions: readonly Subscription[],
  position: number,
): boolean {
  const reached = parse(cursors);
  return subscriptions.every((subscription) => (reached[keyOf(subscription)] ?? 0) >= position);
}

async function read(database: Database, condition: string): Promise<SharedStream[]> {
  const { schema } = database;
  const { rows } = await database.runForRelay<SharedStream>(
    `SELECT aggregate, id::text, head::text, tail::text, cursors, CASE WHEN due_at IS NULL THEN
       (SELECT event FROM ${schema}.outbox WHERE stream = streams.id AND position = head) END AS dead
     FROM ${schema}.streams WHERE ${condition}`,
  );
  return rows;
}

/** Streams that have grown since they were copied, in the order of their ids. */
export function readUncopied(database: Database, afterId: string, limit: number): Promise<SharedStream[]> {
  return read(database, `uncopied AND id > ${afterId} ORDER BY streams.id LIMIT ${limit}`);
}

export function readStreams(database: Database, aggregates: Iterable<string>): Promise<SharedStream[]> {
  return read(database, `aggregate = ANY (${textArray(aggregates)})`);
}

/** What to copy from one stream, at most `room` positions of it, and what its row says afterwards. */
function plan(stream: SharedStream, subscriptions: readonly Subscription[], room: number) {
  const [head, tail, cursors] = [Number(stream.head), Number(stream.tail), parse(stream.cursors)];
  const nextOf = (subscription: Subscription): number =>
    Math.max(head, (cursors[keyOf(subscription)] ?? 0) + 1);
  // A dead letter from before a subscriber was independent is still the operator's to retry or discard.
  const held = subscriptions.filter((each) => each.event === stream.dead && nextOf(each) === head);
  const free = subscriptions.filter((each) => !held.some(({ subscriber }) => subscriber === each.subscriber));
  const copied = Math.min(tail, Math.min(...free.map(nextOf)) + room - 1);
  const ranges = free
    .map((each) => ({ ...each, first: nextOf(each) }))
    .filter(({ first }) => first <= copied);
  for (const range of ranges) cursors[keyOf(range)] = copied;
  const { aggregate, id, cursors: before } = stream;
  return { aggregate, id, before, after: toAscii(JSON.stringify(cursors)), copied, ranges };
}

/**
 * Copies the next messages of streams, about `limit` in all, unless another process has done so since they were read.
 * Gives the subscribers that got any, and the new cursors by the id of their stream.
 */
export async function copy(
  database: Database,
  streams: readonly SharedStream[],
  subscriptions: readonly Subscription[],
  limit: number,
): Promise<{ subscribers: string[]; cursors: Map<string, string> }> {
  const { schema } = database;
  const plans = streams.map((stream) => plan(stream, subscriptions, Math.ceil(limit / streams.length)));
  const chosen = `streams.aggregate = ANY (${textArray(streams.map(({ aggregate }) => aggregate))})`;
  const types = 'id bigint, before text, after text, copied bigint, ranges json';
  const { rows } = await database.runForRelay<{ id: string | null; subscriber: string }>(
    `SELECT count(*) FROM (SELECT FROM ${schema}.streams WHERE ${chosen} ORDER BY aggregate FOR UPDATE) AS streams;
     WITH advanced AS (
       UPDATE ${schema}.streams SET cursors = after, copied = plan.copied FROM ${recordSet(plans, types)} AS plan
       WHERE ${chosen} AND (streams.id + 0) = plan.id AND cursors IS NOT DISTINCT FROM before
       RETURNING streams.id AS source, plan.copied, ranges
     ), batch AS MATERIALIZED (
       SELECT subscriber, message.* FROM advanced,
         json_to_recordset(ranges) AS range (subscriber text COLLATE "C", event text, first bigint), LATERAL (
           SELECT ${MESSAGE_COLUMNS}, position FROM ${schema}.outbox
           WHERE stream = source AND position BETWEEN first AND copied AND event = range.event OFFSET 0
         ) message
     ), ${enqueueBatch(independentTables(schema), 'position')}
     SELECT source::text AS id, NULL AS subscriber FROM advanced UNION ALL SELECT DISTINCT NULL, subscriber FROM locked`,
    { planner: 'in bulk' },
  );
  const advanced = new Set(rows.map(({ id }) => id));
  return {
    subscribers: rows.filter(({ id }) => id === null).map(({ subscriber }) => subscriber),
    cursors: new Map(plans.filter(({ id }) => advanced.has(id)).map(({ id, after }) => [id, after])),
  };
}

/** Those of some subscribers that have streams of their own. */
export async function subscribersWithStreams(
  database: Database,
  subscribers: Iterable<string>,
): Promise<string[]> {
  const { rows } = await database.runForRelay<{ name: string }>(
    `SELECT name FROM unnest(${textArray(subscribers)}) AS name, LATERAL (
       SELECT FROM ${database.schema}.subscriber_streams WHERE subscriber = name ORDER BY due_at LIMIT 1
     ) AS stream`,
  );
  return rows.map(({ name }) => name);
}
