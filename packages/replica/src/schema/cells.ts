import type { ColumnType } from './schema.js';

/** A value in a column. A `'bool'` is 0 or 1. */
export type Cell = number | bigint | string;

/** Cells by row: a typed array or a plain one. */
export interface CellArray {
  [row: number]: Cell;
  readonly length: number;
}

/** A typed array with room for `length`: the same one, or a longer copy. */
export function withRoom<A extends Float64Array | Int32Array>(array: A, length: number): A {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => A)(Math.max(length, array.length * 2, 16));
  longer.set(array);
  return longer;
}

/** The values of one column. All numbers are kept as doubles, so the loops over them meet one kind of array. */
export class Cells {
  values: CellArray;
  readonly #zero: Cell;

  constructor(type: ColumnType) {
    this.#zero = type === 'string' ? '' : type === 'i64' || type === 'u64' ? 0n : 0;
    this.values = this.#zero === 0 ? new Float64Array(0) : [];
  }

  /** Makes room for this many rows. It may replace `values`. */
  reserve(rows: number): void {
    const { values } = this;
    if (rows <= values.length) return;
    if (values instanceof Float64Array) this.values = withRoom(values, rows);
    else while (values.length < rows) (values as Cell[]).push(this.#zero);
  }

  get(row: number): Cell {
    return row < this.values.length ? this.values[row]! : this.#zero;
  }

  /** The same, for a column of numbers. */
  number(row: number): number {
    return this.get(row) as number;
  }

  set(row: number, value: Cell): void {
    this.reserve(row + 1);
    this.values[row] = value;
  }
}

/** A list of small whole numbers whose memory is reused. */
export class IndexList {
  items: Int32Array = new Int32Array(0);
  length = 0;

  /** Makes room for `count` more, and returns `items`. */
  reserve(count: number): Int32Array {
    this.items = withRoom(this.items, this.length + count);
    return this.items;
  }

  /** Whether a rising list has no gaps. */
  get isRange(): boolean {
    return this.length > 0 && this.items[this.length - 1]! - this.items[0]! === this.length - 1;
  }

  push(index: number): void {
    this.reserve(1)[this.length++] = index;
  }
}

/** The cell for a value that a world gave. */
export function toCell(value: unknown): Cell {
  return typeof value === 'boolean' ? Number(value) : (value as Cell);
}
