import { type Key, key, SetList, TypeMap } from '@orrery/containers';
import type { Workload } from '../../harness/case.js';

function counting(
  size: number,
  map: { get(key: Key<number>): number | undefined; set(key: Key<number>, value: number): unknown },
): Workload {
  const keys = Array.from({ length: size }, (_, i) => key<number>(`Key${i}`));
  for (const [i, each] of keys.entries()) map.set(each, i);
  return {
    step() {
      for (let i = 0; i < size; i++) map.set(keys[i]!, map.get(keys[i]!)! + 1);
    },
    read: () => keys.map((each) => map.get(each)!),
  };
}

/** Reads and writes each of `size` keys of a `TypeMap`. */
export function typeMap(size: number): Workload {
  return counting(size, new TypeMap());
}

/** The same on a `Map`. */
export function keyedMap(size: number): Workload {
  return counting(size, new Map());
}

function churning(
  size: number,
  list: { delete(key: number): boolean; clear(): void; values(): Iterable<number> },
  append: (key: number, value: number) => unknown,
): Workload {
  const left: number[] = [];
  return {
    step() {
      list.clear();
      for (let i = 0; i < size; i++) append(i, i * 3);
      for (let i = 0; i < size; i += 2) list.delete(i);
      let at = 0;
      for (const value of list.values()) left[at++] = value;
    },
    read: () => left,
  };
}

/** Appends `size` entries to a `SetList`, deletes every other one, and walks the rest. */
export function setList(size: number): Workload {
  const list = new SetList<number, number>();
  return churning(size, list, (key, value) => list.pushBack(key, value));
}

/** The same on a `Map`, which keeps order too, but can only add at the end. */
export function orderedMap(size: number): Workload {
  const map = new Map<number, number>();
  return churning(size, map, (key, value) => map.set(key, value));
}
