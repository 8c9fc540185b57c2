import type { Vectors } from '../../ecs/bodies.js';

/** A counting-sorted grid over a cube that wraps around. Its arrays never change, only their contents. */
export interface PeriodicGrid {
  readonly cells: number;
  /** Where each cell begins in the sorted order, and then where the last one ends. */
  readonly starts: Int32Array;
  /** The atom at each place of the sorted order. */
  readonly order: Int32Array;
  /** x, y and z of each atom, in the sorted order. */
  readonly sorted: Float64Array;
  /** What `findRanges` found: the start, the end and the image of each range. */
  readonly ranges: Int32Array;
  /** x, y and z of the shift of each of the 27 images of the cube. */
  readonly shifts: Float64Array;
  /** Wraps the atoms into the cube, and sorts them. */
  sort(): void;
  /** Lists the runs of sorted atoms around a cell in `ranges`, and returns how much of it they fill. */
  findRanges(cell: number): number;
}

// Cells that follow each other along x make one run, so thin ones cost nothing and leave a quarter fewer to test.
const SLICES = 4;

/** A grid in which the ranges around a cell hold every atom within `reach` of it. */
export function periodicGrid({ x, y, z }: Vectors<Float64Array>, side: number, reach: number): PeriodicGrid {
  const count = x.length;
  const width = Math.floor(side / reach);
  const length = width * SLICES;
  const cells = length * width * width;
  const starts = new Int32Array(cells + 1);
  const cellOf = new Int32Array(count);
  const order = new Int32Array(count);
  const sorted = new Float64Array(count * 3);
  const ranges = new Int32Array(27 * 3);
  const shifts = Float64Array.from(
    { length: 27 * 3 },
    (_, at) => ((Math.floor(at / 3 / 3 ** (at % 3)) % 3) - 1) * side,
  );
  const wrap = (place: number): number => place - side * Math.floor(place / side);
  const slot = (place: number, slots: number): number => Math.min(slots - 1, ((place * slots) / side) | 0);
  const imageOf = (at: number): number => (at < 0 ? 0 : at < width ? 1 : 2);

  function sort(): void {
    starts.fill(0);
    for (let i = 0; i < count; i++) {
      x[i] = wrap(x[i]!);
      y[i] = wrap(y[i]!);
      z[i] = wrap(z[i]!);
      cellOf[i] = (slot(z[i]!, width) * width + slot(y[i]!, width)) * length + slot(x[i]!, length);
      starts[cellOf[i]!]!++;
    }
    for (let cell = 1; cell <= cells; cell++) starts[cell]! += starts[cell - 1]!;
    for (let i = 0; i < count; i++) {
      const at = --starts[cellOf[i]!]!;
      order[at] = i;
      sorted[at * 3] = x[i]!;
      sorted[at * 3 + 1] = y[i]!;
      sorted[at * 3 + 2] = z[i]!;
    }
  }

  function addRange(filled: number, firstCell: number, lastCell: number, image: number): number {
    ranges[filled] = starts[firstCell]!;
    ranges[filled + 1] = starts[lastCell + 1]!;
    ranges[filled + 2] = image;
    return filled + 3;
  }

  function findRanges(cell: number): number {
    const cx = cell % length;
    const cy = ((cell / length) | 0) % width;
    const cz = (cell / length / width) | 0;
    let filled = 0;
    for (let atZ = cz - 1; atZ <= cz + 1; atZ++) {
      for (let atY = cy - 1; atY <= cy + 1; atY++) {
        const first = (((atZ + width) % width) * width + ((atY + width) % width)) * length;
        const last = first + length - 1;
        const from = first + cx - SLICES;
        const to = first + cx + SLICES;
        const image = imageOf(atZ) * 9 + imageOf(atY) * 3 + 1;
        filled = addRange(filled, Math.max(first, from), Math.min(last, to), image);
        if (from < first) filled = addRange(filled, from + length, last, image - 1);
        if (to > last) filled = addRange(filled, first, to - length, image + 1);
      }
    }
    return filled;
  }

  return { cells, starts, order, sorted, ranges, shifts, sort, findRanges };
}
