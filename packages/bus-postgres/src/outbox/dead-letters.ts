import type { Message } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import { literal, milliseconds, textArray } from '../driver/sql-text.js';
import { check } from '../errors.js';
import { checkCounts, withDefaults } from '../options.js';
import { runAlone } from '../transaction/outage.js';
import { type MessageRow, toMessage } from './append.js';
import { independentTables, type LaneTables, sharedTables, tablesOf } from './lane-tables.js';

/** A message that the relay gave up on. */
export interface DeadLetter {
  readonly message: Message;
  /** The durable subscriber that failed, or the first of several. Undefined if none did, as with a transport. */
  readonly subscriber?: string | undefined;
  readonly attempts: number;
  /** The last failure, as text. */
  readonly error: string;
  /** How many later messages of its aggregate wait behind it. */
  readonly waiting: number;
  readonly createdAt: Date;
}

/** One page of dead letters, in the order of their aggregates. */
export interface DeadLetterPage {
  /** Default: 100. A page goes past it to hold all dead letters of its last aggregate. */
  readonly limit?: number;
  /** The aggregate of the last dead letter on the page before. */
  readonly after?: string;
}

/** What an operator does with a dead letter. */
export type Decision = 'retry' | 'discard';

interface Row extends MessageRow, Pick<DeadLetter, 'attempts' | 'error' | 'waiting'> {
  /** The independent subscriber whose stream it is in. */
  readonly lane: string | null;
  readonly stream: string;
  readonly head: string;
  readonly failed_in: string | null;
  readonly created: string;
}

function allDeadLetters(schema: string): string {
  const of = ({ streams, outbox }: LaneTables, lane: string): string => `
    SELECT message.id, event, stream.aggregate, payload, headers, attempts, error, failed_in, ${lane} AS lane,
      stream.id::text AS stream, head::text, (tail - head)::integer AS waiting, ${milliseconds('created_at')} AS created
    FROM ${streams} AS stream JOIN ${outbox} AS message ON message.stream = stream.id AND position = head
    WHERE due_at IS NULL`;
  return `(${of(sharedTables(schema), 'NULL::text')} UNION ALL ${of(independentTables(schema), 'subscriber')}) AS dead`;
}

const subscribersOf = ({ lane, failed_in }: Row): string[] =>
  lane === null ? JSON.parse(failed_in ?? '[]') : [lane];

function checkText(what: string, value: unknown, expected: string): void {
  if (typeof value !== 'string' || value.includes('\0')) throw check.badArgument(what, expected, value);
}

export async function listDeadLetters(database: Database, page: DeadLetterPage): Promise<DeadLetter[]> {
  const { limit, after } = withDefaults('deadLetters', page, { limit: 100, after: '' });
  checkCounts({ limit });
  checkText('The option "after"', after, 'an aggregate');
  const { rows } = await database.run<Row>(`
    SELECT * FROM (
      SELECT * FROM ${allDeadLetters(database.schema)} WHERE aggregate > ${literal(after)}
      ORDER BY aggregate FETCH FIRST ${limit} ROWS WITH TIES
    ) AS page ORDER BY aggregate, lane NULLS FIRST`);
  return rows.map((row) => ({
    message: toMessage(row),
    subscriber: subscribersOf(row)[0],
    attempts: row.attempts,
    error: row.error,
    waiting: row.waiting,
    createdAt: new Date(Number(row.created)),
  }));
}

/** Changes nothing if somebody else has decided since the row was read. */
function decideStatement(schema: string, row: Row, decision: Decision, sharing: readonly string[]): string {
  const { streams, alsoInLane } = tablesOf(schema, row.lane ?? undefined);
  const isShared = row.lane === null;
  // The inbox entries keep a discarded message from running if a copy of it turns up.
  const skipping = decision === 'discard' ? [...subscribersOf(row), ...(isShared ? sharing : [])] : [];
  return `
    WITH decided AS (
      UPDATE ${streams} SET due_at = now(), attempts = 0, error = NULL, failed_in = NULL,
        head = head + ${decision === 'discard' ? 1 : 0} ${isShared ? ', copied = 0' : ''}
      WHERE ${alsoInLane} AND aggregate = ${literal(row.aggregate)} AND id = ${row.stream} AND head = ${row.head}
        AND due_at IS NULL
      RETURNING id
    ), skipped AS (
      INSERT INTO ${schema}.inbox (message_id, subscriber)
      SELECT '${row.id}', subscriber FROM decided, unnest(${textArray(skipping)}) AS subscriber ON CONFLICT DO NOTHING
    )
    TABLE decided`;
}

/**
 * Makes the streams of a message's dead letters due again, with or without it. Tells whether there was one.
 * `sharing` gives the subscribers of an event that are in the shared lane.
 */
export async function decide(
  database: Database,
  decision: Decision,
  { id, subscriber }: { id: string; subscriber: string | undefined },
  sharing: (event: string) => readonly string[],
): Promise<boolean> {
  if (typeof id !== 'string') throw check.badArgument('The id of a dead letter', 'the id of its message', id);
  if (subscriber !== undefined) checkText('The subscriber of a dead letter', subscriber, 'its name');
  if (!/^[\da-f-]{36}$/.test(id)) return false;
  const { schema } = database;
  const { rows } = await database.run<Row>(
    `SELECT * FROM ${allDeadLetters(schema)} WHERE id::text = '${id}'`,
  );
  let found = false;
  for (const row of rows) {
    if (subscriber !== undefined && !subscribersOf(row).includes(subscriber)) continue;
    const text = decideStatement(schema, row, decision, sharing(row.event));
    const { rowCount } = await runAlone(database, (connection) => database.run(text, { connection }));
    found ||= rowCount > 0;
  }
  return found;
}
