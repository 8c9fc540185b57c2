// The options of a bus, their defaults and their checks.
import { checkDuration } from './checks.js';
import { check } from './errors/setup.js';

/** Where a failure that no caller can receive came from. Empty if it was not a subscriber. */
export interface ErrorOrigin {
  readonly event?: string;
  readonly subscriber?: string;
  readonly correlationId?: string;
}

/** How a bus behaves. Times are in milliseconds. */
export interface BusOptions {
  /** Hears failures of subscribers, disposal and services. Default: the app's errors, or `console.error`. */
  readonly onError?: (error: unknown, origin: ErrorOrigin) => void;
  /** What traces record: nothing, the calls and their outcomes (default), or inputs and results too. */
  readonly trace?: 'off' | 'calls' | 'values';
  /** The timeout of each top-level call and subscriber that has none of its own. Default: none. */
  readonly timeout?: number;
  /** How long one handler may keep others waiting for its stop or transaction. Default: 30,000. */
  readonly stallTimeout?: number;
  /**
   * How long the events of concurrent calls may wait for each other to stay in order, in all, before they go on
   * unordered for a while. `Infinity` keeps the order at any cost, and 0 keeps none. Default: 400.
   */
  readonly orderTimeout?: number;
  /** How long `close` waits for running calls before it aborts them. Default: 5,000. */
  readonly drainTimeout?: number;
  /** How deep calls may nest. Default: 64. */
  readonly maxDepth?: number;
  /** How long a chain of events, each raised by a subscriber of the last, may be. Default: 32. */
  readonly maxCascade?: number;
  /** How many events one top-level call may cause, cascades included. Default: 100,000. */
  readonly maxEvents?: number;
  /** The most UTF-8 bytes in an external payload or an idempotent input or result. Default: 262,144. */
  readonly maxPayloadBytes?: number;
}

/** The options with their defaults filled in. */
export type Settings = Required<Omit<BusOptions, 'onError'>> & Pick<BusOptions, 'onError'>;

const NAMES: readonly (keyof BusOptions)[] = [
  'onError',
  'trace',
  'timeout',
  'stallTimeout',
  'orderTimeout',
  'drainTimeout',
  'maxDepth',
  'maxCascade',
  'maxEvents',
  'maxPayloadBytes',
];

/** Checks the options and fills in their defaults. */
export function readSettings(options: BusOptions): Settings {
  check.options('a bus', options, NAMES);
  const {
    onError,
    trace = 'calls',
    timeout = Infinity,
    stallTimeout = 30_000,
    orderTimeout = 400,
    drainTimeout = 5000,
    maxDepth = 64,
    maxCascade = 32,
    maxEvents = 100_000,
    maxPayloadBytes = 262_144,
  } = options;
  const limits = { maxDepth, maxCascade, maxEvents, maxPayloadBytes };
  const durations = { timeout, stallTimeout, drainTimeout };
  if (onError !== undefined) check.function('The option "onError"', onError);
  if (!['off', 'calls', 'values'].includes(trace)) {
    throw check.badArgument('The option "trace"', "'off', 'calls' or 'values'", trace);
  }
  for (const [name, value] of Object.entries(durations)) checkDuration(`The option "${name}"`, value);
  if (orderTimeout !== 0) checkDuration('The option "orderTimeout", unless 0,', orderTimeout);
  for (const [name, value] of Object.entries(limits)) {
    if (!Number.isSafeInteger(value) || value < 1)
      throw check.badArgument(`The option "${name}"`, 'a positive integer', value);
  }
  return { onError, trace, orderTimeout, ...durations, ...limits };
}
