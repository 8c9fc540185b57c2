import type { Workload } from '../../harness/case.js';

/** rewind_100k as bare copies: three columns, each row's id, and an index with an id, a table and a row for each slot. */
export function rewind(size: number): Workload {
  const x = Float32Array.from({ length: size }, (_, i) => i);
  const others = [Float32Array, Uint8Array, Float64Array, Float64Array, Int32Array, Int32Array];
  const arrays = [x, ...others.map((type) => new type(size).fill(1))];
  const ring = Array.from({ length: 8 }, () => arrays.map((array) => array.slice()));
  let tick = 0;
  return {
    step() {
      x[size - 1]!++;
      const copies = ring[++tick % ring.length]!;
      for (let i = 0; i < arrays.length; i++) copies[i]!.set(arrays[i]!);
      x[0] = x[size - 1] = -1;
      for (let i = 0; i < arrays.length; i++) arrays[i]!.set(copies[i]!);
    },
    read: () => x,
  };
}
