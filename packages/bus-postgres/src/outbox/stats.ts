import type { Database } from '../driver/database.js';

/** The state of the outbox, across all processes. */
export interface OutboxStats {
  /**
   * Messages that have not been delivered, dead letters and those behind them included. A message counts once more
   * for each independent subscriber that it has been handed to and that has not taken it.
   */
  readonly pending: number;
  readonly deadLetters: number;
  /** Delayed events that are waiting for their time. Absent if there are none. */
  readonly delayed?: number;
}

export async function readStats(database: Database): Promise<OutboxStats> {
  const { schema } = database;
  const { rows } = await database.run<Record<keyof OutboxStats, string>>(`
    SELECT (coalesce(sum(tail - head + 1), 0) + (SELECT count(*) FROM ${schema}.staged))::text AS pending,
      (count(*) FILTER (WHERE due_at IS NULL))::text AS "deadLetters",
      (SELECT count(id) FROM ${schema}.delayed)::text AS delayed
    FROM (
      SELECT head, tail, due_at FROM ${schema}.streams
      UNION ALL SELECT head, tail, due_at FROM ${schema}.subscriber_streams
    ) AS streams`);
  const { pending, deadLetters, delayed } = rows[0]!;
  const stats = { pending: Number(pending), deadLetters: Number(deadLetters) };
  return delayed === '0' ? stats : { ...stats, delayed: Number(delayed) };
}
