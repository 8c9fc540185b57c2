// What `bus.deliver` does: hands a stored message to its durable subscribers.
import { onAbort } from '@orrery/diagnostics/checks';
import { admitCall } from '../call/admit.js';
import { checkLimits, LIMIT_OPTIONS, type Limits } from '../call/options.js';
import { runCall, runFrame } from '../call/pipeline.js';
import { watchLimits } from '../call/steps/limits.js';
import { checkFlag, checkIdentifier } from '../checks.js';
import { checkCount } from '../durable-options.js';
import { permanentFailure, subscribersFailed } from '../errors/events.js';
import { check } from '../errors/setup.js';
import { readMessage } from '../messages/headers.js';
import { isPermanentFailure, type Message } from '../messages/message.js';
import type { StoreTransaction } from '../messages/store.js';
import type { Route } from '../route.js';
import type { Runtime } from '../runtime.js';

/** Options of a delivery. The timeout applies to each subscriber, and then to the wait for their events. */
export interface DeliverOptions extends Limits {
  /** Runs only the durable subscriber of this name. */
  readonly subscriber?: string | undefined;
  /** Runs only the durable subscribers that are not independent. */
  readonly shared?: boolean | undefined;
  /** Becomes `context.attempt`. Default: 1. */
  readonly attempt?: number | undefined;
  /** Hears of each subscriber that fails, before the delivery rejects. */
  readonly onFailure?: ((subscriber: string, error: unknown) => void) | undefined;
}

/** Rolls back a subscriber with `transaction: false`, when another delivery of its message has ended first. */
class Overtaken extends Error {
  override readonly message = 'Another delivery of this message has committed.';
}

/**
 * Runs each durable subscriber of a message that has not committed it yet, whatever becomes of the others.
 * Only their commits decide the outcome: the in-process events that they raise can delay it, within the limits.
 */
export async function deliver(runtime: Runtime, message: Message, options: DeliverOptions): Promise<void> {
  checkDeliverOptions(options);
  // Resolving would have a consumer acknowledge what no subscriber could ever be found for.
  if (typeof message?.event !== 'string')
    throw permanentFailure(check.badArgument('The event of a message', 'a string', message?.event));
  const errors: unknown[] = [];
  const eventsHeard: Promise<unknown>[] = [];
  const { durable } = runtime.registry;
  const isWanted = (route: Route): boolean =>
    (options.subscriber ?? route.subscriber) === route.subscriber &&
    !(options.shared && durable.laneOf(route).independent);
  for (const route of durable.of(message.event).filter(isWanted)) {
    try {
      // Its plugin may be replaced at any await.
      const current = (): Route => durable.current(route) ?? route;
      if (current().delivery.transaction === false && (await wasReceived(runtime, route, message, options)))
        continue;
      const { ended } = await deliverTo(runtime, current(), message, options);
      eventsHeard.push(ended);
    } catch (error) {
      if (error instanceof Overtaken) continue;
      errors.push(error);
      runtime.callOrReport(() => options.onFailure?.(route.subscriber!, error));
    }
  }
  await waitWithin(Promise.all(eventsHeard), options);
  if (errors.length === 0) return;
  if (errors.length === 1) throw errors[0];
  const error = subscribersFailed(message.event, errors);
  throw errors.every(isPermanentFailure) ? permanentFailure(error) : error;
}

function checkDeliverOptions(options: DeliverOptions): void {
  checkLimits(
    check.options('a delivery', options, [...LIMIT_OPTIONS, 'subscriber', 'shared', 'attempt', 'onFailure']),
  );
  if (options.subscriber !== undefined) checkIdentifier('The option "subscriber"', options.subscriber);
  checkFlag('The option "shared"', options.shared);
  checkCount('The option "attempt"', options.attempt);
  if (options.onFailure !== undefined) check.function('The option "onFailure"', options.onFailure);
}

/** Resolves at the subscriber's commit. `ended` follows once its events have been heard. */
function deliverTo(
  runtime: Runtime,
  route: Route,
  message: Message,
  options: DeliverOptions,
): Promise<{ ended: Promise<unknown> }> {
  const { payload, ...lineage } = readMessage(message);
  const receive = async (transaction: StoreTransaction): Promise<void> => {
    if (!(await transaction.receive(message.id, route.subscriber!))) throw new Overtaken();
  };
  return new Promise((resolve, reject) => {
    const frame = admitCall(runtime, route, payload, undefined, {
      ...lineage,
      attempt: options.attempt,
      beforeCommit: route.delivery.transaction === false ? receive : undefined,
      onCommit: () => resolve({ ended }),
    });
    const ended: Promise<unknown> = runCall(frame, options).catch(reject);
  });
}

/** Asks the inbox in a unit of work of its own, which always fails so that the entry it writes is undone. */
async function wasReceived(
  runtime: Runtime,
  route: Route,
  message: Message,
  limits: Limits,
): Promise<boolean> {
  const { id } = readMessage(message);
  const frame = admitCall(runtime, route, undefined, undefined, { trace: 'off' });
  const ask = async (): Promise<never> => {
    watchLimits(frame, limits);
    throw !(await frame.scope.use((transaction) => transaction.receive(id, route.subscriber!)));
  };
  const answer = await runFrame(frame, ask).catch((thrown) => thrown);
  if (typeof answer !== 'boolean') throw answer;
  return answer;
}

/** Stops waiting at the signal or the timeout. The work goes on, and a closing bus still drains it. */
function waitWithin(
  work: Promise<unknown>,
  { signal, timeout = Infinity }: Limits,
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
