import { type ScalarArray, type ScalarArrayType, scalarArrays } from '@orrery/containers';
import type { ComponentFieldType } from '../definition/fields.js';

/** The cells of a column, of whatever type. */
export interface Cells {
  [row: number]: unknown;
  readonly length: number;
  slice(start?: number, end?: number): Cells;
  fill(value: unknown, start?: number, end?: number): unknown;
}

/** One field of one component in one table. */
export class Column {
  /** Undefined for strings and references, which live in a plain array exactly as long as the table. */
  readonly arrayType: ScalarArrayType | undefined;
  cells: Cells = [];

  constructor(readonly type: ComponentFieldType) {
    this.arrayType =
      typeof type !== 'string' || type === 'string'
        ? undefined
        : scalarArrays[type === 'entity' ? 'f64' : type];
  }

  read(row: number): unknown {
    return this.type === 'bool' ? this.cells[row] !== 0 : this.cells[row];
  }

  /** The first `length` cells, without a copy. */
  view(length: number): Cells {
    return this.arrayType ? (this.cells as ScalarArray).subarray(0, length) : this.cells;
  }

  /** A copy of the cells of some rows. */
  gather(rows: readonly number[]): Cells {
    const copy: Cells = this.arrayType ? new this.arrayType(rows.length) : [];
    for (let i = 0; i < rows.length; i++) copy[i] = this.cells[rows[i]!];
    return copy;
  }

  /** Writes `count` cells from the start of `source`, beginning at `row`. */
  paste(row: number, source: Cells, count: number): void {
    if (this.arrayType && ArrayBuffer.isView(source)) {
      (this.cells as Int32Array).set((source as Int32Array).subarray(0, count), row);
    } else for (let i = 0; i < count; i++) this.cells[row + i] = source[i];
  }

  /** Gives `count` cells one value, beginning at `row`. */
  fill(row: number, value: unknown, count: number): void {
    if (this.arrayType) this.cells.fill(value, row, row + count);
    else for (let i = 0; i < count; i++) this.cells[row + i] = value;
  }

  /** Lets go of the references from `length` on. */
  truncate(length: number): void {
    if (this.arrayType === undefined) (this.cells as unknown[]).length = length;
  }
}
