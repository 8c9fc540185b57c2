// How a durable subscriber wants its messages delivered: the options, and their checks.
import { checkFlag } from './checks.js';
import { check } from './errors/setup.js';

/** How a failed delivery is repeated. Times are in milliseconds. The defaults are those of the relay or consumer. */
export interface RetryOptions {
  /** After this many attempts the message is a dead letter. */
  readonly maxAttempts?: number;
  /** The wait after the first failure. It doubles with each further one. */
  readonly minBackoff?: number;
  readonly maxBackoff?: number;
}

/** How messages reach a durable subscriber. */
export interface DeliveryOptions {
  /** Gives it its own order, retries and dead letters, so that it holds up no other subscriber. Default: false. */
  readonly independent?: boolean;
  /** Needs `independent`. */
  readonly retry?: RetryOptions;
  /** How many aggregates it works on at once, in each process. Needs `independent`. */
  readonly concurrency?: number;
  /**
   * With `false` it runs with no connection, unless it makes a statement. It is recorded as done afterwards, so a
   * crash between the two runs it again. Default: true.
   */
  readonly transaction?: boolean;
  /** Milliseconds that it may take. */
  readonly timeout?: number;
}

/** A durable subscriber, as a relay or consumer sees it. An option that has its default is absent. */
export interface DurableSubscriber extends DeliveryOptions {
  event: string;
  subscriber: string;
}

/** The names of the options. */
export const DELIVERY_OPTIONS = ['independent', 'retry', 'concurrency', 'transaction', 'timeout'] as const;

const RETRY_OPTIONS = ['maxAttempts', 'minBackoff', 'maxBackoff'] as const;

/** Timers and `integer` columns hold no more. */
const MAX_COUNT = 2 ** 31 - 1;

/** Refuses what is neither absent nor a whole number from 1 up. */
export function checkCount(what: string, value: unknown): void {
  if (value === undefined) return;
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 1 || value > MAX_COUNT)
    throw check.badArgument(what, `a whole number from 1 to ${MAX_COUNT}`, value);
}

/** Checks the options of a subscriber, and gives a copy without those that have their default. */
export function readDelivery(subscriber: string, options: DeliveryOptions): DeliveryOptions {
  const { independent, retry, concurrency, transaction, timeout } = options;
  const what = (name: string): string => `The option "${name}" of "${subscriber}"`;
  checkFlag(what('independent'), independent);
  checkFlag(what('transaction'), transaction);
  checkCount(what('concurrency'), concurrency);
  for (const name of ['retry', 'concurrency'] as const) {
    if (options[name] !== undefined && !independent)
      throw check.badArgument(what(name), 'given with "independent: true"');
  }
  return {
    ...(independent && { independent: true }),
    ...(retry !== undefined && { retry: readRetry(subscriber, retry) }),
    ...(concurrency !== undefined && { concurrency }),
    ...(transaction !== undefined && !transaction && { transaction: false }),
    ...(timeout !== undefined && { timeout }),
  };
}

/** Checks a retry policy, and gives a frozen copy. */
export function readRetry(owner: string, retry: RetryOptions): RetryOptions {
  check.options(`the retry of "${owner}"`, retry, RETRY_OPTIONS);
  const given = RETRY_OPTIONS.filter((name) => retry[name] !== undefined);
  for (const name of given) checkCount(`The option "${name}" of "${owner}"`, retry[name]);
  const { minBackoff = 1, maxBackoff = MAX_COUNT } = retry;
  if (minBackoff > maxBackoff)
    throw check.badArgument(`The option "minBackoff" of "${owner}"`, 'at most its "maxBackoff"', minBackoff);
  return Object.freeze(Object.fromEntries(given.map((name) => [name, retry[name]])));
}

/** The options that hold for all the events which one name subscribes to, since those share an order. */
export function laneOf({ independent, retry, concurrency }: DeliveryOptions): DeliveryOptions {
  return {
    ...(independent && { independent }),
    ...(retry && { retry }),
    ...(concurrency && { concurrency }),
  };
}
