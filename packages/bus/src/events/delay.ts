// The options that delay an event, and what a unit of work's delays and cancellations come to.
import { checkIdentifier } from '../checks.js';
import { check, noStore, unsupported } from '../errors/setup.js';
import { timeOf } from '../messages/built-ins.js';
import type { DelayChanges, DelayedMessage, Store } from '../messages/store.js';

/** When an external event is due, if not at once. It waits in the store, and holds up no other event. */
export interface DelayOptions {
  /** Milliseconds from the commit, by the store's clock. */
  readonly delay?: number | undefined;
  /** A moment instead. One in the past is due at once. */
  readonly at?: Date | undefined;
  /** A name to cancel it by. It takes the place of any event that waits under that key. */
  readonly key?: string | undefined;
}

/** A delayed message, or the key of one to cancel. */
export type DelayChange = DelayedMessage | string;

/** The names of the options that delay an event. */
export const DELAY_OPTIONS = ['delay', 'at', 'key'] as const;

const MAX_DELAY = 100 * 365.25 * 86_400_000;
const YEAR_10000 = 253_402_300_800_000;

/** Checks the options. Gives nothing for an event that is not delayed. */
export function readDelay({ delay, at, key }: DelayOptions): Omit<DelayedMessage, 'message'> | undefined {
  if (key !== undefined) checkIdentifier('The option "key"', key);
  if (at !== undefined) {
    if (delay !== undefined)
      throw check.badArgument('The option "delay"', 'absent when "at" is given', delay);
    return { key, due: new Date(checkMoment('The option "at"', at)) };
  }
  if (delay !== undefined) {
    checkSpan('The option "delay"', delay);
    return { key, due: Math.ceil(delay) };
  }
  if (key !== undefined) throw check.badArgument('The option "key"', 'given with "delay" or "at"');
  return undefined;
}

/** Refuses what is no Date, or one that a database could not hold. Gives its time. */
export function checkMoment(what: string, value: unknown): number {
  const time = timeOf(value) ?? Number.NaN;
  if (!(time >= 0 && time < YEAR_10000))
    throw check.badArgument(what, 'a Date in the years 1970 to 9999', value);
  return time;
}

/** Refuses what is no length of time that a store can wait for. */
export function checkSpan(what: string, value: unknown): void {
  if (typeof value !== 'number' || !(value >= 0 && value <= MAX_DELAY))
    throw check.badArgument(what, 'a number of milliseconds from 0 to 100 years', value);
}

/** A store that knows nothing of delays would drop them at the commit. */
export function assertKeepsDelays(store: Store | undefined, what: string): void {
  if (!store) throw noStore(what);
  if (!store.features?.delays) throw unsupported(what, 'store', 'delays');
}

/** Keeps the last change to each key, so that a store can apply them all at once. */
export function foldDelays(changes: readonly DelayChange[]): DelayChanges | undefined {
  if (changes.length === 0) return undefined;
  const last = new Map<unknown, DelayChange>();
  for (const change of changes) {
    const key = typeof change === 'string' ? change : (change.key ?? change);
    last.delete(key);
    last.set(key, change);
  }
  const kept = [...last.values()];
  return {
    added: kept.filter((change) => typeof change !== 'string'),
    cancelled: kept.filter((change) => typeof change === 'string'),
  };
}
