import type { Session } from '../connection/session.js';
import { DeadLetters } from './dead-letters.js';
import { Siding } from './siding.js';

/** How far behind a service is, across all its processes. */
export interface ConsumerStats {
  /** Messages in the stream that the service has not finished with or set aside. */
  readonly pending: number;
  /** Messages set aside: those that failed, dead letters included, and those behind them. */
  readonly held: number;
  readonly deadLetters: number;
}

/** Counts in the direction in which messages move, so that none is missed. */
export async function readStats(session: Session): Promise<ConsumerStats> {
  const { manager, layout } = session;
  const siding = new Siding(session);
  const partitions = await Promise.all(
    layout.group!.partitions.map(({ stream_name, name }) => manager.consumers.info(stream_name, name)),
  );
  return {
    pending: partitions.reduce((sum, info) => sum + info.num_pending + info.num_ack_pending, 0),
    held: await siding.count(`${siding.name}.held.*`),
    deadLetters: await new DeadLetters(session).count(),
  };
}
