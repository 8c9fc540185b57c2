import { type Allocator, type ScalarArray, scalarArrays } from '@orrery/containers';
import type { ColumnType } from '../../graph/node.js';

/** A typed array whose elements are numbers. */
export type NumberArray = Exclude<ScalarArray, BigInt64Array | BigUint64Array>;

/** A kernel writes whole groups of this many rows, so every array goes on for as many. */
const PADDING = 16;

/** An array that a job uses in run after run. It grows when it must, and so a steady run allocates nothing. */
export class Reusable<A extends NumberArray = NumberArray> {
  array: A;
  /** The same memory as i32. */
  words: Int32Array = new Int32Array(0);
  readonly #workspace: Workspace;
  readonly type: ColumnType;

  constructor(workspace: Workspace, type: ColumnType) {
    this.#workspace = workspace;
    this.type = type;
    this.array = new scalarArrays[type](0) as A;
  }

  /** Makes room for this many elements. If it has to grow, it keeps the first `kept`, and the rest are 0. */
  reserve(length: number, kept = 0): A {
    if (length + PADDING <= this.array.length) return this.array;
    const capacity = Math.ceil((length * 1.125) / PADDING + 1) * PADDING;
    const array = this.#workspace.allocator.allocate(scalarArrays[this.type] as never, capacity) as A;
    if (kept > 0) array.set(this.array.subarray(0, kept));
    this.free();
    this.array = array;
    this.words = new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4);
    return array;
  }

  free(): void {
    if (this.array.length > 0) this.#workspace.allocator.free(this.array);
    this.array = new scalarArrays[this.type](0) as A;
  }
}

/** The arrays of one job, which are freed together. */
export class Workspace {
  readonly allocator: Allocator;
  readonly #arrays: Reusable[] = [];

  constructor(allocator: Allocator) {
    this.allocator = allocator;
  }

  /** A new array, which takes no memory until it is reserved. */
  array(type: 'i32'): Reusable<Int32Array>;
  array(type: 'f64'): Reusable<Float64Array>;
  array(type: ColumnType): Reusable;
  array(type: ColumnType): Reusable {
    const made = new Reusable(this, type);
    this.#arrays.push(made);
    return made;
  }

  free(): void {
    for (const array of this.#arrays) array.free();
  }
}
