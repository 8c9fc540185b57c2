import type { Message } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import { check } from '../errors.js';
import { checkCounts, withDefaults } from '../options.js';

/** A message that the relay gave up on. */
export interface DeadLetter {
  readonly message: Message;
  readonly attempts: number;
  /** The last failure, as text. */
  readonly error: string;
  /** How many later messages of its aggregate wait behind it. */
  readonly waiting: number;
  readonly createdAt: Date;
}

/** One page of dead letters, in the order of their aggregates. */
export interface DeadLetterPage {
  /** Default: 100. */
  readonly limit?: number;
  /** The aggregate of the last dead letter on the page before. */
  readonly after?: string;
}

type Row = Omit<Message, 'headers'> &
  Omit<DeadLetter, 'message' | 'createdAt'> & { headers: string; created: number };

const IS_DEAD_HEAD = 'due_at IS NULL AND outbox.stream = streams.id AND position = head';

export async function listDeadLetters(database: Database, page: DeadLetterPage): Promise<DeadLetter[]> {
  const { limit, after } = withDefaults('deadLetters', page, { limit: 100, after: '' });
  checkCounts({ limit });
  if (typeof after !== 'string' || after.includes('\0'))
    throw check.badArgument('The option "after"', 'an aggregate', after);
  const { schema } = database;
  const { rows } = await database.query<Row>(
    `SELECT outbox.id, event, outbox.aggregate, payload, headers, attempts, error, (tail - head)::integer AS waiting,
       (extract(epoch FROM created_at) * 1000)::float8 AS created
     FROM ${schema}.streams, ${schema}.outbox WHERE ${IS_DEAD_HEAD} AND streams.aggregate > $1
     ORDER BY streams.aggregate LIMIT $2`,
    [after, limit],
  );
  return rows.map(({ attempts, error, waiting, created, headers, ...message }) => ({
    message: { ...message, headers: JSON.parse(headers) },
    attempts,
    error,
    waiting,
    createdAt: new Date(created),
  }));
}

/** Makes the stream of a dead letter due again, with or without that message. Tells whether there was one. */
export async function resolveDeadLetter(
  database: Database,
  id: string,
  how: 'retry' | 'discard',
): Promise<boolean> {
  if (typeof id !== 'string') throw check.badArgument('The id of a dead letter', 'the id of its message', id);
  if (!/^[\da-f-]{36}$/.test(id)) return false;
  const { schema } = database;
  const { rowCount } = await database.query(
    `UPDATE ${schema}.streams SET due_at = now(), attempts = 0, error = NULL, head = head + $2
     FROM ${schema}.outbox WHERE ${IS_DEAD_HEAD} AND outbox.id::text = $1`,
    [id, how === 'discard' ? 1 : 0],
  );
  return rowCount > 0;
}
