import { Frame } from '../call/frame.js';
import { invoke } from '../call/invoke.js';
import type { Unit } from '../call/unit.js';
import { closed } from '../errors/calls.js';
import type { Route } from '../route.js';
import type { Raised } from './raise.js';

/**
 * Tells subscribers of the events of a unit that has committed, one at a time. What they raise joins
 * the back of the same queue, so every subscriber hears events in the order of their commits. Never rejects.
 */
export async function dispatch(unit: Unit, raised: readonly Raised[]): Promise<void> {
  const { queue } = unit.cascade!;
  for (const item of raised) if (item.internal) queue.push(item);
  if (unit.heard) return;
  const { runtime } = unit.root;
  const { correlationId } = unit;
  for (const item of queue) {
    const event = item.event.name;
    for (const route of runtime.registry.subscribers.get(item.event) ?? []) {
      if (route.gate?.removed) continue;
      try {
        await notify(unit, route, item);
      } catch (error) {
        runtime.report(error, { event, subscriber: route.subscriber, correlationId });
      }
    }
    try {
      if (runtime.host) await runtime.host.emit(item.event, item.payload);
    } catch (error) {
      runtime.report(error, { event, correlationId });
    }
  }
}

function notify(origin: Unit, route: Route, item: Raised): Promise<unknown> {
  const { runtime } = origin.root;
  if (runtime.state === 'closed') throw closed();
  const frame = new Frame(runtime, route, item.payload, undefined, 0);
  const { unit } = frame;
  frame.more.id = item.id;
  unit.givenCorrelationId = origin.correlationId;
  unit.causationId = item.causationId;
  unit.spanParent = item.spanParent;
  unit.heard = item;
  unit.cascade = origin.cascade;
  return invoke(frame, undefined);
}
