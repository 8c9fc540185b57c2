import { SHARED } from './lanes.js';
import type { Siding } from './siding.js';

/** How far behind a service is, across all its processes. */
export interface ConsumerStats {
  /** Messages in the stream that the service has not finished with or set aside. */
  readonly pending: number;
  /** Messages set aside: those that failed, dead letters included, those behind them, and each copy for an independent subscriber. */
  readonly held: number;
  readonly deadLetters: number;
}

/** Counts in the direction in which messages move, so that none is missed. */
export async function readStats(siding: Siding): Promise<ConsumerStats> {
  const partitions = await Promise.all(siding.partitions.map((partition) => siding.findPartition(partition)));
  const count = async (rest: string): Promise<number> =>
    (await siding.count(siding.subject(SHARED, rest))) + (await siding.count(siding.subject('*', rest)));
  return {
    pending: partitions.reduce((sum, info) => sum + info.num_pending + info.num_ack_pending, 0),
    held: await count('held.*'),
    deadLetters: await count('dead.*'),
  };
}
