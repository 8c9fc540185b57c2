import { OMITTED } from '../definition/fields.js';
import type { Entity } from '../entity.js';
import type { Column } from './column.js';
import type { Storage } from './storage.js';
import type { Store } from './store.js';

// Reading and writing the values of one entity. Each function expects it to have the component.

/** The columns that hold an entity's component. */
export function columnsOf(storage: Storage, slot: number, store: Store): readonly Column[] {
  return (store.sparse ?? storage.tableOf(slot)).columns.get(store)!;
}

/** The entity's row in those columns. */
export function rowIn(storage: Storage, slot: number, store: Store): number {
  return store.sparse ? store.sparseRow(slot) : storage.rowOf(slot);
}

/** A copy of the values, by name. */
export function readValues(storage: Storage, slot: number, store: Store): Record<string, unknown> {
  storage.sync(slot);
  const columns = columnsOf(storage, slot, store);
  const row = rowIn(storage, slot, store);
  const { names } = store.definition;
  const values: Record<string, unknown> = {};
  for (let field = 0; field < names.length; field++) values[names[field]!] = columns[field]!.read(row);
  return values;
}

/** The target of a relation. */
export function targetOf(storage: Storage, slot: number, store: Store): Entity {
  return columnsOf(storage, slot, store)[0]!.cells[rowIn(storage, slot, store)] as Entity;
}

/** Writes checked values, stamps the change and keeps a relation's index true. */
export function writeValues(storage: Storage, slot: number, store: Store, values: readonly unknown[]): void {
  storage.sync(slot);
  const columns = columnsOf(storage, slot, store);
  const row = rowIn(storage, slot, store);
  if (store.sources && values[0] !== OMITTED && values[0] !== columns[0]!.cells[row]) {
    const entity = storage.index.ids[slot] as Entity;
    store.unlink(entity, columns[0]!.cells[row] as Entity);
    store.link(entity, values[0] as Entity);
  }
  for (let field = 0; field < values.length; field++) {
    if (values[field] !== OMITTED) columns[field]!.cells[row] = values[field];
  }
  store.changed?.set(slot, storage.tick);
  storage.sync(slot);
}
