import type { Database } from '../driver/database.js';
import type { Retention } from '../options.js';

/** Rows are deleted this many at a time, so that no statement holds a connection for long. */
const BATCH = 5000;
/** A thousand years. No row is older, and PostgreSQL's timestamps do not reach much further back. */
const FOR_EVER = 1000 * 365 * 86_400_000;

/** How many rows were deleted from each table. */
export type Pruned = Record<keyof Retention, number>;

/** Deletes rows past their retention, but nothing that an undelivered message still needs. */
export async function prune(database: Database): Promise<Pruned> {
  const { schema, settings } = database;

  async function clear(table: keyof Retention, condition: string): Promise<number> {
    const age = settings.retention[table];
    const text = `
      DELETE FROM ${schema}.${table} WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${schema}.${table} AS old
        WHERE created_at <= now() - $1 * interval '1 millisecond' AND ${condition}
        LIMIT ${BATCH} FOR UPDATE SKIP LOCKED
      ))`;
    let total = 0;
    for (let deleted = BATCH; deleted === BATCH && age < FOR_EVER; total += deleted) {
      deleted = (await database.query(text, [age])).rowCount;
    }
    return total;
  }

  return {
    outbox: await clear(
      'outbox',
      `NOT EXISTS (SELECT FROM ${schema}.streams WHERE aggregate = old.aggregate AND id = old.stream AND head <= old.position)`,
    ),
    // A dead letter may be retried at any age, and the subscribers that took it must still know so.
    inbox: await clear(
      'inbox',
      `NOT EXISTS (
        SELECT FROM ${schema}.streams JOIN ${schema}.outbox ON stream = streams.id AND position >= head
        WHERE outbox.id::text = old.message_id
      )`,
    ),
    idempotency: await clear('idempotency', 'true'),
  };
}
