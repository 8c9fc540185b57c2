import { badArgument } from './errors.js';

/** Refuses an argument unless `ok`. */
export function check(ok: unknown, what: string, expected: string): asserts ok {
  if (!ok) throw badArgument(what, expected);
}

/** Refuses what cannot be called, now instead of when its turn comes. */
export function checkFunction(value: unknown, what: string): void {
  check(typeof value === 'function', what, 'a function');
}

/** Refuses what cannot serve as a name in messages. */
export function checkName(name: unknown, of: string): void {
  check(name && typeof name === 'string', `The name of a ${of}`, 'a non-empty string');
}
