import type { Workload } from '../../harness/case.js';

// The models of the cases that reach entities by id, walk a tree, or count up one column.

/** Indexes below `size` in a fixed order that jumps about, as ids that entities hold of each other do. */
export function scattered(size: number): number[] {
  const key = (index: number): number => Math.imul(index + 1, 0x9e3779b1) >>> 0;
  return Array.from({ length: size }, (_, index) => index).sort((a, b) => key(a) - key(b));
}

/** Where the point with this index starts. */
export function startPoint(index: number): { x: number; y: number } {
  return { x: index + 0.5, y: (index % 7) + 0.25 };
}

/** Sums both fields of every point. */
export function readModel(size: number): Workload {
  const points = scattered(size).map(startPoint);
  let sum = 0;
  return {
    step() {
      for (const { x, y } of points) sum += x + y;
    },
    read: () => [sum],
  };
}

/** Writes both fields of every point, with new values in each step. */
export function writeModel(size: number): Workload {
  let points = scattered(size).map(startPoint);
  let steps = 0;
  return {
    step() {
      steps++;
      points = points.map((_, i) => ({ x: i + 0.5, y: steps + 0.25 }));
    },
    read: () => points.flatMap(({ x, y }) => [x, y]),
  };
}

/** The parent of a node of the tree, in which each has four children. Node 0 is the root. */
export function parentOf(index: number): number {
  return (index - 1) >> 2;
}

/** What a node adds to its parent's total. */
export function offsetOf(index: number): number {
  return (index % 5) + 0.5;
}

/** Moves the root, then makes each node's total that of its parent plus its own offset. */
export function treeModel(size: number): Workload {
  const totals = new Float64Array(size);
  return {
    step() {
      totals[0]!++;
      for (let i = 1; i < size; i++) totals[i] = totals[parentOf(i)]! + offsetOf(i);
    },
    read: () => totals,
  };
}

/** Adds one to every value. */
export function countModel(size: number): Workload {
  const values = new Int32Array(size);
  return {
    step() {
      for (let i = 0; i < size; i++) values[i]!++;
    },
    read: () => values,
  };
}
