// Decides in which lane each subscriber gets a message. A subscriber changes lanes, for one aggregate, only once
// its old lane owes it nothing of that aggregate. So its order holds while processes disagree about it, as in a deploy.
import type { DurableSubscriber, Message } from '@orrery/bus';
import type { Lane } from './lanes.js';
import { Queues } from './queues.js';
import type { Siding } from './siding.js';
import type { Subscribers } from './subscribers.js';

/** The subscribers of a message, by where they get it. */
export interface Route {
  /** Those that get it in the shared lane. */
  readonly together: readonly DurableSubscriber[];
  /** The lanes of those that get it in their own. */
  readonly apart: readonly Lane[];
}

/** Gives each subscriber its own lane if it is independent, or still has messages of the aggregate there. */
export async function route(
  siding: Siding,
  subscribers: Subscribers,
  { aggregate }: Message,
  owed: readonly DurableSubscriber[],
): Promise<Route> {
  const lanes = owed.map((subscriber) => subscribers.laneOf(subscriber));
  const isApart = await Promise.all(
    owed.map(({ independent }, index) => independent || new Queues(siding, lanes[index]!).last(aggregate)),
  );
  return {
    together: owed.filter((_, index) => !isApart[index]),
    apart: lanes.filter((_, index) => isApart[index]),
  };
}
