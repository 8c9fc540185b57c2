// Checks of the arguments that several parts of this package take.
import { check } from './errors.js';

/** Refuses what cannot serve as a name in messages. */
export function checkName(name: unknown, of: string): void {
  if (!name || typeof name !== 'string')
    throw check.badArgument(`The name of a ${of}`, 'a non-empty string', name);
}

/** A time limit, or the default if there is none. `Infinity` is one. */
export function toMilliseconds(what: string, given: unknown, byDefault: number): number {
  const ms = toNumber(given ?? byDefault);
  if (!(ms >= 0)) throw check.badArgument(what, 'a number of milliseconds, 0 or more', given);
  return ms;
}

/** A number above 0. `Infinity` is one. */
export function toPositive(what: string, given: unknown): number {
  const value = toNumber(given);
  if (!(value > 0)) throw check.badArgument(what, 'a number above 0', given);
  return value;
}

/** Limits and rates often come straight from the environment or a flag, so their digits count too. */
function toNumber(given: unknown): number {
  return typeof given === 'number' || typeof given === 'string' ? Number(given) : Number.NaN;
}

/** Refuses what is not the length of a frame. */
export function checkDelta(value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) {
    throw check.badArgument('A delta', 'a finite number of seconds, 0 or more', value);
  }
}
