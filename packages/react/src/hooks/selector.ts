import { check } from '../errors.js';
import { copyData } from '../watch/copy-data.js';

const HELP = 'Select plain data, and start async work in an effect.';

/** Refuses a selector that is given and is not a synchronous function. */
export function checkSelector(selector: unknown): void {
  if (selector !== undefined) check.syncFunction('A selector', selector, HELP);
}

/** A copy of what a selector picks, or `previous` if that is equal. */
export function selectFrom<T>(value: T, selector: (value: T) => unknown, previous: unknown): unknown {
  return copyData(check.syncResult('A selector', selector(value), HELP), previous);
}
