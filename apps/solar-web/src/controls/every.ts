import type { Condition } from '@orrery/app';

/** Holds at most once in so many milliseconds, which keeps changing figures readable. */
export function every(ms: number): Condition {
  let due = 0;
  return () => {
    const now = performance.now();
    if (now < due) return false;
    due = now + ms;
    return true;
  };
}
