import type { RangeList } from './range-list.js';

/** Cells along x are a fraction of the radius, so that a range ends soon after its last neighbour. */
export const CELLS_PER_RADIUS = 4;

/** The lengths of a search. They travel in an object, since passing a double to a function allocates. */
export interface Lengths {
  readonly radius: number;
  /** For each of three axes. It is 0 where space does not wrap. */
  readonly periods: Float64Array;
}

/** Sorted points. They lie in strips along x, each as wide and high as the radius or more, and are ordered in each. */
export interface SpatialIndex {
  /** The size of a cell along each axis. */
  readonly cell: Float64Array;
  /** Adds ranges that hold all points within a box: its three lowest coordinates, and then its three highest. */
  addRanges(box: Float64Array, ranges: RangeList, flags: number): void;
}
