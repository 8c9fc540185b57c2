import type { StreamInfo } from '@nats-io/jetstream';
import { millis } from '@nats-io/transport-node';
import type { Bus } from '@orrery/bus';
import type { Siding } from './siding.js';

function oldestOf({ state }: StreamInfo): number {
  return state.messages > 0 ? Date.parse(state.first_ts) : Infinity;
}

/** Tells the store how old a message NATS could still deliver, so that the inbox keeps what is needed to drop it. */
export async function keepInbox(bus: Bus, siding: Siding): Promise<void> {
  const now = Date.now();
  // In this order, a message that moves to the siding meanwhile is not missed.
  const stream = await siding.session.stream.look();
  const held = await siding.stream.look();
  // A message may have been in the stream for all of its age before it was set aside.
  const since = Math.min(now, oldestOf(stream), oldestOf(held) - millis(stream.config.max_age));
  await bus.store?.keepInbox?.(siding.name, new Date(Math.max(since, 0)));
}
