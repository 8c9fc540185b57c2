import type { Reusable, Workspace } from '../memory/workspace.js';
import { type Ordering, toFours } from './ordering.js';
import type { Points } from './points.js';
import type { RangeList } from './range-list.js';
import { CELLS_PER_RADIUS, type SpatialIndex } from './spatial-index.js';

/** More cells than this for each point would cost more to clear than they save. */
const CELLS_PER_POINT = 3;
/** The points that share a point's cell, on average, above which cells that are too large count as crowded. */
const CROWD = 12;
const SAMPLES = 128;

/** The cell along one axis. The outermost cells also hold all that is beyond them. */
function cellAt(offset: number, scale: number, last: number): number {
  const cell = offset * scale;
  return cell > 0 ? (cell < last ? cell | 0 : last) : 0;
}

/** A counting sort into the cells of a box. It is the quickest index, and suits points that are spread evenly. */
export class Grid implements SpatialIndex {
  readonly cell: Float64Array = new Float64Array(3);
  readonly #low = new Float64Array(3);
  readonly #high = new Float64Array(3);
  readonly #scale = new Float64Array(3);
  /** The last cell along each axis. */
  readonly #last = new Int32Array(3);
  /** The first place of each cell. Each strip has one more entry for its end, and one for the unplaced follows all. */
  readonly #starts: Reusable<Int32Array>;
  readonly #samples = new Float64Array(SAMPLES);

  constructor(workspace: Workspace) {
    this.#starts = workspace.array('i32');
  }

  /** Sorts the points, unless it would put many in one cell that are not near each other. */
  sort(points: Points, radius: number, ordering: Ordering): boolean {
    const budget = CELLS_PER_POINT * points.count + 64;
    this.#low.set(points.low);
    this.#high.set(points.high);
    const isTrimmed = this.#divide(radius / CELLS_PER_RADIUS, radius) > budget;
    if (isTrimmed) this.#trim(points, radius);
    let size = radius / CELLS_PER_RADIUS;
    while (size < Number.MAX_VALUE / 2 && this.#divide(size, Math.max(size, radius)) > budget) size *= 1.25;
    const cells = this.#divide(size, Math.max(size, radius));
    if (!(cells <= budget)) return false;

    const counts = this.#starts.reserve(cells + 1).fill(0, 0, cells + 1);
    const places = ordering.places.reserve(points.count + 1);
    this.#count(points, counts, places, cells);
    if (isTrimmed && this.#isCrowded(counts, cells, points.count, size > radius)) return false;
    const order = ordering.clear(this.#accumulate(counts, cells));
    for (let number = points.count; number > 0; number--) {
      const place = --counts[places[number]!]!;
      places[number] = place;
      order[place] = number;
    }
    return true;
  }

  addRanges(box: Float64Array, ranges: RangeList, flags: number): void {
    const low = this.#low;
    const scale = this.#scale;
    const last = this.#last;
    const starts = this.#starts.array;
    const fromX = cellAt(box[0]! - low[0]!, scale[0]!, last[0]!);
    const toX = cellAt(box[3]! - low[0]!, scale[0]!, last[0]!) + 1;
    const fromY = cellAt(box[1]! - low[1]!, scale[1]!, last[1]!);
    const toY = cellAt(box[4]! - low[1]!, scale[1]!, last[1]!);
    const toZ = cellAt(box[5]! - low[2]!, scale[2]!, last[2]!);
    for (let z = cellAt(box[2]! - low[2]!, scale[2]!, last[2]!); z <= toZ; z++) {
      for (let y = fromY; y <= toY; y++) {
        const strip = (z * (last[1]! + 1) + y) * (last[0]! + 2);
        ranges.add(starts[strip + fromX]!, starts[strip + toX]!, flags);
      }
    }
  }

  /** Divides the box into cells of this length and width, and gives their number. */
  #divide(length: number, width: number): number {
    let cells = 1;
    for (let axis = 0; axis < 3; axis++) {
      // A little wider, so that rounding does not make a search reach a fourth strip.
      const size = (axis === 0 ? length : width) * 1.0001;
      const last = Math.floor((this.#high[axis]! - this.#low[axis]!) / size);
      this.cell[axis] = size;
      this.#scale[axis] = 1 / size;
      this.#last[axis] = last;
      cells *= last + (axis === 0 ? 2 : 1);
    }
    return cells;
  }

  /** Shrinks the box to where nearly all points are, so that a few strays do not stretch its cells. */
  #trim({ coordinates, count }: Points, radius: number): void {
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

  /** Counts the points of each cell, and notes the cell of each. Those that are not finite go into `nowhere`. */
  #count({ coordinates, count }: Points, counts: Int32Array, cells: Int32Array, nowhere: number): void {
    const [xs, ys, zs] = [coordinates[0]!.array, coordinates[1]!.array, coordinates[2]?.array];
    const [lowX, lowY, lowZ] = [this.#low[0]!, this.#low[1]!, this.#low[2]!];
    const [scaleX, scaleY, scaleZ] = [this.#scale[0]!, this.#scale[1]!, this.#scale[2]!];
    const [lastX, lastY, lastZ] = [this.#last[0]!, this.#last[1]!, this.#last[2]!];
    for (let number = 1; number <= count; number++) {
      const [x, y, z] = [xs[number]!, ys[number]!, zs ? zs[number]! : 0];
      const strip = cellAt(z - lowZ, scaleZ, lastZ) * (lastY + 1) + cellAt(y - lowY, scaleY, lastY);
      const isSomewhere = x - x + (y - y) + (z - z) === 0;
      const cell = isSomewhere ? strip * (lastX + 2) + cellAt(x - lowX, scaleX, lastX) : nowhere;
      cells[number] = cell;
      counts[cell]!++;
    }
  }

  /** Points in one small cell are truly near each other. Only large cells and the outermost can be crowded. */
  #isCrowded(counts: Int32Array, cells: number, points: number, areLarge: boolean): boolean {
    const [lastX, lastY, lastZ] = [this.#last[0]!, this.#last[1]!, this.#last[2]!];
    let pairs = 0;
    for (let strip = 0, first = 0; first < cells; strip++, first += lastX + 2) {
      const [y, z] = [strip % (lastY + 1), Math.floor(strip / (lastY + 1))];
      const isOuter = y === 0 || y === lastY || (lastZ > 0 && (z === 0 || z === lastZ));
      const step = areLarge || isOuter ? 1 : Math.max(lastX, 1);
      for (let x = 0; x <= lastX; x += step) pairs += counts[first + x]! ** 2;
    }
    return pairs > CROWD * points;
  }

  /** Turns each count into the place after its cell, and gives the number of places. */
  #accumulate(counts: Int32Array, cells: number): number {
    const stripCells = this.#last[0]! + 2;
    let place = 0;
    for (let cell = 0; cell < cells; place = toFours(place)) {
      for (const end = cell + stripCells; cell < end; cell++) {
        place += counts[cell]!;
        counts[cell] = place;
      }
    }
    counts[cells]! += place;
    return counts[cells]!;
  }
}
