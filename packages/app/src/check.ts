import type { App } from './app.js';
import { badArgument } from './errors.js';

/** Refuses an argument unless `ok`. */
export function check(ok: unknown, what: string, expected: string): asserts ok {
  if (!ok) throw badArgument(what, expected);
}

/** Refuses what cannot be called, now instead of when its turn comes. */
export function checkFunction(value: unknown, what: string): void {
  check(typeof value === 'function', what, 'a function');
}

/** Refuses an async function or a generator too: its promise or iterator would count as true. */
export function checkCondition(value: object, what = 'A condition'): void {
  checkFunction(value, what);
  check(!(Symbol.toStringTag in value), what, 'synchronous');
}

/** Refuses what cannot serve as a name in messages. */
export function checkName(name: unknown, of: string): void {
  check(name && typeof name === 'string', `The name of a ${of}`, 'a non-empty string');
}

/** Returns the options, or none. Refuses an unknown name, since a misspelt one would be ignored. */
export function optionsOf<T extends object>(options: T = {} as T, ...known: (keyof T)[]): T {
  if (!options || typeof options !== 'object') throw badArgument('The options', 'an object');
  for (const name in options) {
    if (!known.includes(name)) throw badArgument(`The option "${name}"`, `one of ${known.join(', ')}`);
  }
  return options;
}

/** Refuses what is not an app, for the functions that take one. */
export function checkApp(app: App): void {
  check(app?.lifecycle, 'The first argument', 'an App');
}
