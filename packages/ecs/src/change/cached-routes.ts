import {
  Bundle,
  ComponentValue,
  flatten,
  type Removable,
  resolve,
  type Spawnable,
} from '../definition/bundle.js';
import { isFactory } from '../definition/fields.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { Route } from '../storage/route.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { writeValues } from '../storage/values.js';
import { add, spawn, storesOf } from './add.js';
import type { Core } from './core.js';

// A change that nobody watches is no more than a route from one table to another. Each table remembers
// its routes. Whatever has none, marked by null, takes the general path.

/** The route that adds one component or bundle to any entity of a table. */
export function addingRoute(core: Core, table: Table, item: Spawnable): Route | null {
  const known = table.adding.recall(item);
  return known !== undefined ? known : findAddingRoute(core, table, item);
}

function findAddingRoute(core: Core, table: Table, item: Spawnable): Route | null {
  if (item === undefined || item instanceof ComponentValue) return null;
  const cache = table.adding.after(item);
  if (cache.route === undefined) cache.route = plan(core, table, [item]);
  return cache.route;
}

function plan(core: Core, table: Table, items: readonly Spawnable[]): Route | null {
  const parts = resolve(items);
  const stores = storesOf(core, parts);
  const plain = parts.every((part, i) =>
    table.columns.has(stores[i]!) ? !part.replaces : !stores[i]!.tracksAdding && !part.values.some(isFactory),
  );
  const sparse = stores.find((store) => store.sparse)?.sparse;
  if (!plain || (sparse && stores.length > 1) || stores.some((store) => store.links)) return null;
  // Values that were made for its earlier fields are only brought up to date on the general path.
  if (stores.some(({ definition }) => definition.hasOlderFields)) return null;
  const target = core.archetypes.with(table, stores);
  return new Route(table, sparse ?? target, parts);
}

/** The route that removes one component or bundle from any entity of a table. */
export function removingRoute(core: Core, table: Table, item: Removable): Route | null {
  const known = table.removing.recall(item);
  return known !== undefined ? known : findRemovingRoute(core, table, item);
}

function findRemovingRoute(core: Core, table: Table, item: Removable): Route | null {
  if (item === undefined || item instanceof ComponentValue) return null;
  const cache = table.removing.after(item);
  if (cache.route !== undefined) return cache.route;
  const { archetypes } = core;
  const stores = storesOf(core, flatten([item]));
  const sparse = stores.find((store) => store.sparse)?.sparse;
  const watched = (store: Store): boolean =>
    store.tracksRemoval && (!!store.sparse || table.columns.has(store));
  const general = stores.some(watched) || (sparse && stores.length > 1);
  cache.route = general ? null : archetypes.route(table, sparse ?? archetypes.without(table, stores));
  return cache.route;
}

/** Values are mostly made for one call, so routes are kept for their components and the values written after. */
function kindOf(item: Spawnable): Spawnable {
  return item instanceof ComponentValue ? item.component : item;
}

/** The route that adds the kinds of several items, if values that are written afterwards rightly win. */
function listRoute(core: Core, table: Table, items: readonly Spawnable[]): Route | null {
  let cache = table.addingLists;
  for (const item of items) cache = cache.after(kindOf(item));
  if (cache.route === undefined) {
    const kinds = items.map(kindOf);
    const route = plan(core, table, kinds);
    const orderMatters = kinds.some(
      (kind, i) =>
        !(kind instanceof Bundle) &&
        (table.columns.has(core.archetypes.store(kind as never)) ||
          kinds
            .slice(i)
            .some((later) => later instanceof Bundle && later.components.includes(kind as never))),
    );
    cache.route = orderMatters ? null : route;
  }
  return cache.route;
}

function writeGiven(core: Core, slot: number, items: readonly Spawnable[]): void {
  for (const item of items) {
    if (item instanceof ComponentValue)
      writeValues(core, slot, core.archetypes.store(item.component), item.values);
  }
}

/** Spawns an entity with any items. */
export function spawnItems(core: Core, items: readonly Spawnable[]): Entity {
  const route = listRoute(core, core.archetypes.root, items);
  if (route === null || route.sparse) return spawn(core, resolve(items));
  const slot = core.spawn(route);
  writeGiven(core, slot, items);
  return core.index.ids[slot] as Entity;
}

/** Adds any items to an entity. */
export function addItems(core: Core, entity: Entity, items: readonly Spawnable[]): void {
  const slot = entity & SLOT_MASK;
  const route = core.index.isAlive(entity) ? listRoute(core, core.tableOf(slot), items) : null;
  if (route !== null && core.follow(slot, route)) writeGiven(core, slot, items);
  else add(core, entity, resolve(items));
}
