import { badArgument } from './errors/setup.js';

/** Timers fire at once when given more than this. */
const MAX_DELAY = 2 ** 31 - 1;

/** Refuses text that a database column or a broker's header would refuse or change. */
export function checkIdentifier(what: string, value: unknown): asserts value is string {
  if (typeof value !== 'string' || value.length > 256 || !/^[^\p{Cc}\p{Cs}]+$/u.test(value)) {
    throw badArgument(what, 'a string of 1 to 256 characters, with no control character or lone surrogate');
  }
}

/** Refuses what is neither absent nor a time that a timer can wait for. */
export function checkDuration(what: string, value: unknown): void {
  if (value === undefined || value === Infinity) return;
  if (typeof value !== 'number' || !(value > 0 && value <= MAX_DELAY)) {
    throw badArgument(what, `a number of milliseconds above 0 and at most ${MAX_DELAY}, or Infinity`);
  }
}

/** Refuses options that are no object or have an unknown name, since a misspelt one would be ignored. */
export function checkOptions(what: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null)
    throw badArgument(`The options of ${what}`, 'an object');
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw badArgument(`The option "${unknown}" of ${what}`, `one of ${known.join(', ')}`);
}

/** Refuses what is not a function. */
export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') throw badArgument(what, 'a function');
}

/** Refuses what is neither absent nor a Standard Schema. */
export function checkSchema(what: string, schema: unknown): void {
  const standard = (schema as { '~standard'?: { validate?: unknown } } | null | undefined)?.['~standard'];
  if (schema !== undefined && typeof standard?.validate !== 'function') {
    throw badArgument(what, 'a Standard Schema');
  }
}

/** Refuses what `command()` or `event()` did not make. */
export function checkType(kind: 'command' | 'event', type: unknown): void {
  if (typeof type !== 'object' || type === null || !((kind === 'command' ? 'schema' : 'data') in type)) {
    throw badArgument(`The ${kind}`, `a definition made by ${kind}()`);
  }
}
