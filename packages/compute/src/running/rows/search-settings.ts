import { describeValue } from '@orrery/diagnostics/checks';
import { badSearch } from '../../errors/running.js';
import type { SearchLayout } from '../../lowering/layout.js';
import type { Search } from '../../tasks/parameter-types.js';
import type { Lengths } from '../space/spatial-index.js';
import type { UniformBlock } from '../uniforms/block.js';

/** The lengths whose squares and inverses each type holds with all their bits. */
const LIMITS = { f32: [1e-18, 1e18], f64: [1e-150, 1e150] } as const;

/** The radius and periods that a run gave one `nearby` parameter, rounded to the type of the position. */
export class SearchSettings implements Lengths {
  radius = 0;
  readonly periods: Float64Array = new Float64Array(3);
  readonly layout: SearchLayout;
  readonly #kernel: string;

  constructor(kernel: string, layout: SearchLayout) {
    this.#kernel = kernel;
    this.layout = layout;
  }

  /** Checks what a run was given, and writes it into the uniforms. */
  take(given: unknown, uniforms: UniformBlock): void {
    const { axes, numbers } = this.layout;
    if (typeof given !== 'object' || given === null) this.#refuse(`it was given ${describeValue(given)}`);
    for (const key in given) {
      if (key !== 'radius' && key !== 'period') this.#refuse(`there is no setting ${describeValue(key)}`);
    }
    const { radius, period } = given as Search;
    const isList = Array.isArray(period) || ArrayBuffer.isView(period);
    if (period !== undefined && (!isList || period.length !== axes.length)) {
      this.#refuse(
        `its period must be an array of ${axes.length} lengths, one for each axis of the position`,
      );
    }
    this.radius = this.#length('its radius', radius);
    this.#write(uniforms, numbers, this.radius * this.radius);
    for (let axis = 0; axis < axes.length; axis++) {
      const length = period ? this.#length('a length in its period', period[axis]) : 0;
      this.periods[axis] = length;
      this.#write(uniforms, numbers + 1 + 2 * axis, length);
      this.#write(uniforms, numbers + 2 + 2 * axis, length && 1 / length);
    }
  }

  #length(what: string, value: unknown): number {
    const { type } = this.layout;
    const limits = LIMITS[type];
    if (typeof value === 'number' && value >= limits[0] && value <= limits[1]) {
      return type === 'f32' ? Math.fround(value) : value;
    }
    return this.#refuse(
      `${what} is ${describeValue(value)}, not a number from ${limits[0]} to ${limits[1].toExponential()}`,
    );
  }

  #write(uniforms: UniformBlock, slot: number, value: number): void {
    if (this.layout.type === 'f32') uniforms.floats[slot * 2] = value;
    else uniforms.doubles[slot] = value;
  }

  #refuse(problem: string): never {
    throw badSearch(this.#kernel, this.layout.name, problem);
  }
}
