import type { Allocator, ScalarArray, ScalarArrayType } from '@orrery/containers';
import { Disabled } from '../definition/component.js';
import { SLOT_MASK } from '../entity.js';
import { check } from '../errors.js';
import type { Rejections } from '../rejections.js';
import { Column } from './column.js';
import type { Route } from './route.js';
import { RouteCache } from './route-cache.js';
import type { Store } from './store.js';

const NO_WORDS = /* @__PURE__ */ new Int32Array(0);
const NO_DOUBLES = /* @__PURE__ */ new Float64Array(0);

/**
 * The entities that have one set of components, with a dense column for each field.
 *
 * All 32-bit columns lie in one block and all f64 columns in another, `capacity` cells apart. Moving a
 * row then strides through two arrays of known type, instead of meeting a new type at each column.
 */
export class Table {
  declare id: number;
  length = 0;
  capacity = 0;
  entities: Float64Array = NO_DOUBLES;
  words: Int32Array = NO_WORDS;
  doubles: Float64Array = NO_DOUBLES;
  /** Counts the times that the columns have moved in memory. */
  epoch = 0;
  /** Whether despawning from here concerns an observer or a relation index. */
  tracksRemoval = false;
  /** Whether its entities are `Disabled`. */
  readonly disabled: boolean;
  /** When it last got its first row. Queries visit tables in this order. */
  filledAt = 0;
  /** Whether `Occupancy` has it on its list. */
  listed = false;
  /**
   * Up to this length, taking a row out needs more than a swap: 1, since the table is then empty, or any length
   * while a write to its rows is noted in `Stamps`. One number keeps the hot paths small enough to inline.
   */
  carefulUpTo = 1;
  /** Below this length, adding a row takes nothing else: its capacity, or 0 while it is empty. */
  plainBelow = 0;
  /** The `OpenLoops.epoch` in which the loops last heard that it would change. */
  toldAt = -1;
  /** Whether it has a column outside the two blocks. */
  #hasOthers = false;
  readonly wordColumns: Column[] = [];
  readonly doubleColumns: Column[] = [];
  readonly otherColumns: Column[] = [];
  /** The columns of each component, by field position. */
  readonly columns = new Map<Store, readonly Column[]>();
  readonly routes = new Map<Table, Route>();
  adding = new RouteCache();
  addingLists = new RouteCache();
  removing = new RouteCache();
  #blocks: ScalarArray[] = [];
  #allocator: Allocator | undefined;

  constructor(
    id: number,
    /** In the order of their ranks. */
    public stores: readonly Store[],
  ) {
    this.id = id;
    this.tracksRemoval = stores.some((store) => store.tracksRemoval);
    this.disabled = stores.some((store) => store.definition.component === Disabled);
    for (const store of stores)
      this.columns.set(
        store,
        (store.many ? [] : store.definition.types).map((type) => new Column(type)),
      );
    this.sortColumns();
  }

  /** Lists each column by its block. If they have changed, the table must be reallocated before it is used. */
  sortColumns(): void {
    this.wordColumns.length = this.doubleColumns.length = this.otherColumns.length = 0;
    for (const column of [...this.columns.values()].flat()) {
      if (column.arrayType?.BYTES_PER_ELEMENT === 4) this.wordColumns.push(column);
      else if (column.arrayType === Float64Array) this.doubleColumns.push(column);
      else this.otherColumns.push(column);
    }
    this.#hasOthers = this.otherColumns.length > 0;
  }

  /** The memory of its typed columns. */
  get byteLength(): number {
    return this.#blocks.reduce((sum, block) => sum + block.byteLength, 0);
  }

