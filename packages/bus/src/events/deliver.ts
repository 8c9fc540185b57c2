// What `bus.deliver` does: hands a stored message to its durable subscribers.
import { onAbort } from '@orrery/diagnostics/checks';
import { admitCall } from '../call/admit.js';
import { checkLimits, LIMIT_OPTIONS, type NestedCallOptions } from '../call/options.js';
import { runCall } from '../call/pipeline.js';
import { checkIdentifier } from '../checks.js';
import { permanentFailure, subscribersFailed } from '../errors/events.js';
import { check } from '../errors/setup.js';
import { decode } from '../messages/decode.js';
import { isPermanentFailure, type Message } from '../messages/message.js';
import type { Route } from '../route.js';
import type { Runtime } from '../runtime.js';

/** Options of a delivery. The timeout applies to each subscriber, and then to the wait for their events. */
export interface DeliverOptions extends NestedCallOptions {
  /** Runs only the durable subscriber of this name. */
  readonly subscriber?: string | undefined;
}

/**
 * Runs each durable subscriber of a message that has not committed it yet, whatever becomes of the others.
 * Only their commits decide the outcome: the in-process events that they raise can delay it, within the limits.
 */
export async function deliver(runtime: Runtime, message: Message, options: DeliverOptions): Promise<void> {
  checkLimits(check.options('a delivery', options, [...LIMIT_OPTIONS, 'subscriber']));
  if (options.subscriber !== undefined) checkIdentifier('The option "subscriber"', options.subscriber);
  // Resolving would have a consumer acknowledge what no subscriber could ever be found for.
  if (typeof message?.event !== 'string')
    throw permanentFailure(check.badArgument('The event of a message', 'a string', message?.event));
  const errors: unknown[] = [];
  const eventsHeard: Promise<unknown>[] = [];
  for (const route of runtime.registry.durableSubscribersOf(message.event)) {
    if (options.subscriber !== undefined && options.subscriber !== route.subscriber) continue;
    try {
      const { ended } = await deliverTo(runtime, route, message, options);
      eventsHeard.push(ended);
    } catch (error) {
      errors.push(error);
    }
  }
  await waitWithin(Promise.all(eventsHeard), options);
  if (errors.length === 0) return;
  if (errors.length === 1) throw errors[0];
  const error = subscribersFailed(message.event, errors);
  throw errors.every(isPermanentFailure) ? permanentFailure(error) : error;
}

/** Resolves at the subscriber's commit. `ended` follows once its events have been heard. */
function deliverTo(
  runtime: Runtime,
  route: Route,
  message: Message,
  limits: NestedCallOptions,
): Promise<{ ended: Promise<unknown> }> {
  const { payload, correlationId, causationId } = read(message);
  return new Promise((resolve, reject) => {
    const origin = { id: message.id, spanParent: message.headers, onCommit: () => resolve({ ended }) };
    const frame = admitCall(runtime, route, payload, { correlationId, causationId }, origin);
    const ended: Promise<unknown> = runCall(frame, limits).catch(reject);
  });
}

/** Stops waiting at the signal or the timeout. The work goes on, and a closing bus still drains it. */
function waitWithin(
  work: Promise<unknown>,
  { signal, timeout = Infinity }: NestedCallOptions,
): Promise<void> | undefined {
  if (signal?.aborted) return undefined;
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      stopWatchingSignal?.();
      resolve();
    };
    const timer = timeout === Infinity ? undefined : setTimeout(end, timeout);
    const stopWatchingSignal = signal && onAbort(signal, end);
    void work.then(end);
  });
}

/** Each subscriber gets a payload of its own. A malformed message stays so, however often it is sent. */
function read({ id, payload, headers }: Message): {
  payload: unknown;
  correlationId?: string;
  causationId?: string;
} {
  try {
    const { 'correlation-id': correlationId, 'causation-id': causationId } = headers;
    checkIdentifier('The id of a message', id);
    for (const value of [correlationId, causationId])
      checkIdentifier('An id in the headers of a message', value ?? id);
    return { payload: decode(payload), correlationId, causationId };
  } catch (error) {
    throw permanentFailure(error);
  }
}
