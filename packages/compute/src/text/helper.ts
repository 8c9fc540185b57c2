import { check } from '../errors/running.js';
import type { Uses } from './uses.js';

/** Options of `rowKernel` and `helper`. */
export interface UsesOptions {
  /**
   * Lists the outside names in the function, as in `() => [GRAVITY, ease]`. Their values are fixed when the kernel
   * is defined.
   */
  readonly uses?: Uses | undefined;
}

// A registered symbol, so that a library's helpers work in kernels of another installed copy of this package.
const USES = /* @__PURE__ */ Symbol.for('orrery.compute.uses');

/** Refuses wrong options, and gives their `uses`. */
export function checkUses(owner: string, options: UsesOptions | undefined): Uses | undefined {
  const { uses } = check.options(owner, options, ['uses']);
  if (uses !== undefined)
    check.syncFunction(`The uses of ${owner}`, uses, 'Write uses: () => [GRAVITY, ease].');
  return uses;
}

/**
 * Lets row kernels call a function that has outside names of its own. It returns the same function, which plain
 * code can still call. A function without outside names needs no `helper`.
 *
 * @example
 * ```ts
 * import { helper } from '@orrery/compute';
 *
 * const LIMIT = 10;
 * const clamp = helper((x: number) => Math.max(-LIMIT, Math.min(LIMIT, x)), { uses: () => [LIMIT] });
 * console.log(clamp(12));
 * ```
 */
export function helper<F extends (...args: never[]) => unknown>(fn: F, options?: UsesOptions): F {
  check.function('A helper', fn);
  const value = checkUses('helper', options);
  if (Reflect.defineProperty(fn, USES, { value, configurable: true })) return fn;
  throw check.badArgument('A helper', 'a function that is not frozen');
}

/** What `helper` was given for a function. */
export function usesOf(fn: object): Uses | undefined {
  return Object.hasOwn(fn, USES) ? Reflect.get(fn, USES) : undefined;
}