  /** Moves the rows to new memory with room for `rows`. Returns the function that frees the old memory. */
  reallocate(rows: number, allocator: Allocator, rejections: Rejections): () => void {
    // Whole groups of 16 let vector loops run past the end; an odd number of them keeps columns from
    // competing for one cache set.
    const capacity = rows === 0 ? 0 : (Math.ceil(rows / 16) | 1) * 16;
    const blocks: ScalarArray[] = [];
    const allocate = <A extends ScalarArray>(type: ScalarArrayType<A>, columns: number): A => {
      if (columns * capacity === 0) return new type(0);
      const block = check.syncResult("An allocator's allocate", allocator.allocate(type, columns * capacity));
      blocks.push(block);
      return block;
    };
    let entities: Float64Array, words: Int32Array, doubles: Float64Array, others: (ScalarArray | unknown[])[];
    try {
      entities = allocate<Float64Array>(Float64Array, 1);
      words = allocate<Int32Array>(Int32Array, this.wordColumns.length);
      doubles = allocate<Float64Array>(Float64Array, this.doubleColumns.length);
      others = this.otherColumns.map(({ arrayType }) => (arrayType ? allocate(arrayType, 1) : []));
    } catch (error) {
      for (const block of blocks) rejections.watch(allocator.free(block));
      throw error;
    }

    const oldBlocks = this.#blocks;
    const oldAllocator = this.#allocator;
    const oldLists = this.otherColumns.map(({ cells }) => cells).filter(Array.isArray);
    const moveColumn = (column: Column, cells: ScalarArray | unknown[]): void => {
      const old = column.cells;
      column.cells = cells;
      column.paste(0, old, this.length);
    };
    for (const [block, columns] of [
      [words, this.wordColumns],
      [doubles, this.doubleColumns],
    ] as const) {
      columns.forEach((column, i) => {
        const offset = block.byteOffset + i * capacity * block.BYTES_PER_ELEMENT;
        moveColumn(column, new column.arrayType!(block.buffer, offset, capacity));
      });
    }
    for (const [i, column] of this.otherColumns.entries()) moveColumn(column, others[i]!);
    entities.set(this.entities.subarray(0, this.length));
    this.entities = entities;
    this.words = words;
    this.doubles = doubles;
    this.capacity = capacity;
    this.plainBelow = this.length > 0 ? capacity : 0;
    this.#blocks = blocks;
    this.#allocator = allocator;
    this.epoch++;
    return () => {
      for (const block of oldBlocks) rejections.watch(oldAllocator!.free(block));
      // Cached views may outlive the move, and must not keep objects alive.
      for (const list of oldLists) (list as unknown[]).length = 0;
    };
  }

  /** Removes a row if it is the last, and returns whether it was. */
  popIfLast(row: number): boolean {
    if (row !== this.length - 1) return false;
    this.length = row;
    if (this.#hasOthers === true) this.#removeOthers(row, row);
    return true;
  }

  /** Removes any other row by moving the last one into its place. Returns the slot of the moved entity. */
  swapRemove(row: number): number {
    const last = --this.length;
    if (this.#hasOthers === true) this.#removeOthers(row, last);
    const { words, doubles, capacity } = this;
    for (let i = this.wordColumns.length, at = 0; i > 0; i--, at += capacity) {
      words[at + row] = words[at + last]!;
    }
    for (let i = this.doubleColumns.length, at = 0; i > 0; i--, at += capacity) {
      doubles[at + row] = doubles[at + last]!;
    }
    const moved = this.entities[last]!;
    this.entities[row] = moved;
    return moved & SLOT_MASK;
  }

  /** Moves the last cells into a row, and drops them. By index, as in `Route`. */
  #removeOthers(row: number, last: number): void {
    for (let i = 0; i < this.otherColumns.length; i++) {
      const column = this.otherColumns[i]!;
      if (row !== last) column.cells[row] = column.cells[last];
      column.truncate(last);
    }
  }

  /** Turns the noted writes into stamps, while the rows are still where they were. */
  settleWrites(): void {
    if (this.carefulUpTo === 1) return;
    this.carefulUpTo = 1;
    for (const store of this.stores) store.changed?.settle(this);
  }

  /** Drops the routes, once it has changed who watches what or which tables there are. */
  forgetRoutes(): void {
    this.routes.clear();
    this.adding = new RouteCache();
    this.addingLists = new RouteCache();
    this.removing = new RouteCache();
  }

  /** Removes every row and keeps the memory. */
  clear(): void {
    this.length = 0;
    for (const column of this.otherColumns) column.truncate(0);
  }
}
