import { type Cells, cellAlong, type Routines } from '../../backends/routines.js';
import type { NumberArray, Reusable } from '../memory/workspace.js';
import type { Ordering } from './ordering.js';
import type { Points } from './points.js';
import type { RangeList } from './range-list.js';
import { CELLS_PER_RADIUS, type Lengths, type SpatialIndex } from './spatial-index.js';
import type { Workshop } from './workshop.js';

/** More cells than this for each point would cost more to clear than they save. */
const CELLS_PER_POINT = 3;
/** The points that share a point's cell, on average, above which cells that are too large count as crowded. */
const CROWD = 12;
const SAMPLES = 128;
const MAX_REFINEMENT = 8;

/** A counting sort into the cells of a box. It is the quickest index, and suits points that are spread evenly. */
export class Grid implements SpatialIndex {
  readonly cell: Float64Array = new Float64Array(3);
  readonly #low = new Float64Array(3);
  readonly #high = new Float64Array(3);
  readonly cells: Cells;
  readonly #routines: Routines;
  readonly #coordinates: NumberArray[] = [];
  /** The first place of each cell. Each strip has one more entry for its end, and one for the unplaced follows all. */
  readonly #starts: Reusable<Int32Array>;
  readonly #samples = new Float64Array(SAMPLES);
  /** Along x. */
  #cellLength = 0;

  constructor(workshop: Workshop, type: 'f32' | 'f64') {
    this.#routines = workshop.routines;
    const [low, scale, last] = [new Float64Array(3), new Float64Array(3), new Int32Array(3)];
    this.cells = { isSingle: type === 'f32', low, scale, last, count: 0 };
    this.#starts = workshop.workspace.array('i32');
  }

  get starts(): Int32Array {
    return this.#starts.array;
  }

  /** Sorts the points, unless it would put many in one cell that are not near each other. */
  sort(points: Points, lengths: Lengths, ordering: Ordering): boolean {
    const { radius } = lengths;
    const budget = CELLS_PER_POINT * points.count + 64;
    this.#low.set(points.low);
    this.#high.set(points.high);
    this.#cellLength = radius / CELLS_PER_RADIUS;
    const isTrimmed = this.#divide(lengths) > budget;
    if (isTrimmed) this.#trim(points, lengths);
    while (this.#cellLength < Number.MAX_VALUE / 2 && this.#divide(lengths) > budget)
      this.#cellLength *= 1.25;
    // Where points are dense, shorter cells order them better, and the rows of a group then lie closer together.
    const spare = points.count / this.cells.count;
    if (spare > 1) this.#cellLength /= Math.min(spare, MAX_REFINEMENT);
    const cells = this.#divide(lengths);
    if (!(cells <= budget)) return false;

    const counts = this.#starts.reserve(cells + 1).fill(0, 0, cells + 1);
    const places = ordering.places.reserve(points.count + 1);
    for (let axis = 0; axis < points.coordinates.length; axis++)
      this.#coordinates[axis] = points.coordinates[axis]!.array;
    this.#routines.count(this.#coordinates, points.count, this.cells, places, counts);
    if (isTrimmed && this.#isCrowded(counts, cells, points.count, this.#cellLength > radius)) return false;
    this.#routines.accumulate(counts, this.cells);
    this.#routines.place(places, points.count, counts, ordering.clear(counts[cells]!));
    return true;
  }

  addRanges(box: Float64Array, ranges: RangeList, flags: number): void {
    const { cells, starts } = this;
    const { last } = cells;
    const fromX = cellAlong(cells, 0, box, 0);
    const toX = cellAlong(cells, 0, box, 3) + 1;
    const fromY = cellAlong(cells, 1, box, 1);
    const toY = cellAlong(cells, 1, box, 4);
    const toZ = cellAlong(cells, 2, box, 5);
    for (let z = cellAlong(cells, 2, box, 2); z <= toZ; z++) {
      for (let y = fromY; y <= toY; y++) {
        const strip = (z * (last[1]! + 1) + y) * (last[0]! + 2);
        ranges.add(starts[strip + fromX]!, starts[strip + toX]!, flags);
      }
    }
  }

  /** Divides the box into cells that are at least as wide as the radius, and gives their number. */
  #divide({ radius }: Lengths): number {
    let cells = 1;
    for (let axis = 0; axis < 3; axis++) {
      // A little wider, so that rounding does not make a search reach a fourth strip.
      const size = (axis === 0 ? this.#cellLength : Math.max(this.#cellLength, radius)) * 1.0001;
      const last = Math.floor((this.#high[axis]! - this.#low[axis]!) / size);
      this.cell[axis] = size;
      this.cells.low[axis] = this.cells.isSingle ? Math.fround(this.#low[axis]!) : this.#low[axis]!;
      this.cells.scale[axis] = this.cells.isSingle ? Math.fround(1 / size) : 1 / size;
      this.cells.last[axis] = last;
      cells *= last + (axis === 0 ? 2 : 1);
    }
    this.cells.count = cells | 0;
    return cells;
  }

  /** Shrinks the box to where nearly all points are, so that a few strays do not stretch its cells. */
  #trim({ coordinates, count }: Points, { radius }: Lengths): void {
    for (let axis = 0; axis < coordinates.length && count >= SAMPLES; axis++) {
      const samples = this.#samples;
      const values = coordinates[axis]!.array;
      // Steps of the golden ratio fall in with no pattern in the order of the points.
      for (let i = 0; i < SAMPLES; i++)
        samples[i] = values[1 + Math.floor(((i * 0.6180339887498949) % 1) * count)]!;
      samples.sort();
      const margin = (samples[SAMPLES - 4]! - samples[3]!) / 8 + radius;
      if (!Number.isFinite(margin)) continue;
      this.#low[axis] = Math.max(this.#low[axis]!, samples[3]! - margin);
      this.#high[axis] = Math.min(this.#high[axis]!, samples[SAMPLES - 4]! + margin);
    }
  }

  /** Points in one small cell are truly near each other. Only large cells and the outermost can be crowded. */
  #isCrowded(counts: Int32Array, cells: number, points: number, areLarge: boolean): boolean {
    const { last } = this.cells;
    const [lastX, lastY, lastZ] = [last[0]!, last[1]!, last[2]!];
    let pairs = 0;
    for (let strip = 0, first = 0; first < cells; strip++, first += lastX + 2) {
      const y = strip % (lastY + 1);
      const z = Math.floor(strip / (lastY + 1));
      const isOuter = y === 0 || y === lastY || (lastZ > 0 && (z === 0 || z === lastZ));
      const step = areLarge || isOuter ? 1 : Math.max(lastX, 1);
      for (let x = 0; x <= lastX; x += step) pairs += counts[first + x]! ** 2;
    }
    return pairs > CROWD * points;
  }
}
