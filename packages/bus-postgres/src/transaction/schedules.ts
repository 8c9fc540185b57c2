// The table of schedules. The bus decides when they fire.
import type { StoredSchedule } from '@orrery/bus';
import { milliseconds } from '../driver/sql-text.js';
import type { OpenTransaction } from './open-transaction.js';

interface Row {
  readonly now: string;
  readonly cron: string | null;
  readonly time_zone: string;
  readonly due: string;
}

const valuesOf = ({ name, cron, timeZone, due }: StoredSchedule): string[] => [
  name,
  cron,
  timeZone,
  due.toISOString(),
];

export async function readSchedule(
  transaction: OpenTransaction,
  schema: string,
  name: string,
): Promise<{ now: Date; schedule: StoredSchedule | undefined }> {
  const { rows } = await transaction.query<Row>(
    `SELECT ${milliseconds("date_trunc('milliseconds', clock_timestamp())")} AS now, cron, time_zone,
       ${milliseconds('due_at')} AS due
     FROM (SELECT) AS clock LEFT JOIN ${schema}.schedules ON name = $1`,
    [name],
  );
  const { now, cron, time_zone: timeZone, due } = rows[0]!;
  const schedule = cron === null ? undefined : { name, cron, timeZone, due: new Date(Number(due)) };
  return { now: new Date(Number(now)), schedule };
}

/** Writes a schedule only if it still is as it was read. Of several processes, one succeeds. */
export async function swapSchedule(
  transaction: OpenTransaction,
  schema: string,
  previous: StoredSchedule | undefined,
  next: StoredSchedule,
): Promise<boolean> {
  const text = previous
    ? `UPDATE ${schema}.schedules SET (name, cron, time_zone, due_at) = ($1, $2, $3, $4)
       WHERE name = $5 AND cron = $6 AND time_zone = $7 AND ${milliseconds('due_at')} = ${milliseconds('$8::timestamptz')}`
    : `INSERT INTO ${schema}.schedules VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING`;
  const values = [...valuesOf(next), ...(previous ? valuesOf(previous) : [])];
  return (await transaction.query(text, values)).rowCount > 0;
}
