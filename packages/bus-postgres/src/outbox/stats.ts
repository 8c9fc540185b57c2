import type { Database } from '../driver/database.js';

/** The state of the outbox, across all processes. */
export interface OutboxStats {
  /** Messages that have not been delivered, dead letters and those behind them included. */
  readonly pending: number;
  readonly deadLetters: number;
}

export async function readStats(database: Database): Promise<OutboxStats> {
  const { rows } = await database.query<OutboxStats>(`
    SELECT coalesce(sum(tail - head + 1), 0)::float8 AS pending,
      (count(*) FILTER (WHERE due_at IS NULL))::float8 AS "deadLetters"
    FROM ${database.schema}.streams`);
  return rows[0]!;
}
