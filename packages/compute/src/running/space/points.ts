import type { Routines } from '../../backends/routines.js';
import type { NumberArray, Reusable } from '../memory/workspace.js';
import type { Workshop } from './workshop.js';

/** The positions of some entities, by their numbers from 1. The number 0 is nowhere: its coordinates are NaN. */
export class Points {
  readonly type: 'f32' | 'f64';
  readonly coordinates: readonly Reusable[];
  count = 0;
  /** The bounds of the finite coordinates on each of three axes. In a plane, those of the third are 0. */
  readonly low: Float64Array = new Float64Array(3);
  readonly high: Float64Array = new Float64Array(3);
  readonly #routines: Routines;
  readonly #bounds = new Float64Array(2);

  constructor(workshop: Workshop, type: 'f32' | 'f64', axes: number) {
    this.type = type;
    this.#routines = workshop.routines;
    this.coordinates = Array.from({ length: axes }, () => workshop.workspace.array(type));
  }

  /** Finds the bounds of new coordinates. Where space wraps, it brings those that are far outside it back in. */
  measure(count: number, periods: Float64Array): void {
    this.count = count;
    for (let axis = 0; axis < this.coordinates.length; axis++) {
      const values = this.coordinates[axis]!.array;
      const period = periods[axis]!;
      this.#bound(axis, values);
      if (period === 0 || (this.low[axis]! >= -period / 2 && this.high[axis]! <= period)) continue;
      fold(values, count, period);
      this.#bound(axis, values);
    }
  }

  #bound(axis: number, values: NumberArray): void {
    const bounds = this.#bounds;
    this.#routines.bound(values, this.count, bounds);
    const isEmpty = bounds[0]! > bounds[1]!;
    this.low[axis] = isEmpty ? 0 : bounds[0]!;
    this.high[axis] = isEmpty ? 0 : bounds[1]!;
  }
}

/**
 * Space may begin at 0 or be centred on it, and coordinates of either kind stay exact. Afterwards any two are at
 * most one and a half periods apart.
 */
function fold(values: NumberArray, count: number, period: number): void {
  for (let i = 1; i <= count; i++) {
    const value = values[i]!;
    if (value >= -period / 2 && value <= period) continue;
    const rest = value % period;
    values[i] = rest < 0 ? rest + period : rest;
  }
}
