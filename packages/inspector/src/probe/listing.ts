import type { Listing } from '../protocol.js';

/** How many rows a list shows. */
export const MAX_ROWS = 500;

/** Describes the first items of a list, and counts the rest. */
export function listing<T, R>(
  all: readonly T[],
  describe: (item: T, index: number) => R,
  limit: number = MAX_ROWS,
): Listing<R> {
  const items = all.slice(0, limit).map(describe);
  return { items, omitted: all.length - items.length };
}
