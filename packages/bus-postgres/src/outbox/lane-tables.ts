import { literal } from '../driver/sql-text.js';

/**
 * Where the messages of a lane are. A lane has its own order, retries and dead letters: each independent
 * subscriber has one, and the other subscribers, or the transport, share one.
 */
export interface LaneTables {
  readonly streams: string;
  readonly outbox: string;
  /** The columns that identify a stream. */
  readonly key: string;
}

/** The tables of the shared lane, to which every message is written first. */
export function sharedTables(schema: string): LaneTables {
  return { streams: `${schema}.streams`, outbox: `${schema}.outbox`, key: 'aggregate' };
}

/** The tables of all independent subscribers. */
export function independentTables(schema: string): LaneTables {
  return {
    streams: `${schema}.subscriber_streams`,
    outbox: `${schema}.subscriber_outbox`,
    key: 'subscriber, aggregate',
  };
}

/** The tables of one lane. */
export interface TablesOfLane extends LaneTables {
  /** The condition for its streams. */
  readonly inLane: string;
  /** The same beside an aggregate. With stale statistics, the planner would search the whole lane by `inLane`. */
  readonly alsoInLane: string;
}

/** Without a subscriber, it is the shared lane. */
export function tablesOf(schema: string, subscriber: string | undefined): TablesOfLane {
  if (subscriber === undefined) return { ...sharedTables(schema), inLane: 'true', alsoInLane: 'true' };
  const inLane = `subscriber = ${literal(subscriber)}`;
  return { ...independentTables(schema), inLane, alsoInLane: `(${inLane}) IS TRUE` };
}
