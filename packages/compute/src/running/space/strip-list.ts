import { toFours } from '../../backends/routines.js';
import type { Reusable, Workspace } from '../memory/workspace.js';
import { KeySorter } from './key-sorter.js';
import type { Ordering } from './ordering.js';
import type { Points } from './points.js';
import type { RangeList } from './range-list.js';
import { CELLS_PER_RADIUS, type Lengths, type SpatialIndex } from './spatial-index.js';

/** The first index from `from` up to `to` whose key is at least `corners[corner]`, or for a high corner more. */
function search(keys: Float64Array, from: number, to: number, corners: Float64Array, corner: number): number {
  const key = corners[corner]!;
  let low = from;
  for (let high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    if (corner >= 3 ? keys[middle]! <= key : keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The cell of a coordinate. Where the division overflows, no two are within a cell, so any order will do. */
function keyOf(coordinate: number, size: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Math.floor(coordinate / size), Number.MAX_VALUE));
}

/**
 * A sorted list of the strips that hold any point. It takes a few times longer than a grid, but no longer for any
 * spread of points, however far apart or crowded they are.
 */
export class StripList implements SpatialIndex {
  readonly cell: Float64Array = new Float64Array(3);
  readonly #sorter: KeySorter;
  /** The cell of each point along each axis, as a whole double. It starts from the point with the number 1. */
  readonly #keys: readonly Reusable<Float64Array>[];
  /** The cell along x of the point at each place. */
  readonly #xAt: Reusable<Float64Array>;
  /** For each strip: its cell along y, and its first place and that after its last. */
  readonly #stripYs: Reusable<Float64Array>;
  readonly #stripPlaces: Reusable<Int32Array>;
  /** For each layer of strips: its cell along z, and its first strip. */
  readonly #layerZs: Reusable<Float64Array>;
  readonly #layerStrips: Reusable<Int32Array>;
  #layers = 0;
  /** The cells of the corners of the box being searched. */
  readonly #corners = new Float64Array(6);

  constructor(workspace: Workspace) {
    this.#sorter = new KeySorter(workspace);
    this.#keys = [workspace.array('f64'), workspace.array('f64'), workspace.array('f64')];
    this.#xAt = workspace.array('f64');
    this.#stripYs = workspace.array('f64');
    this.#stripPlaces = workspace.array('i32');
    this.#layerZs = workspace.array('f64');
    this.#layerStrips = workspace.array('i32');
  }

  sort(points: Points, { radius }: Lengths, ordering: Ordering): void {
    const { count } = points;
    this.cell.fill(radius * 1.0001);
    this.cell[0]! /= CELLS_PER_RADIUS;
    this.#takeKeys(points);
    this.#sorter.begin(count);
    this.#sorter.sortBy(this.#keys[0]!);
    this.#sorter.sortBy(this.#keys[1]!);
    const sorted = this.#sorter.sortBy(this.#keys[2]!);
    const places = ordering.places.reserve(count + 1);
    const used = this.#listStrips(sorted, count, places);
    const [order, xAt, xs] = [ordering.clear(used), this.#xAt.reserve(used), this.#keys[0]!.array];
    for (let number = 1; number <= count; number++) {
      order[places[number]!] = number;
      xAt[places[number]!] = xs[number - 1]!;
    }
  }

  addRanges(box: Float64Array, ranges: RangeList, flags: number): void {
    const corners = this.#corners;
    for (let i = 0; i < 6; i++) corners[i] = keyOf(box[i]!, this.cell[i % 3]!);
    const zs = this.#layerZs.array;
    for (
      let layer = search(zs, 0, this.#layers, corners, 2);
      layer < this.#layers && zs[layer]! <= corners[5]!;
      layer++
    ) {
      this.#addLayer(layer, ranges, flags);
    }
  }

  #addLayer(layer: number, ranges: RangeList, flags: number): void {
    const corners = this.#corners;
    const ys = this.#stripYs.array;
    const end = this.#layerStrips.array[layer + 1]!;
    let strip = search(ys, this.#layerStrips.array[layer]!, end, corners, 1);
    for (; strip < end && ys[strip]! <= corners[4]!; strip++) {
      const stop = this.#stripPlaces.array[2 * strip + 1]!;
      const start = search(this.#xAt.array, this.#stripPlaces.array[2 * strip]!, stop, corners, 0);
      ranges.add(start, search(this.#xAt.array, start, stop, corners, 3), flags);
    }
  }

  /** A point that is not finite goes into a last layer, which no search reaches. */
  #takeKeys({ coordinates, count }: Points): void {
    const zs = this.#keys[2]!.reserve(count).fill(0, 0, count);
    for (let axis = coordinates.length - 1; axis >= 0; axis--) {
      const [values, keys] = [coordinates[axis]!.array, this.#keys[axis]!.reserve(count)];
      for (let i = 0; i < count; i++) {
        const value = values[i + 1]!;
        keys[i] = value - value === 0 ? keyOf(value, this.cell[axis]!) : 0;
        if (value - value !== 0) zs[i] = Number.POSITIVE_INFINITY;
      }
    }
  }

  /** Gives each point its place, and returns the number of places. */
  #listStrips(sorted: Int32Array, count: number, places: Int32Array): number {
    const [ys, zs] = [this.#keys[1]!.array, this.#keys[2]!.array];
    const [stripYs, stripPlaces] = [this.#stripYs.reserve(count), this.#stripPlaces.reserve(2 * count)];
    const [layerZs, layerStrips] = [this.#layerZs.reserve(count), this.#layerStrips.reserve(count + 1)];
    let [place, strips, layers] = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      const index = sorted[i]!;
      const isNewLayer = i === 0 || zs[index] !== layerZs[layers - 1];
      if (isNewLayer) {
        layerZs[layers] = zs[index]!;
        layerStrips[layers++] = strips;
      }
      if (isNewLayer || ys[index] !== stripYs[strips - 1]) {
        place = toFours(place);
        stripYs[strips] = ys[index]!;
        stripPlaces[2 * strips++] = place;
      }
      places[index + 1] = place++;
      stripPlaces[2 * strips - 1] = place;
    }
    layerStrips[layers] = strips;
    this.#layers = layers;
    return place;
  }
}
