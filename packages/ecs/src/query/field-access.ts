import type { Core } from '../change/core.js';
import { checkValue } from '../definition/fields.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { deadEntity, missingComponent, readOnly } from '../errors.js';
import type { Column } from '../storage/column.js';
import type { Store } from '../storage/store.js';
import { rowIn } from '../storage/values.js';
import type { BoundTerm } from './matcher.js';

// The general way to a field, which finds the entity anew each time and so holds whatever has changed.

/** The columns that hold an entity's component, up to date. Throws if it is dead or lacks the component. */
export function findColumns(core: Core, entity: Entity, store: Store): readonly Column[] {
  const slot = entity & SLOT_MASK;
  if (!core.index.isAlive(entity)) throw deadEntity(entity);
  const columns = store.columnsIn(store.sparse ?? core.tableOf(slot));
  if (columns === undefined || (store.sparse !== undefined && store.sparseRow(slot) < 0))
    throw missingComponent(entity, store.definition.name);
  core.sync(slot);
  return columns;
}

export function readField(core: Core, entity: Entity, { store }: BoundTerm, field: number): unknown {
  return findColumns(core, entity, store)[field]!.read(rowIn(core, entity & SLOT_MASK, store));
}

export function writeField(core: Core, entity: Entity, term: BoundTerm, field: number, value: unknown): void {
  const { store } = term;
  if (!term.mutable) throw readOnly(store.definition.name);
  checkValue(store.definition, field, value);
  const slot = entity & SLOT_MASK;
  findColumns(core, entity, store)[field]!.cells[rowIn(core, slot, store)] = value;
  store.changed?.set(slot, core.tick);
  core.sync(slot);
}
