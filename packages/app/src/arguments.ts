// Checks of the arguments that several parts of this package take.
import { check } from './errors.js';

/** Refuses what cannot serve as a name in messages. */
export function checkName(name: unknown, of: string): void {
  if (!name || typeof name !== 'string')
    throw check.badArgument(`The name of a ${of}`, 'a non-empty string', name);
}

/** Refuses what is not a time limit. `Infinity` is one. */
export function checkMilliseconds(what: string, value: unknown): void {
  if (typeof value !== 'number' || !(value >= 0)) {
    throw check.badArgument(what, 'a number of milliseconds, 0 or more', value);
  }
}

/** Refuses what is not a number above 0. `Infinity` is one. */
export function checkPositive(what: string, value: unknown): void {
  if (typeof value !== 'number' || !(value > 0)) throw check.badArgument(what, 'a number above 0', value);
}

/** Refuses what is not the length of a frame. */
export function checkDelta(value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) {
    throw check.badArgument('A delta', 'a finite number of seconds, 0 or more', value);
  }
}
