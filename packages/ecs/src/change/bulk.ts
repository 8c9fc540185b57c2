import { Bundle, ComponentValue, type Removable, resolve, type Spawnable } from '../definition/bundle.js';
import { type Entity, NO_ENTITY } from '../entity.js';
import { check } from '../errors.js';
import type { Route } from '../storage/route.js';
import type { Table } from '../storage/table.js';
import { add, checkTargets, spawn, storesOf } from './add.js';
import { addingRoute, removingRoute } from './cached-routes.js';
import type { Core } from './core.js';
import { despawn } from './despawn.js';
import { throwAll } from './notices.js';
import { removalsOf, remove } from './remove.js';

// Each verb moves whole columns when nothing is watching, and else does what a loop of single calls
// would do, except that a failure does not stop the rest.

/** The entities that a bulk verb acts on. */
export interface Selected {
  /** Their tables that have rows, if they are exactly the rows of whole tables. */
  tables(): readonly Table[] | undefined;
  entities(): Entity[];
}

function asOne(items: readonly Spawnable[]): Spawnable {
  return items.length === 1 && !(items[0] instanceof ComponentValue) ? items[0]! : new Bundle(items);
}

function attempt(count: number, change: (index: number) => void): void {
  const failures: unknown[] = [];
  for (let i = 0; i < count; i++) {
    try {
      change(i);
    } catch (error) {
      failures.push(error);
    }
  }
  throwAll(failures);
}

function forEachAlive(core: Core, entities: readonly Entity[], change: (entity: Entity) => void): number {
  attempt(entities.length, (i) => core.index.isAlive(entities[i]!) && change(entities[i]!));
  return entities.length;
}

function wholeTables(core: Core, selected: Selected): readonly Table[] | undefined {
  return core.loops.count === 0 && core.notices.count === 0 ? selected.tables() : undefined;
}

/** Moves whole tables if each has a route, and returns the number of their entities. */
function moveTables(
  core: Core,
  selected: Selected,
  routeOf: (table: Table) => Route | null,
): number | undefined {
  const routes = wholeTables(core, selected)?.map(routeOf);
  if (!routes?.every((route): route is Route => route !== null && !route.sparse)) return undefined;
  let count = 0;
  const arrivals = new Map<Table, number>();
  for (const { source, target } of routes) {
    count += source.length;
    if (source === target) continue;
    arrivals.set(target, (arrivals.get(target) ?? 0) + source.length);
    core.reserve(target, arrivals.get(target)!);
  }
  for (const route of routes) if (route.source !== route.target) core.moveAll(route);
  return count;
}

/** Throws unless the value is a number of entities. */
export function checkCount(count: number): void {
  if (!Number.isInteger(count) || count < 0)
    throw check.badArgument('The count', 'a whole number, 0 or more', count);
}

/** Makes room to spawn `count` entities with these parts. */
export function reserve(core: Core, count: number, parts: readonly ComponentValue[]): void {
  checkCount(count);
  const { archetypes } = core;
  const stores = storesOf(core, parts);
  core.index.ensure(count);
  core.reserve(archetypes.with(archetypes.root, stores), count);
  for (const store of stores) if (store.sparse) core.reserve(store.sparse, count);
}

export function spawnMany(core: Core, count: number, items: readonly Spawnable[]): Entity[] {
  checkCount(count);
  const route = addingRoute(core, core.archetypes.root, asOne(items));
  if (route && !route.sparse) return core.spawnMany(route, count);
  const parts = resolve(items);
  checkTargets(core, NO_ENTITY, parts);
  reserve(core, count, parts);
  const spawned: Entity[] = [];
  attempt(count, () => spawned.push(spawn(core, parts)));
  return spawned;
}

export function addAll(core: Core, selected: Selected, items: readonly Spawnable[]): number {
  const item = asOne(items);
  const moved = moveTables(core, selected, (table) => addingRoute(core, table, item));
  // Finding a route checks the items, so with nothing moved they have yet to be checked.
  if (moved) return moved;
  const parts = resolve(items);
  const entities = selected.entities();
  for (const entity of entities) checkTargets(core, entity, parts);
  return forEachAlive(core, entities, (entity) => add(core, entity, parts));
}

export function removeAll(core: Core, selected: Selected, items: readonly Removable[]): number {
  const item = asOne(items) as Removable;
  const moved = moveTables(core, selected, (table) => removingRoute(core, table, item));
  if (moved) return moved;
  const removals = removalsOf(core, items);
  return forEachAlive(core, selected.entities(), (entity) => remove(core, entity, removals));
}

export function despawnAll(core: Core, selected: Selected): number {
  const { sparseStores, relationStores } = core.archetypes;
  const tables = wholeTables(core, selected);
  if (
    !tables ||
    tables.some((table) => table.tracksRemoval) ||
    sparseStores.some((store) => store.sparse!.length > 0) ||
    relationStores.some((store) => store.links!.targetCount > 0)
  ) {
    return forEachAlive(core, selected.entities(), (entity) => despawn(core, entity));
  }
  // Listeners are not saved, so they must not decide the path, and with it the order in which ids are freed.
  if (core.listeners.hasAnyEntity) for (const entity of entitiesIn(tables)) core.listeners.forget(entity);
  let count = 0;
  for (const table of tables) {
    count += table.length;
    core.despawnAll(table);
  }
  return count;
}

/** The entities of some tables. */
function entitiesIn(tables: readonly Table[]): Entity[] {
  const entities: Entity[] = [];
  for (const table of tables) {
    for (let row = 0; row < table.length; row++) entities.push(table.entities[row] as Entity);
  }
  return entities;
}

/** Despawns every entity that there is now. */
export function clear(core: Core): void {
  const all = [...core.occupancy.tables()];
  despawnAll(core, { tables: () => all, entities: () => entitiesIn(all) });
}
