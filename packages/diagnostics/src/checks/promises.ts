import { misusedChecks } from '../errors/checks.js';

/**
 * The return type of a callback that must finish before it returns: anything but a promise or a generator.
 * The compiler quotes `Advice` when it refuses one.
 *
 * @example
 * ```ts
 * import type { Synchronous } from '@orrery/diagnostics/checks';
 *
 * function onTick(hook: () => Synchronous<'A tick hook cannot be async: start a task instead'>): void {
 *   hook();
 * }
 * onTick(() => console.log('tick'));
 * // @ts-expect-error
 * onTick(async () => {});
 * ```
 */
export type Synchronous<Advice extends string = 'This callback cannot be async'> =
  // biome-ignore lint/suspicious/noConfusingVoidType: a bare void would also accept a promise
  | void
  | null
  | boolean
  | number
  | bigint
  | string
  | symbol
  | (object & { readonly then?: Advice; readonly throw?: 'This callback cannot be a generator' });

/** Whether `await` would wait for a value: a promise of any realm or library. */
export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  const canHaveThen = typeof value === 'object' ? value !== null : typeof value === 'function';
  return canHaveThen && typeof (value as { then?: unknown }).then === 'function';
}

/**
 * If a callback's result is a promise, hands its rejection to `report`, so that it cannot end the process.
 * Returns whether it is one. `report` itself must not throw.
 *
 * @example
 * ```ts
 * import { onRejection } from '@orrery/diagnostics/checks';
 *
 * const listener = async () => {
 *   throw new Error('The disk is full.');
 * };
 * onRejection(listener(), (error) => console.log(`A listener failed: ${error}`));
 * ```
 */
export function onRejection(result: unknown, report: (error: unknown) => void): boolean {
  if (typeof report !== 'function') throw misusedChecks('The second argument of onRejection', 'a function');
  if (!isPromiseLike(result)) return false;
  // Adopted first, since a foreign `then` may throw, or call back at once or twice.
  Promise.resolve(result).then(undefined, report);
  return true;
}
