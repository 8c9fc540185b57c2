import type { Database } from '../driver/database.js';
import { literal } from '../driver/sql-text.js';
import type { Retention } from '../options.js';
import { independentTables, type LaneTables, sharedTables } from './lane-tables.js';

/** Rows are deleted this many at a time, so that no statement holds a connection for long. */
const BATCH = 5000;
/** A thousand years. No row is older, and PostgreSQL's timestamps do not reach much further back. */
const FOR_EVER = 1000 * 365 * 86_400_000;

/** However short the retention is, a holder has a day to renew its hold. */
const MIN_HOLD = 86_400_000;

/** How many rows were deleted from each table. */
export type Pruned = Record<keyof Retention, number>;

const intervalOf = (age: number): string => `${Math.min(age, FOR_EVER)} * interval '1 millisecond'`;

function isDelivered({ streams }: LaneTables): string {
  return `NOT EXISTS (SELECT FROM ${streams} WHERE aggregate = old.aggregate AND id = old.stream AND head <= old.position)`;
}

/** A dead letter may be retried at any age, and the subscribers that took it must still know so. */
function isNotWaiting({ streams, outbox }: LaneTables): string {
  return `NOT EXISTS (
    SELECT FROM ${streams} AS waiting, LATERAL (
      SELECT id FROM ${outbox} WHERE stream = waiting.id AND position >= head OFFSET 0
    ) message WHERE message.id::text = old.message_id
  )`;
}

/** Frees the streams whose dead letter was deleted by hand, and so can be neither retried nor discarded. */
function reviveStatement({ streams, outbox }: LaneTables): string {
  return `UPDATE ${streams} SET due_at = now(), attempts = 0 WHERE ctid = ANY (ARRAY(
    SELECT ctid FROM ${streams} AS dead WHERE due_at IS NULL
      AND NOT EXISTS (SELECT FROM ${outbox} WHERE stream = dead.id AND position = head OFFSET 0)
    FOR UPDATE SKIP LOCKED
  ))`;
}

/** Has the inbox's retention count back from `since`, because a broker may still deliver messages of that time. */
export async function holdInbox(database: Database, holder: string, since: Date): Promise<void> {
  await database.run(`
    INSERT INTO ${database.schema}.inbox_holds VALUES (${literal(holder)}, '${since.toISOString()}', now())
    ON CONFLICT (holder) DO UPDATE SET since = excluded.since, renewed_at = excluded.renewed_at`);
}

/** Deletes rows past their retention, but nothing that an undelivered message still needs. */
export async function prune(database: Database): Promise<Pruned> {
  const { schema, settings } = database;
  const { retention } = settings;
  const [shared, independent] = [sharedTables(schema), independentTables(schema)];

  async function clear(table: string, age: number, condition: string, from = 'now()'): Promise<number> {
    const text = `
      DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${table} AS old
        WHERE created_at <= ${from} - ${intervalOf(age)} AND ${condition}
        LIMIT ${BATCH} FOR UPDATE SKIP LOCKED
      ))`;
    let total = 0;
    for (let deleted = BATCH; deleted === BATCH && age < FOR_EVER; total += deleted) {
      deleted = (await database.run(text, { planner: 'in bulk' })).rowCount;
    }
    return total;
  }

  await database.run([shared, independent].map(reviveStatement).join('; '));
  // A hold outlasts any outage, and ends only once others have been renewed without it for the whole retention.
  const holds = `${schema}.inbox_holds`;
  await database.run(
    `DELETE FROM ${holds} WHERE renewed_at < (SELECT max(renewed_at) FROM ${holds}) - ${intervalOf(Math.max(retention.inbox, MIN_HOLD))}`,
  );
  const copies = await clear(independent.outbox, 0, isDelivered(independent));
  const pruned = {
    outbox: await clear(shared.outbox, retention.outbox, isDelivered(shared)),
    inbox: await clear(
      `${schema}.inbox`,
      retention.inbox,
      [shared, independent].map(isNotWaiting).join(' AND '),
      `(SELECT least(now(), min(since)) FROM ${holds})`,
    ),
    idempotency: await clear(`${schema}.idempotency`, retention.idempotency, 'true'),
  };
  if (copies + pruned.outbox + pruned.inbox + pruned.idempotency > 0)
    await (await database.open()).vacuum?.();
  return pruned;
}
