/** The engine cannot inline a proxy, so a rare path does not use up the budget that a hot one needs. */
export function outOfLine<F extends (...args: never[]) => unknown>(rare: F): F {
  // Each call looks for the trap, and finds an own property sooner than it misses one.
  return new Proxy(rare, { apply: undefined });
}
