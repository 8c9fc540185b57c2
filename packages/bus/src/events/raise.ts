// What `raise` and `cancel` do: check an event, and note it in the journal of its unit of work until the commit.
import type { EventType } from '@orrery/events';
import type { Baggage } from '../call/baggage.js';
import type { CallFrame } from '../call/call-frame.js';
import { checkDefinition, checkIdentifier } from '../checks.js';
import { cascadeLimit, delayNotExternal } from '../errors/events.js';
import { check, noStore, unreachableSubscriber } from '../errors/setup.js';
import { createId } from '../id.js';
import { leftBehind } from '../leaving/departure.js';
import { encode } from '../messages/encode.js';
import { headersOf } from '../messages/headers.js';
import type { Message } from '../messages/message.js';
import type { External } from '../registry.js';
import { assertKeepsDelays, DELAY_OPTIONS, type DelayOptions, readDelay } from './delay.js';

/** An event that waits for its unit to commit, or for its subscribers. */
export interface RaisedEvent {
  readonly id: string;
  readonly type: EventType;
  readonly payload: unknown;
  readonly causationId: string | undefined;
  readonly baggage: Baggage;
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
export function raise(frame: CallFrame, type: EventType, payload: unknown, options?: DelayOptions): void {
  frame.assertRunning();
  checkDefinition('event', type);
  const { registry, store } = frame.runtime;
  const delay = options === undefined ? undefined : readDelay(check.options('raise', options, DELAY_OPTIONS));
  const external = externalOf(frame, type);
  if (delay) {
    if (!external) throw delayNotExternal(type.name);
    assertKeepsDelays(store, `The delayed event "${type.name}"`);
    frame.unit.journal.addDelay(frame, {
      ...delay,
      message: createEvent(frame, type, payload, external).message!,
    });
    return;
  }
  if (!external) {
    const durable = registry.durable
      .of(type.name)
      .find((route) => route.type === type && !route.isPlaceholder);
    if (durable) throw unreachableSubscriber(type.name, durable.subscriber!, true);
  }
  frame.unit.journal.addEvent(frame, createEvent(frame, type, payload, external));
}

/** Like `raise`. A tick that is not external still reaches durable subscribers, with its schedule as the aggregate. */
export function raiseTick(frame: CallFrame, type: EventType, payload: unknown, schedule: string): void {
  frame.assertRunning();
  const { registry } = frame.runtime;
  const isDurable = registry.durable
    .of(type.name)
    .some((route) => route.type === type || route.isPlaceholder);
  const implied = isDurable ? { aggregate: () => schedule, internal: true } : undefined;
  frame.unit.journal.addEvent(frame, createEvent(frame, type, payload, externalOf(frame, type) ?? implied));
}

/** Notes that the event which waits under a key is to be dropped. */
export function cancel(frame: CallFrame, key: string): void {
  frame.assertRunning();
  checkIdentifier('The key to cancel', key);
  assertKeepsDelays(frame.runtime.store, 'Cancelling an event');
  frame.unit.journal.addDelay(frame, key);
}

function externalOf({ runtime, departures }: CallFrame, type: EventType): External | undefined {
  return (
    (departures && leftBehind(departures, ({ externals }) => externals.get(type))) ??
    runtime.registry.externalOptionsOf(type)
  );
}

function createEvent(
  frame: CallFrame,
  type: EventType,
  payload: unknown,
  external: External | undefined,
): RaisedEvent {
  const { unit, runtime, baggage } = frame;
  const { settings } = runtime;
  const cause = unit.origin.event;
  const depth = (cause?.depth ?? 0) + 1;
  if (depth > settings.maxCascade) throw cascadeLimit(chain(type, cause), 'maxCascade', settings.maxCascade);
  if (unit.eventQueue.raisedCount >= settings.maxEvents)
    throw cascadeLimit(chain(type, cause), 'maxEvents', settings.maxEvents);

  const [id, causationId] = [createId(), frame.id];
  const spanParent = check.syncResult('The "capture" of Telemetry', runtime.host?.telemetry()?.capture());
  let message: Message | undefined;
  if (external) {
    if (!runtime.store) throw noStore(`The external event "${type.name}"`);
    const text = encode(`The payload of "${type.name}"`, payload, settings.maxPayloadBytes);
    const what = `The aggregate of "${type.name}"`;
    const aggregate = check.syncResult(what, external.aggregate(payload as never), AGGREGATE_HELP);
    checkIdentifier(what, aggregate);
    const headers = headersOf({ spanParent, correlationId: unit.correlationId, causationId, baggage });
    message = { id, event: type.name, aggregate, payload: text, headers };
  }
  const internal = external?.internal ?? true;
  unit.eventQueue.countRaised();
  return { id, type, payload, causationId, baggage, cause, depth, spanParent, internal, message };
}

function chain(type: EventType, cause: RaisedEvent | undefined): string[] {
  const names = [type.name];
  for (let link = cause; link; link = link.cause) names.push(link.type.name);
  return names.reverse();
}
