import { ChunkVec, PackedVec, UniVec } from '@orrery/containers';
import type { Setup } from '../../harness/case.js';

/** A vector of f64. Each process runs one, so the loops below inline these calls. */
interface Vector {
  clear(): void;
  push(value: number): unknown;
  get(index: number): number;
}

/** The vectors under test. The typed array knows its size beforehand, and so never grows. */
export const vectors = {
  ChunkVec: () => new ChunkVec('f64'),
  UniVec() {
    const vec = new UniVec();
    return {
      clear: () => vec.clear(),
      push: (value) => vec.push('f64', value),
      get: (i) => vec.get('f64', i),
    };
  },
  PackedVec() {
    const vec = new PackedVec();
    return {
      clear: () => vec.clear(),
      push: (value) => vec.push('f64', value),
      get: (i) => vec.get('f64', i),
    };
  },
  Array() {
    // Writing over the old cells keeps the capacity, as the others do. Emptying the array would free it.
    const cells: number[] = [];
    let length = 0;
    return {
      clear() {
        length = 0;
      },
      push(value) {
        cells[length++] = value;
      },
      get: (i) => cells[i]!,
    };
  },
  Float64Array(size) {
    const cells = new Float64Array(size);
    let length = 0;
    return {
      clear() {
        length = 0;
      },
      push(value) {
        cells[length++] = value;
      },
      get: (i) => cells[i]!,
    };
  },
} satisfies Record<string, (size: number) => Vector>;

function fill(vector: Vector, size: number): void {
  vector.clear();
  for (let i = 0; i < size; i++) vector.push(i + 0.5);
}

/** Empties a vector and pushes `size` numbers. */
export function pushing(create: (size: number) => Vector): Setup {
  return (size) => {
    const vector = create(size);
    return {
      step: () => fill(vector, size),
      read: () => Array.from({ length: size }, (_, i) => vector.get(i)),
    };
  };
}

/** Sums a vector by index. */
export function getting(create: (size: number) => Vector): Setup {
  return (size) => {
    const vector = create(size);
    const total = [0];
    fill(vector, size);
    function step(): void {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += vector.get(i);
      total[0] = sum;
    }
    return { step, read: () => total };
  };
}

/** Sums a `ChunkVec` through the typed arrays of its chunks. */
export const summingChunks: Setup = (size) => {
  const vector = vectors.ChunkVec();
  const total = [0];
  fill(vector, size);
  function step(): void {
    let sum = 0;
    for (const chunk of vector.chunks()) for (let i = 0; i < chunk.length; i++) sum += chunk[i]!;
    total[0] = sum;
  }
  return { step, read: () => total };
};

function runCrowd(): void {
  for (const type of ['i32', 'f32', 'u8', 'u16', 'i16', 'u32'] as const) {
    const [chunked, uniform, packed] = [new ChunkVec(type), new UniVec(), new PackedVec()];
    for (let i = 0; i < 200; i++) {
      chunked.push(i);
      uniform.push(type, chunked.get(i));
      packed.push(type, uniform.get(type, i));
      packed.get(type, i);
    }
  }
}

runCrowd();
