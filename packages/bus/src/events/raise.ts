import type { EventType } from '@orrery/events';
import type { Frame } from '../call/frame.js';
import { createId } from '../call/id.js';
import { checkIdentifier, checkType } from '../checks.js';
import { cascadeLimit } from '../errors/events.js';
import { noStore, unreachableSubscriber } from '../errors/setup.js';
import { encode } from '../messages/encode.js';
import type { Message } from '../messages/message.js';

/** An event that waits for its unit to commit, or for its subscribers. */
export interface Raised {
  readonly id: string;
  readonly event: EventType;
  readonly payload: unknown;
  readonly causationId: string;
  /** The event whose subscriber raised this one, and the length of that chain. */
  readonly cause: Raised | undefined;
  readonly depth: number;
  readonly spanParent: Readonly<Record<string, string>> | undefined;
  readonly internal: boolean;
  readonly message: Message | undefined;
}

/** The events that one top-level call has caused. */
export interface Cascade {
  readonly queue: Raised[];
  count: number;
}

/** Notes an event in the frame's unit. An external one is encoded now, so a bad payload fails its handler. */
export function raise(frame: Frame, event: EventType, payload: unknown): void {
  frame.assertRunning();
  checkType('event', event);
  const { unit, runtime } = frame;
  const { registry, settings } = runtime;
  const cause = unit.heard;
  const depth = (cause?.depth ?? 0) + 1;
  unit.cascade ??= { queue: [], count: 0 };
  if (depth > settings.maxCascade) throw cascadeLimit(chain(event, cause), 'maxCascade', settings.maxCascade);
  if (unit.cascade.count >= settings.maxEvents)
    throw cascadeLimit(chain(event, cause), 'maxEvents', settings.maxEvents);

  const [id, causationId] = [createId(), frame.id];
  const spanParent = runtime.host?.telemetry()?.capture();
  const external = registry.external.get(event);
  const durable = registry.durable.get(event.name)?.[0];
  let message: Message | undefined;
  if (external) {
    if (!runtime.store) throw noStore(`The external event "${event.name}"`);
    const text = encode(`The payload of "${event.name}"`, payload, settings.maxPayloadBytes);
    const aggregate = external.aggregate(payload as never);
    checkIdentifier(`The aggregate of "${event.name}"`, aggregate);
    const headers = { ...spanParent, 'correlation-id': unit.correlationId, 'causation-id': causationId };
    message = { id, event: event.name, aggregate, payload: text, headers };
  } else if (durable?.type === event) {
    throw unreachableSubscriber(event.name, durable.subscriber!, true);
  }
  const internal = external?.internal ?? true;
  unit.cascade.count++;
  unit.journal.push({
    frame,
    raised: { id, event, payload, causationId, cause, depth, spanParent, internal, message },
  });
}

function chain(event: EventType, cause: Raised | undefined): string[] {
  const names = [event.name];
  for (let link = cause; link; link = link.cause) names.push(link.event.name);
  return names.reverse();
}
