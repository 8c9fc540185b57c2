import type { Reach, Routines } from '../../backends/routines.js';
import { PlanWord, RANGE_WRAPS, ROUNDING } from '../../graph/search-format.js';
import type { NumberArray, Reusable } from '../memory/workspace.js';
import { Grid } from './grid.js';
import { RangeList } from './range-list.js';
import type { SortedPoints } from './sorted-points.js';
import type { Lengths } from './spatial-index.js';
import type { Workshop } from './workshop.js';

/** The most rows that are planned here before the back end's routine gets another try. */
const MAX_PAUSE = 128;

/** Finds the ranges of candidates around each group of four rows. */
export class GroupPlanner {
  readonly plans: Reusable<Int32Array>;
  readonly ranges: RangeList;
  readonly #rounding: number;
  /** The three lowest and the three highest coordinates that a neighbour can have. */
  readonly #box = new Float64Array(6);
  readonly #shifted = new Float64Array(6);
  readonly #routines: Routines;
  readonly #reach: Reach = {
    distance: new Float64Array(3),
    longest: new Float64Array(3),
    low: new Float64Array(3),
    high: new Float64Array(3),
    innerLow: new Float64Array(3),
    innerHigh: new Float64Array(3),
    period: new Float64Array(3),
    margin: new Float64Array(3),
  };

  constructor({ workspace, routines }: Workshop, type: 'f32' | 'f64') {
    this.plans = workspace.array('i32');
    this.ranges = new RangeList(workspace);
    this.#routines = routines;
    this.#rounding = ROUNDING[type];
  }

  plan(rows: readonly NumberArray[], count: number, targets: SortedPoints, lengths: Lengths): void {
    const { ranges } = this;
    const { index } = targets;
    const plans = this.plans.reserve(count);
    this.#prepare(targets, lengths);
    ranges.clear();
    // Where the routine stops at once, as among scattered rows, it is asked less and less often.
    for (let row = 0, pause = 4; row < count; ) {
      const from = row;
      ranges.makeRoom();
      if (index instanceof Grid) {
        row = this.#routines.planGroups(
          rows,
          row,
          count,
          index.cells,
          index.starts,
          this.#reach,
          plans,
          ranges,
        );
      }
      pause = row === from ? Math.min(pause * 2, MAX_PAUSE) : 4;
      for (const end = Math.min(row + pause, count); row < end; row += 4) this.#planGroup(rows, row, targets);
    }
  }

  #planGroup(rows: readonly NumberArray[], row: number, targets: SortedPoints): void {
    const { ranges } = this;
    const plans = this.plans.array;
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

  #prepare({ points, index }: SortedPoints, { radius, periods }: Lengths): void {
    const reach = this.#reach;
    for (let axis = 0; axis < 3; axis++) {
      const margin = periods[axis]! * this.#rounding;
      const step = periods[axis]! - margin || Number.POSITIVE_INFINITY;
      reach.distance[axis] = radius * (1 + this.#rounding);
      reach.longest[axis] = (axis === 0 ? 12 : 1.5) * Math.max(index.cell[axis]!, radius);
      reach.low[axis] = points.low[axis]!;
      reach.high[axis] = points.high[axis]!;
      reach.innerLow[axis] = points.high[axis]! - step;
      reach.innerHigh[axis] = points.low[axis]! + step;
      reach.period[axis] = periods[axis]!;
      reach.margin[axis] = margin;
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
      if (!(side >= 0 && side <= this.#reach.longest[axis]!)) return false;
      box[axis] = low - this.#reach.distance[axis]!;
      box[axis + 3] = high + this.#reach.distance[axis]!;
    }
    return true;
  }

  /** Adds the ranges of the box, and gives a bit for each axis on which it reaches round an edge. */
  #search(targets: SortedPoints): number {
    const box = this.#box;
    const { low, high, innerLow, innerHigh } = this.#reach;
    let wraps = 0;
    let isBeside = false;
    for (let axis = 0; axis < 3; axis++) {
      isBeside ||= box[axis]! > high[axis]! || box[axis + 3]! < low[axis]!;
      if (box[axis]! <= innerLow[axis]! || box[axis + 3]! >= innerHigh[axis]!) wraps |= 1 << axis;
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
    const period = this.#reach.period[axis]!;
    const { low, high } = targets.points;
    for (let turn = period === 0 ? 0 : -1; turn <= (period === 0 ? 0 : 1); turn++) {
      const margin = turn === 0 ? 0 : this.#reach.margin[axis]!;
      const from = this.#box[axis]! + turn * period - margin;
      const to = this.#box[axis + 3]! + turn * period + margin;
      if (to < low[axis]! || from > high[axis]!) continue;
      this.#shifted[axis] = from;
      this.#shifted[axis + 3] = to;
      this.#searchImages(targets, axis - 1, turn === 0 ? flags : RANGE_WRAPS);
    }
  }
}
