import type { BlockRunner } from '../../../running/memory/block-table.js';
import type { NumberArray, Workspace } from '../../../running/memory/workspace.js';
import {
  type Cells,
  MAX_GROUP_WORDS,
  type Ranges,
  type Reach,
  type Routines,
  toFours,
} from '../../routines.js';
import { instantiate } from '../instantiate.js';
import { Builder, VECTOR_BYTES, VECTORS, WORDS } from './builder.js';
import * as moving from './moving.js';
import { FIRST_REACH_VECTOR, PlanArgument, planGroups, REACH_VECTORS } from './planning.js';
import * as sorting from './sorting.js';

/** Writes a routine for elements of this many bytes, and points of this many axes. */
type Writer = (code: Builder, bytes: number, axes: number) => void;

const floatOf = (bytes: number): sorting.Float => (bytes === 4 ? 'f32' : 'f64');
const bound: Writer = (code, bytes) => sorting.bound(code, floatOf(bytes));
const count: Writer = (code, bytes, axes) => sorting.count(code, floatOf(bytes), axes);
const plan: Writer = (code, bytes, axes) => planGroups(code, floatOf(bytes), axes);

/** A module holds no data, so all worlds share it, and with it the work of optimising it. */
const modules = /* @__PURE__ */ new Map<Writer, WebAssembly.Module[]>();

function variantsOf<T>(all: Map<Writer, T[]>, writer: Writer): T[] {
  if (!all.has(writer)) all.set(writer, []);
  return all.get(writer)!;
}

function compile(writer: Writer, bytes: number, axes: number): WebAssembly.Module {
  const code = new Builder();
  writer(code, bytes, axes);
  return new WebAssembly.Module(code.module());
}

/** The routines in WebAssembly, for arrays in one memory. */
export class WasmRoutines implements Routines {
  readonly #memory: WebAssembly.Memory;
  readonly #runners = new Map<Writer, BlockRunner[]>();
  /** The arguments. */
  readonly #words: Int32Array;
  readonly #floats: Float32Array;
  readonly #doubles: Float64Array;

  constructor(memory: WebAssembly.Memory, workspace: Workspace) {
    this.#memory = memory;
    this.#words = workspace.array('i32').reserve(WORDS + (VECTORS * VECTOR_BYTES) / 4);
    const { buffer, byteOffset, length } = this.#words;
    this.#floats = new Float32Array(buffer, byteOffset, length);
    this.#doubles = new Float64Array(buffer, byteOffset, length / 2);
  }

  copy(target: NumberArray, at: number, source: NumberArray): void {
    // On shared memory, `set` goes byte by byte unless both are aligned alike.
    this.#set(target.byteOffset + at * target.BYTES_PER_ELEMENT, source.byteOffset, source.byteLength, 0);
    this.#run(moving.copy, 0, 0);
  }

  pickRows(target: NumberArray, source: NumberArray, picks: Int32Array, rows: number, width: number): void {
    const rowBytes = width * target.BYTES_PER_ELEMENT;
    this.#set(target.byteOffset, source.byteOffset, picks.byteOffset + 4, rows);
    this.#words[4] = rowBytes;
    this.#run(moving.pickRows, rowBytes % 8 === 0 ? 8 : target.BYTES_PER_ELEMENT, 0);
  }

  bound(values: NumberArray, points: number, bounds: Float64Array): void {
    this.#set(values.byteOffset, points + 1, 0, 0);
    this.#run(bound, values.BYTES_PER_ELEMENT, 0);
    const lanes = this.#doubles;
    const at = WORDS / 2;
    bounds[0] = Math.min(lanes[at]!, lanes[at + 1]!, lanes[at + 2]!, lanes[at + 3]!);
    bounds[1] = Math.max(lanes[at + 4]!, lanes[at + 5]!, lanes[at + 6]!, lanes[at + 7]!);
  }

  count(
    coordinates: readonly NumberArray[],
    points: number,
    cells: Cells,
    cellOf: Int32Array,
    counts: Int32Array,
  ): void {
    const words = this.#words;
    this.#setGrid(coordinates, cells);
    words[3] = points + 1;
    words[4] = cellOf.byteOffset;
    words[5] = counts.byteOffset;
    words[6] = cells.count;
    this.#run(count, coordinates[0]!.BYTES_PER_ELEMENT, coordinates.length);
    // It also counted the NaN before and after the points.
    counts[cells.count]! -= toFours(points + 1) - points;
  }

  accumulate(counts: Int32Array, cells: Cells): void {
    this.#set(counts.byteOffset, cells.count, cells.last[0]! + 2, 0);
    this.#run(sorting.accumulate, 0, 0);
  }

  place(places: Int32Array, points: number, ends: Int32Array, order: Int32Array): void {
    this.#set(places.byteOffset, points, ends.byteOffset, order.byteOffset);
    this.#run(sorting.place, 0, 0);
  }

  planGroups(
    rows: readonly NumberArray[],
    from: number,
    to: number,
    cells: Cells,
    starts: Int32Array,
    reach: Reach,
    plans: Int32Array,
    ranges: Ranges,
  ): number {
    const words = this.#words;
    const bytes = rows[0]!.BYTES_PER_ELEMENT;
    this.#setGrid(rows, cells);
    for (let i = 0; i < REACH_VECTORS.length; i++)
      this.#setVector(FIRST_REACH_VECTOR + i, bytes, reach[REACH_VECTORS[i]!]);
    words[PlanArgument.ROW] = from;
    words[PlanArgument.TO] = to;
    words[PlanArgument.STARTS] = starts.byteOffset;
    words[PlanArgument.PLANS] = plans.byteOffset;
    words[PlanArgument.WORDS] = ranges.words.byteOffset;
    words[PlanArgument.END] = ranges.end;
    words[PlanArgument.LIMIT] = Math.max(ranges.words.length - MAX_GROUP_WORDS, 0);
    this.#run(plan, bytes, rows.length);
    ranges.end = words[PlanArgument.END]!;
    return words[PlanArgument.ROW]!;
  }

  #set(first: number, second: number, third: number, fourth: number): void {
    const words = this.#words;
    words[0] = first;
    words[1] = second;
    words[2] = third;
    words[3] = fourth;
  }

  #setGrid(coordinates: readonly NumberArray[], { low, scale, last }: Cells): void {
    const bytes = coordinates[0]!.BYTES_PER_ELEMENT;
    for (let axis = 0; axis < coordinates.length; axis++) this.#words[axis] = coordinates[axis]!.byteOffset;
    this.#setVector(sorting.CellVector.LOW, bytes, low);
    this.#setVector(sorting.CellVector.SCALE, bytes, scale);
    for (let axis = 0; axis < 3; axis++)
      this.#words[WORDS + (sorting.CellVector.LAST * VECTOR_BYTES) / 4 + axis] = last[axis]!;
  }

  #setVector(index: number, bytes: number, values: Float64Array): void {
    const lanes = bytes === 4 ? this.#floats : this.#doubles;
    for (let axis = 0; axis < 3; axis++)
      lanes[(WORDS * 4 + index * VECTOR_BYTES) / bytes + axis] = values[axis]!;
  }

  #run(writer: Writer, bytes: number, axes: number): void {
    const runners = variantsOf(this.#runners, writer);
    const variant = bytes * 4 + axes;
    if (!runners[variant]) {
      const compiled = variantsOf(modules, writer);
      compiled[variant] ??= compile(writer, bytes, axes);
      runners[variant] = instantiate(compiled[variant], this.#memory);
    }
    runners[variant](0, 0, this.#words.byteOffset | 0);
  }
}
