import type { ComponentValue } from '../definition/bundle.js';
import { OMITTED, runFactories } from '../definition/fields.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { deadEntity, missingComponent } from '../errors.js';
import type { Store } from '../storage/store.js';
import { writeValues } from '../storage/values.js';
import type { Core } from './core.js';
import type { Notice } from './notices.js';
import { checkTarget } from './targets.js';

/** The store of each part. */
export function storesOf(core: Core, parts: readonly ComponentValue[]): Store[] {
  return parts.map((part) => core.archetypes.store(part.component));
}

/** Whether adding a part writes its values: for a new entity always, else unless it leaves them alone. */
function writes(core: Core, entity: Entity, part: ComponentValue, store: Store): boolean {
  return entity === NO_ENTITY || part.replaces || !core.has(entity & SLOT_MASK, store);
}

/** Throws unless the relations among the parts can be given to the entity. */
export function checkTargets(core: Core, entity: Entity, parts: readonly ComponentValue[]): void {
  for (const part of parts) {
    if (!part.of.relation) continue;
    const store = core.archetypes.store(part.component);
    if (writes(core, entity, part, store)) checkTarget(core, entity, store, part.values[0] as Entity);
  }
}

/** Spawns an entity, under a reserved id if one is given. Whatever can fail comes before any change. */
export function spawn(core: Core, parts: readonly ComponentValue[], reserved: Entity = NO_ENTITY): Entity {
  const { archetypes, index } = core;
  const values = parts.map((part) => runFactories(part.values, core.rejections));
  const stores = storesOf(core, parts);
  checkTargets(core, NO_ENTITY, parts);
  const table = archetypes.with(archetypes.root, stores);
  core.reserve(table, 1);
  for (const store of stores) if (store.sparse) core.reserve(store.sparse, 1);

  const slot = reserved === NO_ENTITY ? index.issue() : index.claimReserved(reserved);
  const entity = index.ids[slot] as Entity;
  archetypes.route(archetypes.root, table).copy(0, core.place(slot, table));
  const notices: Notice[] = [];
  for (let i = 0; i < stores.length; i++) attach(core, entity, stores[i]!, values[i]!, notices);
  if (notices.length > 0) core.notices.complete(notices);
  return entity;
}

/** Adds parts to an entity. Whatever can fail comes before any change. */
export function add(core: Core, entity: Entity, parts: readonly ComponentValue[]): void {
  const { archetypes, index } = core;
  const slot = entity & SLOT_MASK;
  const stores = storesOf(core, parts);
  if (!index.isAlive(entity)) throw deadEntity(entity);
  const values = parts.map((part, i) =>
    writes(core, entity, part, stores[i]!) ? runFactories(part.values, core.rejections) : undefined,
  );
  // A default's factory is user code, and may have despawned it.
  if (!index.isAlive(entity)) throw deadEntity(entity);
  checkTargets(core, entity, parts);
  const had = stores.map((store) => core.has(slot, store));
  for (const store of stores) if (store.sparse) core.reserve(store.sparse, 1);

  const source = core.tableOf(slot);
  const target = archetypes.with(source, stores);
  if (target !== source) core.move(slot, archetypes.route(source, target));
  const notices: Notice[] = [];
  for (let i = 0; i < stores.length; i++) {
    const part = parts[i]!;
    if (!had[i])
      attach(core, entity, stores[i]!, values[i] ?? runFactories(part.values, core.rejections), notices);
    else if (part.replaces) replace(core, entity, stores[i]!, values[i]!, notices);
  }
  if (notices.length > 0) core.notices.complete(notices);
}

/** Writes checked values to a component that the entity has. */
export function set(core: Core, entity: Entity, store: Store, values: readonly unknown[]): void {
  if (!core.index.isAlive(entity)) throw deadEntity(entity);
  if (!core.has(entity & SLOT_MASK, store)) throw missingComponent(entity, store.definition.name);
  if (store.sources && values[0] !== OMITTED) checkTarget(core, entity, store, values[0] as Entity);
  const notices: Notice[] = [];
  replace(core, entity, store, values, notices);
  if (notices.length > 0) core.notices.complete(notices);
}

function attach(
  core: Core,
  entity: Entity,
  store: Store,
  values: readonly unknown[],
  notices: Notice[],
): void {
  const slot = entity & SLOT_MASK;
  if (store.sparse) core.addSparse(slot, store);
  writeValues(core, slot, store, values);
  store.added?.set(slot, core.tick);
  if (store.onAdd.length > 0) notices.push(core.notices.post(entity, store, store.onAdd, false));
}

function replace(
  core: Core,
  entity: Entity,
  store: Store,
  values: readonly unknown[],
  notices: Notice[],
): void {
  writeValues(core, entity & SLOT_MASK, store, values);
  if (store.onSet.length > 0) notices.push(core.notices.post(entity, store, store.onSet, false));
}
