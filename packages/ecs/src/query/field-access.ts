import type { Core } from '../change/core.js';
import { checkValue } from '../definition/fields.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { deadEntity, missingComponent, readOnly } from '../errors.js';
import { columnsOf, rowIn } from '../storage/values.js';
import type { BoundTerm } from './matcher.js';

// The general way to a field, which finds the entity anew each time and so holds whatever has changed.

function locate(core: Core, entity: Entity, { store }: BoundTerm): number {
  const slot = entity & SLOT_MASK;
  if (!core.index.isAlive(entity)) throw deadEntity(entity);
  if (!core.has(slot, store)) throw missingComponent(entity, store.definition.name);
  core.sync(slot);
  return slot;
}

export function readField(core: Core, entity: Entity, term: BoundTerm, field: number): unknown {
  const slot = locate(core, entity, term);
  return columnsOf(core, slot, term.store)[field]!.read(rowIn(core, slot, term.store));
}

export function writeField(core: Core, entity: Entity, term: BoundTerm, field: number, value: unknown): void {
  const { store } = term;
  if (!term.mutable) throw readOnly(store.definition.name);
  checkValue(store.definition, field, value);
  const slot = locate(core, entity, term);
  columnsOf(core, slot, store)[field]!.cells[rowIn(core, slot, store)] = value;
  store.changed?.set(slot, core.tick);
  core.sync(slot);
}
