// What `raise` does: checks an event, and notes it in the journal of its unit of work until the commit.
import type { EventType } from '@orrery/events';
import type { CallFrame } from '../call/call-frame.js';
import { checkDefinition, checkIdentifier } from '../checks.js';
import { cascadeLimit } from '../errors/events.js';
import { check, noStore, unreachableSubscriber } from '../errors/setup.js';
import { createId } from '../id.js';
import { encode } from '../messages/encode.js';
import type { Message } from '../messages/message.js';

/** An event that waits for its unit to commit, or for its subscribers. */
export interface RaisedEvent {
  readonly id: string;
  readonly type: EventType;
  readonly payload: unknown;
  readonly causationId: string;
  /** The event whose subscriber raised this one, and the length of that chain. */
  readonly cause: RaisedEvent | undefined;
  readonly depth: number;
  readonly spanParent: Readonly<Record<string, string>> | undefined;
  /** Whether in-process subscribers hear it. */
  readonly internal: boolean;
  /** What goes to the outbox, for an external event. */
  readonly message: Message | undefined;
}

const AGGREGATE_HELP =
  'Put the identifier in the payload before you raise the event, and return it from there.';

/** Notes an event in the frame's unit. An external one is encoded now, so a bad payload fails its handler. */
export function raise(frame: CallFrame, type: EventType, payload: unknown): void {
  frame.assertRunning();
  checkDefinition('event', type);
  const { unit, runtime } = frame;
  const { registry, settings } = runtime;
  const cause = unit.origin.event;
  const depth = (cause?.depth ?? 0) + 1;
  if (depth > settings.maxCascade) throw cascadeLimit(chain(type, cause), 'maxCascade', settings.maxCascade);
  if (unit.eventQueue.raisedCount >= settings.maxEvents)
    throw cascadeLimit(chain(type, cause), 'maxEvents', settings.maxEvents);

  const [id, causationId] = [createId(), frame.id];
  const spanParent = check.syncResult('The "capture" of Telemetry', runtime.host?.telemetry()?.capture());
  const external = registry.externalOptionsOf(type);
  let message: Message | undefined;
  if (external) {
    if (!runtime.store) throw noStore(`The external event "${type.name}"`);
    const text = encode(`The payload of "${type.name}"`, payload, settings.maxPayloadBytes);
    const what = `The aggregate of "${type.name}"`;
    const aggregate = check.syncResult(what, external.aggregate(payload as never), AGGREGATE_HELP);
    checkIdentifier(what, aggregate);
    const headers = { ...spanParent, 'correlation-id': unit.correlationId, 'causation-id': causationId };
    message = { id, event: type.name, aggregate, payload: text, headers };
  } else {
    const [durable] = registry.durableSubscribersOf(type.name);
    if (durable?.type === type) throw unreachableSubscriber(type.name, durable.subscriber!, true);
  }
  const internal = external?.internal ?? true;
  unit.eventQueue.countRaised();
  unit.journal.addEvent(frame, {
    id,
    type,
    payload,
    causationId,
    cause,
    depth,
    spanParent,
    internal,
    message,
  });
}

function chain(type: EventType, cause: RaisedEvent | undefined): string[] {
  const names = [type.name];
  for (let link = cause; link; link = link.cause) names.push(link.type.name);
  return names.reverse();
}
