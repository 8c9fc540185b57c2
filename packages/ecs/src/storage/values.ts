import { OMITTED } from '../definition/fields.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import type { Column } from './column.js';
import type { Storage } from './storage.js';
import type { Store } from './store.js';

// Reading and writing the values of one entity. Each function expects it to have the component, unless it
// says otherwise. `target` picks a link of a relation with many targets, and is `NO_ENTITY` for all else.

/** The columns that hold an entity's component. */
export function columnsOf(storage: Storage, slot: number, store: Store): readonly Column[] {
  return store.columnsIn(store.sparse ?? storage.tableOf(slot))!;
}

/** The entity's row in those columns. */
export function rowIn(storage: Storage, slot: number, store: Store): number {
  return store.sparse ? store.sparseRow(slot) : storage.rowOf(slot);
}

/** A copy of the values, by name. Of many links with no target given, those of the first. */
export function readValues(
  storage: Storage,
  slot: number,
  store: Store,
  target: Entity = NO_ENTITY,
): Record<string, unknown> {
  const { names } = store.definition;
  if (store.many) {
    const links = store.links!.values!.get(storage.index.ids[slot] as Entity)!;
    const link = links.get(target) ?? links.values().next().value!;
    return Object.fromEntries(names.map((name, field) => [name, link[field]]));
  }
  storage.sync(slot);
  return readRow(names, columnsOf(storage, slot, store), rowIn(storage, slot, store));
}

/** A copy of one row of a component's columns, by name. */
export function readRow(
  names: readonly string[],
  columns: readonly Column[],
  row: number,
): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  const count = names.length;
  // A store by key is fast while its place in the source meets one name, so the first fields have their own.
  if (count > 0) values[names[0]!] = columns[0]!.read(row);
  if (count > 1) values[names[1]!] = columns[1]!.read(row);
  if (count > 2) values[names[2]!] = columns[2]!.read(row);
  for (let field = 3; field < count; field++) values[names[field]!] = columns[field]!.read(row);
  return values;
}

/** The target of a relation that has one. */
export function targetOf(storage: Storage, slot: number, store: Store): Entity {
  return columnsOf(storage, slot, store)[0]!.cells[storage.rowOf(slot)] as Entity;
}

/** What a living entity points at, in the order of linking. It need not have the relation. */
export function targetsOf(storage: Storage, entity: Entity, store: Store): Entity[] {
  if (store.many) return [...(store.links!.values!.get(entity)?.keys() ?? [])];
  const slot = entity & SLOT_MASK;
  return storage.has(slot, store) ? [targetOf(storage, slot, store)] : [];
}

/** Writes checked values, stamps the change and keeps a relation's index true. */
export function writeValues(
  storage: Storage,
  slot: number,
  store: Store,
  values: readonly unknown[],
  target: Entity = NO_ENTITY,
): void {
  store.changed?.set(slot, storage.tick);
  if (store.many) {
    writeLink(storage.index.ids[slot] as Entity, store, target, values);
    return;
  }
  storage.sync(slot);
  const columns = columnsOf(storage, slot, store);
  const row = rowIn(storage, slot, store);
  if (store.links && values[0] !== OMITTED && values[0] !== columns[0]!.cells[row]) {
    const entity = storage.index.ids[slot] as Entity;
    store.links.unlink(entity, columns[0]!.cells[row] as Entity);
    store.links.link(entity, values[0] as Entity);
    store.tellHooks(entity);
  }
  for (let field = 0; field < values.length; field++) {
    if (values[field] !== OMITTED) columns[field]!.cells[row] = values[field];
  }
  storage.sync(slot);
}

function writeLink(entity: Entity, store: Store, target: Entity, values: readonly unknown[]): void {
  if (!store.links!.has(entity, target)) store.links!.link(entity, target);
  storeLink(entity, store, target, values);
}

/** Keeps the values of one of many links as columns would, and leaves the reverse index alone. */
export function storeLink(entity: Entity, store: Store, target: Entity, values: readonly unknown[]): void {
  const all = store.links!.values!;
  const links = all.get(entity) ?? new Map<Entity, unknown[]>();
  const link = links.get(target) ?? [target];
  all.set(entity, links.set(target, link));
  const { types } = store.definition;
  for (let field = 1; field < values.length; field++) {
    const value = values[field];
    const type = types[field];
    if (value === OMITTED) continue;
    if (type === 'f32') link[field] = Math.fround(value as number);
    else if (type === 'bool') link[field] = Boolean(value);
    // An integer has no negative zero.
    else link[field] = value === 0 && type !== 'f64' ? 0 : value;
  }
}
