import { type ComponentValue, Link, targetAmongMany } from '../definition/bundle.js';
import { OMITTED, runFactories } from '../definition/fields.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { deadEntity, missingComponent, missingLink, whichLink } from '../errors.js';
import type { Store } from '../storage/store.js';
import { readValues, writeValues } from '../storage/values.js';
import type { Core } from './core.js';
import type { Notice } from './notices.js';
import { checkTarget } from './targets.js';

/** The store of each part. */
export function storesOf(core: Core, parts: readonly ComponentValue[]): Store[] {
  return parts.map((part) => core.archetypes.store(part.component));
}

/** Whether an entity has a part's component or, of a relation with many targets, its link. */
function holds(core: Core, entity: Entity, part: ComponentValue, store: Store): boolean {
  const target = targetAmongMany(part);
  return target === NO_ENTITY ? core.has(entity & SLOT_MASK, store) : store.links!.has(entity, target);
}

/** Whether adding a part writes its values: for a new entity always, else unless it leaves them alone. */
function writes(core: Core, entity: Entity, part: ComponentValue, store: Store): boolean {
  if (entity === NO_ENTITY || part.replaces) return true;
  return !(part instanceof Link ? store.links!.has(entity, part.target) : holds(core, entity, part, store));
}

/** Whether a part is a relation that has lost its target since the entity got the components that require it. */
function hasLapsed(
  core: Core,
  entity: Entity,
  part: ComponentValue,
  all: readonly ComponentValue[],
): boolean {
  if (!part.of.relation || core.index.isAlive(part.values[0] as Entity)) return false;
  return (
    all.some(({ of }) => of.requires.includes(part)) &&
    all.every(
      ({ of, component }) =>
        !of.requires.some((required) => required.of === part.of) ||
        core.has(entity & SLOT_MASK, core.archetypes.store(component)),
    )
  );
}

/** Throws unless the relations among the parts can be given to the entity. */
export function checkTargets(core: Core, entity: Entity, parts: readonly ComponentValue[]): void {
  for (const part of parts) {
    if (!part.of.relation || (entity !== NO_ENTITY && hasLapsed(core, entity, part, parts))) continue;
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
  core.complete(notices);
  return entity;
}

/** Adds parts to an entity. Whatever can fail comes before any change. */
export function add(core: Core, entity: Entity, given: readonly ComponentValue[]): void {
  const { archetypes, index } = core;
  const slot = entity & SLOT_MASK;
  if (!index.isAlive(entity)) throw deadEntity(entity);
  const parts = given.length > 1 ? given.filter((part) => !hasLapsed(core, entity, part, given)) : given;
  const stores = storesOf(core, parts);
  const values = parts.map((part, i) =>
    writes(core, entity, part, stores[i]!) ? runFactories(part.values, core.rejections) : undefined,
  );
  // A default's factory is user code, and may have despawned it.
  if (!index.isAlive(entity)) throw deadEntity(entity);
  checkTargets(core, entity, parts);
  const had = parts.map((part, i) => holds(core, entity, part, stores[i]!));
  for (const store of stores) if (store.sparse) core.reserve(store.sparse, 1);

  const source = core.tableOf(slot);
  const target = archetypes.with(source, stores);
  if (target !== source) core.move(slot, archetypes.route(source, target));
  const notices: Notice[] = [];
  for (let i = 0; i < stores.length; i++) {
    const part = parts[i]!;
    if (!had[i])
      attach(core, entity, stores[i]!, values[i] ?? runFactories(part.values, core.rejections), notices);
    else if (values[i]) replace(core, entity, stores[i]!, targetAmongMany(part), values[i]!, notices);
  }
  core.complete(notices);
}

/** Writes checked values to a component that the entity has, or to its link to `linked`. */
export function set(
  core: Core,
  entity: Entity,
  store: Store,
  values: readonly unknown[],
  linked: Entity | undefined,
): void {
  const slot = entity & SLOT_MASK;
  if (!core.index.isAlive(entity)) throw deadEntity(entity);
  if (!core.has(slot, store)) throw missingComponent(entity, store.definition.name);
  if (store.links === undefined && store.onSet.length === 0) {
    writeValues(core, slot, store, values);
    return;
  }
  const target = store.many ? linkToSet(store, values, linked) : linked;
  if (target !== undefined && !store.links!.has(entity, target))
    throw missingLink(entity, store.definition.name, target);
  if (store.links && !store.many && values[0] !== OMITTED)
    checkTarget(core, entity, store, values[0] as Entity);
  const notices: Notice[] = [];
  replace(core, entity, store, store.many ? target! : NO_ENTITY, values, notices);
  core.complete(notices);
}

/** The one of many links that a `set` means: the one that it names, or that of the target among its values. */
function linkToSet(store: Store, values: readonly unknown[], linked: Entity | undefined): Entity {
  const given = values[0] === OMITTED ? linked : (values[0] as Entity);
  if (given === undefined || given !== (linked ?? given)) throw whichLink(store.definition.name);
  return given;
}

/** Gives an entity, which is in a table that has the store, its first values. */
export function attach(
  core: Core,
  entity: Entity,
  store: Store,
  values: readonly unknown[],
  notices: Notice[],
): void {
  const slot = entity & SLOT_MASK;
  const target = store.many ? (values[0] as Entity) : NO_ENTITY;
  if (store.sparse) core.addSparse(slot, store);
  writeValues(core, slot, store, values, target);
  noteArrival(core, entity, store, target, notices);
}

/** Tells all who watch a store that an entity has gained it, or a link of it. */
export function noteArrival(
  core: Core,
  entity: Entity,
  store: Store,
  target: Entity,
  notices: Notice[],
): void {
  store.added?.set(entity & SLOT_MASK, core.tick);
  store.changed?.set(entity & SLOT_MASK, core.tick);
  store.tellHooks(entity);
  if (store.onAdd.length > 0) notices.push(core.notices.post('onAdd', entity, { store, target }));
}

function replace(
  core: Core,
  entity: Entity,
  store: Store,
  target: Entity,
  values: readonly unknown[],
  notices: Notice[],
): void {
  const slot = entity & SLOT_MASK;
  const old = store.onSet.length > 0 ? readValues(core, slot, store, target) : undefined;
  writeValues(core, slot, store, values, target);
  if (old) notices.push(core.notices.post('onSet', entity, { store, target }, old));
}
