// The argument checks that only the bus needs. The common ones are `check`, in errors/setup.ts.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { check } from './errors/setup.js';

/** Timers fire at once when given more than this. */
const MAX_DELAY = 2 ** 31 - 1;

/** Refuses text that a database column or a broker's header would refuse or change. */
export function checkIdentifier(what: string, value: unknown): asserts value is string {
  if (typeof value !== 'string' || value.length > 256 || !/^[^\p{Cc}\p{Cs}]+$/u.test(value)) {
    throw check.badArgument(
      what,
      'a string of 1 to 256 characters, with no control character or lone surrogate',
      value,
    );
  }
}

/** Refuses what is neither absent nor a time that a timer can wait for. */
export function checkDuration(what: string, value: unknown): void {
  if (value === undefined || value === Infinity) return;
  if (typeof value !== 'number' || !(value > 0 && value <= MAX_DELAY)) {
    throw check.badArgument(
      what,
      `a number of milliseconds above 0 and at most ${MAX_DELAY}, or Infinity`,
      value,
    );
  }
}

/** A flag is read for its truth, and a promise would always count as true. */
export function checkFlag(what: string, value: unknown): void {
  if (isPromiseLike(value)) throw check.badArgument(what, 'true or false', value);
}

/** Refuses what is neither absent nor a Standard Schema. */
export function checkSchema(what: string, schema: unknown): void {
  const standard = (schema as { '~standard'?: { validate?: unknown } } | null | undefined)?.['~standard'];
  if (schema !== undefined && typeof standard?.validate !== 'function') {
    throw check.badArgument(what, 'a Standard Schema', schema);
  }
}

/** Refuses what `command()` or `event()` did not make. It goes by shape, so another installed copy's will do. */
export function checkDefinition(kind: 'command' | 'event', type: unknown): void {
  if (typeof type !== 'object' || type === null || !((kind === 'command' ? 'schema' : 'data') in type)) {
    throw check.badArgument(`The ${kind}`, `a definition made by ${kind}()`, type);
  }
}
