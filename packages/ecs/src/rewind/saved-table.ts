import type { ScalarArray } from '@orrery/containers';
import type { Cells, Column } from '../storage/column.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';

/** Copies the start of a typed array into another, or into a new one if that is too short or far too long. */
export function copyStart<A extends ScalarArray>(from: A, length: number, into: A | undefined): A {
  const fits = into !== undefined && into.length >= length && into.length <= length * 4 + 64;
  const copy = fits ? into : new (from.constructor as new (length: number) => A)(length + (length >> 3));
  (copy as Int32Array).set((from as Int32Array).subarray(0, length));
  return copy;
}

function copyCells({ cells }: Column, length: number, into: Cells | undefined): Cells {
  if (!ArrayBuffer.isView(cells)) return cells.slice(0, length);
  return copyStart(
    cells as ScalarArray,
    length,
    ArrayBuffer.isView(into) ? (into as ScalarArray) : undefined,
  );
}

/** The rows of one table at one moment. Taking them again reuses the memory. */
export class SavedTable {
  /** The id that the table had, which is what the saved index says. */
  id = 0;
  length = 0;
  entities: Float64Array = new Float64Array(0);
  readonly columns = new Map<Store, Cells[]>();

  constructor(readonly table: Table) {}

  take(): this {
    const { table } = this;
    this.id = table.id;
    this.length = table.length;
    this.entities = copyStart(table.entities, table.length, this.entities);
    for (const [store, columns] of table.columns) {
      const saved = this.columns.get(store) ?? [];
      for (let i = 0; i < columns.length; i++) saved[i] = copyCells(columns[i]!, table.length, saved[i]);
      this.columns.set(store, saved);
    }
    return this;
  }

  /** Fills an empty table that has the same components, and room. */
  putInto(table: Table): void {
    const { length } = this;
    table.entities.set(this.entities.subarray(0, length));
    for (const [store, saved] of this.columns) {
      const columns = table.columns.get(store)!;
      for (let i = 0; i < columns.length; i++) columns[i]!.paste(0, saved[i]!, length);
    }
    table.length = length;
  }
}
