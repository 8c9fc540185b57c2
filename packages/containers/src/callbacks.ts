import { isPromiseLike, onRejection } from '@orrery/diagnostics/checks';
import { callbackRejected, check } from './errors.js';

/** Prints the rejection of a promise that nobody waits for, which would otherwise end the process. */
export function reportRejection(what: string, result: unknown): void {
  onRejection(result, (error) => console.error(callbackRejected(what, error)));
}

/** The verdict of a type's `is`. A promise is refused, since it would count as true. */
export function verdictOf(typeName: string, result: unknown): boolean {
  if (typeof result === 'boolean') return result;
  return Boolean(check.syncResult(`The "is" of "${typeName}"`, result));
}

/** What a type's `clone` made. It may be a promise only if the original is one. */
export function checkedClone(typeName: string, original: unknown, clone: unknown): unknown {
  if (!isPromiseLike(clone) || isPromiseLike(original)) return clone;
  return check.syncResult(`The "clone" of "${typeName}"`, clone);
}
