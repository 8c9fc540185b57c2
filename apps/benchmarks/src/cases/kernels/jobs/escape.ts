import type { Workload } from '../../../harness/case.js';

/** A point that has not escaped after this many turns counts as inside the Mandelbrot set. */
export const MAX_TURNS = 64;

/** Roughly the square of the complex plane that the picture shows. */
export const VIEW = { left: -2, top: -1.5, width: 3 } as const;

/** At the set's edge, f32 and f64 disagree about single points. So lines are compared, to this share. */
export const LINE_TOLERANCE = 5e-3;

/** The points of a square picture, line by line. */
export interface Picture {
  readonly side: number;
  /** The distance from one point to the next. */
  readonly pixel: number;
  readonly re: Float32Array;
  readonly im: Float32Array;
}

/** The smallest picture that has `size` points. */
export function startPicture(size: number): Picture {
  const side = Math.ceil(Math.sqrt(size));
  // A multiple of 1/1024, so that f32 holds every point exactly.
  const pixel = Math.round((VIEW.width / side) * 1024) / 1024;
  return {
    side,
    pixel,
    re: Float32Array.from({ length: side * side }, (_, i) => VIEW.left + (i % side) * pixel),
    im: Float32Array.from({ length: side * side }, (_, i) => VIEW.top + Math.floor(i / side) * pixel),
  };
}

/** The turns of each line of a picture, added up. */
export function lineTotals(turns: ArrayLike<number>, side: number): Float64Array {
  const totals = new Float64Array(side);
  for (let i = 0; i < turns.length; i++) totals[Math.floor(i / side)]! += turns[i]!;
  return totals;
}

function turnsOf(re: number, im: number): number {
  let z = { re: 0, im: 0 };
  for (let turn = 0; turn < MAX_TURNS; turn++) {
    if (z.re ** 2 + z.im ** 2 > 4) return turn;
    z = { re: z.re ** 2 - z.im ** 2 + re, im: 2 * z.re * z.im + im };
  }
  return MAX_TURNS;
}

/** The model of escape_time. */
export function escapeModel(size: number): Workload {
  const { side, re, im } = startPicture(size);
  let turns: ArrayLike<number> = [];
  return {
    step() {
      turns = re.map((_, i) => turnsOf(re[i]!, im[i]!));
    },
    read: () => lineTotals(turns, side),
  };
}
