// Shares the store's connections among lanes, so that slow subscribers starve neither calls nor each other.
import { type Lane, SHARED } from './lanes.js';

/** The part of the pool that is kept for calls and for the relay. */
const KEPT = 1 / 5;

/** How the deliveries of this process use the pool. */
export interface PoolUse {
  readonly poolSize: number;
  /** The lane of each delivery that holds a connection. */
  readonly holders: readonly Lane[];
  /** How many independent lanes hold none, and could need one. */
  readonly idleLanes: number;
}

/** Independent lanes share half of the pool. A lane takes a further connection only if that leaves some for idle ones. */
export function mayTakeConnection(lane: Lane, { poolSize, holders, idleLanes }: PoolUse): boolean {
  const forDeliveries = poolSize - Math.ceil(poolSize * KEPT);
  const hasRoom = holders.length + Math.min(idleLanes, Math.floor(forDeliveries / 2)) < forDeliveries;
  const isFirst = !holders.includes(lane);
  if (lane === SHARED) return isFirst || hasRoom;
  const left = Math.max(Math.floor(poolSize / 2), 1) - holders.filter((each) => each !== SHARED).length;
  return isFirst ? left > 0 : hasRoom && left > idleLanes;
}
