import { Link, type Removable, type Spawnable } from '../definition/bundle.js';
import type { ComponentType } from '../definition/component.js';
import { listValues, OMITTED } from '../definition/fields.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { check, missingLink } from '../errors.js';
import type { Store } from '../storage/store.js';
import { readRow, readValues, writeValues } from '../storage/values.js';
import { set } from './add.js';
import { addingRoute, removingRoute } from './cached-routes.js';
import type { Core } from './core.js';
import { despawn } from './despawn.js';

// The hot paths of the verbs, for the world and for commands. Each is small enough to be inlined into the
// caller's loop, where an id then needs no box. Flags are compared with true, which spares a conversion.

/** Spawns an entity with one item that nobody watches and returns its slot, or else returns 0. */
export function trySpawn(core: Core, item: Spawnable): number {
  const route = addingRoute(core, core.archetypes.root, item);
  return route === null || route.sparse !== undefined ? 0 : core.spawn(route);
}

/** Adds one item that nobody watches. Returns false if the general path has to. */
export function tryAdd(core: Core, entity: Entity, item: Spawnable): boolean {
  const slot = entity & SLOT_MASK;
  if (core.index.ids[slot] !== entity) return false;
  const route = addingRoute(core, core.tableOf(slot), item);
  return route !== null && core.follow(slot, route);
}

/** Removes one item that nobody watches, and returns whether it was there. Undefined if the general path has to. */
export function tryRemove(core: Core, entity: Entity, item: Removable): boolean | undefined {
  const slot = entity & SLOT_MASK;
  if (core.index.ids[slot] !== entity || core.notices.count !== 0) return undefined;
  const route = removingRoute(core, core.tableOf(slot), item);
  if (route === null) return undefined;
  if (route.sparse !== undefined) return core.removeSparse(slot, route.sparse);
  if (route.source === route.target) return false;
  core.move(slot, route);
  return true;
}

export function despawnOne(core: Core, entity: Entity): boolean {
  const slot = entity & SLOT_MASK;
  if (core.index.ids[slot] !== entity) return false;
  const table = core.tableOf(slot);
  if (table.tracksRemoval === true || core.archetypes.linked === true || core.notices.count !== 0)
    return despawn(core, entity);
  core.despawn(slot, table);
  return true;
}

/** The store of a component or a link; anything else is refused. */
export function storeOf(core: Core, item: ComponentType | Link): Store {
  return core.archetypes.store(item instanceof Link ? item.component : item);
}

/** The target that an item names, if it is a link. */
export function linkedBy(item: ComponentType | Link): Entity | undefined {
  return item instanceof Link ? item.target : undefined;
}

function holds(core: Core, entity: Entity, store: Store, target: Entity | undefined): boolean {
  if (!core.index.isAlive(entity)) return false;
  return target === undefined ? core.has(entity & SLOT_MASK, store) : store.links!.has(entity, target);
}

export function hasItem(core: Core, entity: Entity, item: ComponentType | Link): boolean {
  return holds(core, entity, storeOf(core, item), linkedBy(item));
}

export function getItem(core: Core, entity: Entity, item: ComponentType | Link): object | undefined {
  if (item instanceof Link)
    return getInFull(core, entity, core.archetypes.store(item.component), item.target);
  const store = core.archetypes.store(item);
  if (store.sparse !== undefined || store.many === true || core.loops.detached.length !== 0)
    return getInFull(core, entity, store, undefined);
  if (!core.index.isAlive(entity)) return undefined;
  const slot = entity & SLOT_MASK;
  const columns = store.columnsIn(core.tableOf(slot));
  return columns === undefined ? undefined : readRow(store.definition.names, columns, core.rowOf(slot));
}

function getInFull(core: Core, entity: Entity, store: Store, target: Entity | undefined): object | undefined {
  return holds(core, entity, store, target) ? readValues(core, entity & SLOT_MASK, store, target) : undefined;
}

/** Writes the data of a link and calls no observer, as a row does for a component. */
export function overwriteLink(core: Core, entity: Entity, link: Link, data: object): void {
  if (!(link instanceof Link)) throw check.badArgument('The link', 'what relation.to returned', link);
  const store = storeOf(core, link);
  const values = listValues(store.definition, data);
  if (values[0] !== OMITTED) throw check.badArgument('The data of a link', 'fields other than target', data);
  if (!holds(core, entity, store, link.target)) throw missingLink(entity, store.definition.name, link.target);
  writeValues(core, entity & SLOT_MASK, store, values, link.target);
}

export function setItem(core: Core, entity: Entity, item: ComponentType | Link, values: object): void {
  const store = storeOf(core, item);
  set(core, entity, store, listValues(store.definition, values), linkedBy(item));
}
