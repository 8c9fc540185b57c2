import type { NumberArray } from '../running/memory/workspace.js';

/** A box divided into cells. Each list has an entry for x, y and z, in the type of the coordinates. */
export interface Cells {
  /** Whether the coordinates are f32. */
  readonly isSingle: boolean;
  readonly low: Float64Array;
  /** Cells per unit of length. */
  readonly scale: Float64Array;
  /** The last cell along each axis. The outermost cells also hold all that is beyond them. */
  readonly last: Int32Array;
  /** The cells, with one more after each strip along x. One for the points that are not finite follows them. */
  count: number;
}

/** What decides where the neighbours of a group of rows can be. Each list has an entry for x, y and z. */
export interface Reach {
  /** The radius, with a margin for rounding. */
  readonly distance: Float64Array;
  /** The longest sides of a group that is searched as one. Rows that are farther apart are searched one by one. */
  readonly longest: Float64Array;
  /** The bounds of the candidates. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** A box that stays strictly between these reaches no candidate round an edge. */
  readonly innerLow: Float64Array;
  readonly innerHigh: Float64Array;
  /** 0 where space does not wrap. */
  readonly period: Float64Array;
  /** How much wider a box is made when it is moved by a period. */
  readonly margin: Float64Array;
}

/** The ranges of candidates, as `search-format.ts` describes them. */
export interface Ranges {
  readonly words: Int32Array;
  /** The index of the next word. */
  end: number;
}

/** The most words of ranges that `planGroups` writes for one group. */
export const MAX_GROUP_WORDS = 256;

/** Puts arrays into another order. It may wait with all of them until `run`, to share them among threads. */
export interface Picker {
  /** Forgets what was added. */
  clear(): void;
  /** Asks for `target[i] = source[picks[first + i]]`, for arrays of one type. */
  add(target: NumberArray, source: NumberArray, picks: Int32Array, first: number, count: number): void;
  run(): void;
  free(): void;
}

/**
 * The loops that copy and sort entities around a run. WebAssembly takes a quarter of the time for them, so each
 * back end has its own. Coordinates are by an entity's number, from 1; they are NaN at 0 and for 3 past the last.
 */
export interface Routines {
  /** `target.set(source, at)`, for arrays of one type. */
  copy(target: NumberArray, at: number, source: NumberArray): void;
  /** Copies the row `picks[i + 1]` of the source to the row `i` of the target. Each has `width` elements. */
  pickRows(target: NumberArray, source: NumberArray, picks: Int32Array, count: number, width: number): void;
  /** Writes the lowest and the highest finite coordinate into `bounds`. */
  bound(values: NumberArray, count: number, bounds: Float64Array): void;
  /** Notes the cell of each point, and counts the points of each cell. */
  count(
    coordinates: readonly NumberArray[],
    count: number,
    cells: Cells,
    cellOf: Int32Array,
    counts: Int32Array,
  ): void;
  /** Turns each count into the place after its cell. Strips begin at multiples of four. */
  accumulate(counts: Int32Array, cells: Cells): void;
  /** Turns each point's cell into its place, and each cell's end into its start, and lists the points in order. */
  place(places: Int32Array, count: number, ends: Int32Array, order: Int32Array): void;
  /**
   * Plans the groups from a row on, while they are of the usual kind and there is room. Gives the row at which it
   * stopped. It only saves time: the planner finds the same neighbours, in the same order, without it.
   */
  planGroups(
    rows: readonly NumberArray[],
    from: number,
    to: number,
    cells: Cells,
    starts: Int32Array,
    reach: Reach,
    plans: Int32Array,
    ranges: Ranges,
  ): number;
}

/**
 * The cell of `values[index]` along one axis. It is rounded as in WebAssembly, so that both sort alike. The
 * coordinate comes in its array, since passing a double to a function allocates.
 */
export function cellAlong(
  { low, scale, last, isSingle }: Cells,
  axis: number,
  values: NumberArray,
  index: number,
): number {
  const offset = values[index]! - low[axis]!;
  const cell = isSingle ? Math.fround(Math.fround(offset) * scale[axis]!) : offset * scale[axis]!;
  return cell > 0 ? Math.min(cell, last[axis]!) | 0 : 0;
}

/** The next multiple of four. */
export function toFours(count: number): number {
  return (count + 3) & ~3;
}
