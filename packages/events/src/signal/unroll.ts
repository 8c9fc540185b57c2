import type { Slot } from '../subscription.js';

/** How many listeners get a call site of their own. More would make the closure too big to inline. */
export const UNROLLED = 8;

/** Marks a closure from `unroll` as out of date. */
export interface Plan {
  stale: boolean;
}

/**
 * Builds an emit over constants. Where the compiler inlines it, it folds them and inlines the
 * listeners too, however many other signals share this code. Once stale, it hands over to `current`.
 */
export function unroll<Args extends unknown[]>(
  slots: readonly Slot<Args>[],
  plan: Plan,
  current: (...args: Args) => void,
): (...args: Args) => void {
  const count = slots.length;
  const [, b, c, d, e, f, g, h] = slots;
  const [fa, fb, fc, fd, fe, ff, fg, fh] = slots.map((slot) => slot.call);
  const rest = (...args: Args): void => {
    for (let i = UNROLLED; i < count; i++) {
      const { call } = slots[i]!;
      call?.(...args);
    }
  };
  // `count` guards the unused slots because the compiler does not fold an undefined constant.
  return (...args) => {
    if (plan.stale) return current(...args);
    if (count > 0) fa!(...args);
    // Where nothing is folded, this spares the usual single listener the tests below.
    if (count < 2) return;
    if (b!.active) fb!(...args);
    if (count > 2 && c!.active) fc!(...args);
    if (count > 3 && d!.active) fd!(...args);
    if (count > 4 && e!.active) fe!(...args);
    if (count > 5 && f!.active) ff!(...args);
    if (count > 6 && g!.active) fg!(...args);
    if (count > 7 && h!.active) fh!(...args);
    if (count > UNROLLED) rest(...args);
  };
}
