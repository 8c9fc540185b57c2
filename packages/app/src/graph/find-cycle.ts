/** Follows `next` from `start` until it comes round. Returns the loop, with its first item at both ends. */
export function findCycle<T>(start: T, next: (item: T) => T): T[] {
  const seen = new Set<T>();
  let item = start;
  for (; !seen.has(item); item = next(item)) seen.add(item);
  const path = [...seen, item];
  return path.slice(path.indexOf(item));
}
