import { PlanWord, RANGE_WRAPS } from '../../graph/search-format.js';
import type { NumberArray, Reusable, Workspace } from '../memory/workspace.js';
import { RangeList } from './range-list.js';
import type { SortedPoints } from './sorted-points.js';

/** A bound on the relative error of an offset or a distance, with plenty to spare. */
const ROUNDING = { f32: 2 ** -20, f64: 2 ** -48 } as const;

/** Finds the ranges of candidates around each group of four rows. */
export class GroupPlanner {
  readonly plans: Reusable<Int32Array>;
  readonly ranges: RangeList;
  readonly #rounding: number;
  /** The three lowest and the three highest coordinates that a neighbour can have. */
  readonly #box = new Float64Array(6);
  readonly #shifted = new Float64Array(6);
  /** A box that stays strictly within this one reaches no point round an edge. */
  readonly #inner = new Float64Array(6);
  /** The longest sides of a box that is searched as one. Rows that are farther apart each get their own. */
  readonly #longest = new Float64Array(3);
  #periods: Float64Array = new Float64Array(3);
  #reach = 0;

  constructor(workspace: Workspace, type: 'f32' | 'f64') {
    this.plans = workspace.array('i32');
    this.ranges = new RangeList(workspace);
    this.#rounding = ROUNDING[type];
  }

  plan(
    rows: readonly NumberArray[],
    count: number,
    targets: SortedPoints,
    radius: number,
    periods: Float64Array,
  ): void {
    const { ranges } = this;
    const plans = this.plans.reserve(count);
    this.#prepare(targets, radius, periods);
    ranges.clear();
    for (let row = 0; row < count; row += 4) {
      const first = ranges.end;
      let wraps = 0;
      if (this.#enclose(rows, row, 4)) {
        wraps = this.#search(targets);
        if (wraps !== 0) ranges.join(first);
      } else {
        for (let lane = 0; lane < 4; lane++)
          if (this.#enclose(rows, row + lane, 1)) wraps |= this.#search(targets);
        ranges.join(first);
      }
      plans[row + PlanWord.FIRST] = first;
      plans[row + PlanWord.END] = ranges.end;
      plans[row + PlanWord.WRAPS] = wraps;
    }
  }

  #prepare({ points, index }: SortedPoints, radius: number, periods: Float64Array): void {
    this.#reach = radius * (1 + this.#rounding);
    this.#periods = periods;
    for (let axis = 0; axis < 3; axis++) {
      const step = periods[axis]! * (1 - this.#rounding) || Number.POSITIVE_INFINITY;
      this.#inner[axis] = points.high[axis]! - step;
      this.#inner[axis + 3] = points.low[axis]! + step;
      this.#longest[axis] = 2 * this.#reach + (axis === 0 ? 12 : 1.5) * Math.max(index.cell[axis]!, radius);
    }
  }

  /** Puts the box around some rows. False if it is too large, or none of them is anywhere. */
  #enclose(rows: readonly NumberArray[], first: number, count: number): boolean {
    const box = this.#box;
    for (let axis = 0; axis < rows.length; axis++) {
      const values = rows[axis]!;
      let low = Number.POSITIVE_INFINITY;
      let high = Number.NEGATIVE_INFINITY;
      for (let row = first; row < first + count; row++) {
        const value = values[row]!;
        if (value < low) low = value;
        if (value > high) high = value;
      }
      const side = high - low;
      if (!(side >= 0 && side + 2 * this.#reach <= this.#longest[axis]!)) return false;
      box[axis] = low - this.#reach;
      box[axis + 3] = high + this.#reach;
    }
    return true;
  }

  /** Adds the ranges of the box, and gives a bit for each axis on which it reaches round an edge. */
  #search(targets: SortedPoints): number {
    const box = this.#box;
    const { low, high } = targets.points;
    let wraps = 0;
    let isBeside = false;
    for (let axis = 0; axis < 3; axis++) {
      isBeside ||= box[axis]! > high[axis]! || box[axis + 3]! < low[axis]!;
      if (box[axis]! <= this.#inner[axis]! || box[axis + 3]! >= this.#inner[axis + 3]!) wraps |= 1 << axis;
    }
    if (wraps !== 0) this.#searchImages(targets, 2, 0);
    else if (!isBeside) targets.index.addRanges(box, this.ranges, 0);
    return wraps;
  }

  /** Searches the box and its images a period away, along this axis and the lower ones. */
  #searchImages(targets: SortedPoints, axis: number, flags: number): void {
    if (axis < 0) {
      targets.index.addRanges(this.#shifted, this.ranges, flags);
      return;
    }
    const period = this.#periods[axis]!;
    const { low, high } = targets.points;
    for (let turn = period === 0 ? 0 : -1; turn <= (period === 0 ? 0 : 1); turn++) {
      const margin = turn === 0 ? 0 : period * this.#rounding;
      const from = this.#box[axis]! + turn * period - margin;
      const to = this.#box[axis + 3]! + turn * period + margin;
      if (to < low[axis]! || from > high[axis]!) continue;
      this.#shifted[axis] = from;
      this.#shifted[axis + 3] = to;
      this.#searchImages(targets, axis - 1, turn === 0 ? flags : RANGE_WRAPS);
    }
  }
}
