import { add, spawn } from '../change/add.js';
import { addingRoute } from '../change/cached-routes.js';
import type { Core } from '../change/core.js';
import { removeItems } from '../change/remove.js';
import { tryAdd, tryRemove } from '../change/verbs.js';
import { type Removable, resolve, type Spawnable } from '../definition/bundle.js';
import { type Entity, SLOT_MASK } from '../entity.js';

/** Carries out one command. */
export type Step<T> = (core: Core, entity: Entity, argument: T) => unknown;

// What the common commands do at their turn. One with a single item can take a cached route.

/** Runs a spawn under a reserved id, and ends the id if that spawns nothing. */
export function withReserved(core: Core, entity: Entity, spawnIt: () => unknown): void {
  const { index, replacements } = core;
  try {
    spawnIt();
  } finally {
    const unused = replacements === core.replacements && index.ids[entity & SLOT_MASK] === -entity;
    if (unused && index.isReserved(entity & SLOT_MASK)) index.release(index.claimReserved(entity));
  }
}

export function spawnStep(core: Core, entity: Entity, item: Spawnable): void {
  const route = addingRoute(core, core.archetypes.root, item);
  if (route === null || route.sparse !== undefined || route.target.length === route.target.capacity)
    spawnInFull(core, entity, [item]);
  else route.copy(0, core.place(core.index.claimReserved(entity), route.target));
}

export function spawnInFull(core: Core, entity: Entity, items: readonly Spawnable[]): void {
  withReserved(core, entity, () => spawn(core, resolve(items), entity));
}

export function addStep(core: Core, entity: Entity, item: Spawnable): void {
  if (!tryAdd(core, entity, item)) addInFull(core, entity, [item]);
}

export function addInFull(core: Core, entity: Entity, items: readonly Spawnable[]): void {
  if (core.index.isAlive(entity)) add(core, entity, resolve(items));
}

export function removeStep(core: Core, entity: Entity, item: Removable): void {
  if (tryRemove(core, entity, item) === undefined) removeItems(core, entity, [item]);
}
