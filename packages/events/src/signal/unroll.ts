// biome-ignore-all lint/suspicious/noAssignInExpressions: separate statements would make the emit too big to inline
import { printRejection } from '../print-rejection.js';
import type { Slot, Subscription } from '../subscription.js';

/** How many listeners get a call site of their own. More would make the closure too big to inline. */
export const UNROLLED = 8;

/** Marks a closure from `unroll` as out of date. */
export interface Plan {
  stale: boolean;
}

type Call<Args extends unknown[]> = (...args: Args) => unknown;

/**
 * Builds an emit over constants. Where the compiler inlines it, it folds them and inlines the
 * listeners too, however many other signals share this code. Once stale, it hands over to `current`.
 */
export function unroll<Args extends unknown[]>(
  slots: readonly Slot<Args>[],
  plan: Plan,
  current: (...args: Args) => void,
): (...args: Args) => void {
  const [, b, c, d, e, f, g, h] = slots;
  const [fa, fb, fc, fd, fe, ff, fg, fh] = slots.map((slot) => slot.call);
  // Only a promise goes further, so that the compiler spends none of its inlining on `printRejection`.
  const watch = (result: unknown): void => {
    if ((result as Partial<PromiseLike<unknown>> | null | undefined)?.then) printRejection(result);
  };
  const rest = (...args: Args): void => {
    for (let i = UNROLLED; i < slots.length; i++) {
      const { call } = slots[i]!;
      watch(call?.(...args));
    }
  };
  // biome-ignore format: one line for each kind of constant
  return emitOver(
    plan, current, slots.length, watch, rest,
    b, c, d, e, f, g, h,
    fa, fb, fc, fd, fe, ff, fg, fh,
  );
}

/**
 * V8 inlines a function of up to 460 bytes of bytecode, and this emit has about 400. Its constants are plain
 * parameters because each use of a captured `const` costs a check that it has been initialised.
 */
// biome-ignore format: one line for each kind of constant
function emitOver<Args extends unknown[]>(
  plan: Plan, current: (...args: Args) => void, count: number, watch: (result: unknown) => void, rest: Call<Args>,
  b?: Subscription, c?: Subscription, d?: Subscription, e?: Subscription, f?: Subscription, g?: Subscription, h?: Subscription,
  fa?: Call<Args>, fb?: Call<Args>, fc?: Call<Args>, fd?: Call<Args>, fe?: Call<Args>, ff?: Call<Args>, fg?: Call<Args>, fh?: Call<Args>,
): (...args: Args) => void {
  // `count` guards the unused slots because the compiler does not fold an undefined constant.
  return (...args) => {
    if (plan.stale) return current(...args);
    let result: unknown;
    if (count > 0 && (result = fa!(...args)) !== undefined) watch(result);
    // Where nothing is folded, this spares the usual single listener the tests below.
    if (count < 2) return;
    if (b!.active && (result = fb!(...args)) !== undefined) watch(result);
    if (count > 2 && c!.active && (result = fc!(...args)) !== undefined) watch(result);
    if (count > 3 && d!.active && (result = fd!(...args)) !== undefined) watch(result);
    if (count > 4 && e!.active && (result = fe!(...args)) !== undefined) watch(result);
    if (count > 5 && f!.active && (result = ff!(...args)) !== undefined) watch(result);
    if (count > 6 && g!.active && (result = fg!(...args)) !== undefined) watch(result);
    if (count > 7 && h!.active && (result = fh!(...args)) !== undefined) watch(result);
    if (count > UNROLLED) rest(...args);
  };
}
