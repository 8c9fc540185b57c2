import { flatten, type Removable } from '../definition/bundle.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { observerDepth } from '../errors.js';
import type { Store } from '../storage/store.js';
import { targetOf } from '../storage/values.js';
import { storesOf } from './add.js';
import type { Core } from './core.js';
import { MAX_DEPTH, type Notice } from './notices.js';

/**
 * Tells observers that components are about to go, again and again until they have put nothing new in
 * their place. `going` lists those that the entity still has. Returns the last such list.
 */
export function announce(core: Core, entity: Entity, going: () => Store[], posted: Notice[]): Store[] {
  const { notices, index } = core;
  for (let round = 0; index.isAlive(entity); round++) {
    const stores = going();
    let heard = false;
    for (const store of stores) {
      if (heard && !(index.isAlive(entity) && core.has(entity & SLOT_MASK, store))) continue;
      if (notices.announceRemoval(entity, store, posted)) heard = true;
    }
    if (!heard) return stores;
    if (round < MAX_DEPTH || !index.isAlive(entity)) continue;
    notices.failures.push(observerDepth(MAX_DEPTH));
    return going();
  }
  return [];
}

/** Takes a component out of everything but the entity's archetype table. */
export function detach(core: Core, entity: Entity, store: Store): void {
  const slot = entity & SLOT_MASK;
  if (store.sources) store.unlink(entity, targetOf(core, slot, store));
  if (store.sparse) core.removeSparse(slot, store);
  core.notices.removed(entity, store);
}

/** Removes those of the components that a living entity has. Returns whether it had any. */
export function remove(core: Core, entity: Entity, stores: readonly Store[]): boolean {
  const { archetypes, notices } = core;
  const slot = entity & SLOT_MASK;
  const going = (): Store[] => stores.filter((store) => core.has(slot, store));
  if (going().length === 0) return false;
  const mark = notices.failures.length;
  const posted: Notice[] = [];
  try {
    const gone = announce(core, entity, going, posted);
    if (gone.length > 0) {
      const source = core.tableOf(slot);
      const target = archetypes.without(source, gone);
      if (target !== source) {
        // Both can run out of memory, so they come before the first change.
        core.loops.beforeTableChange(source);
        core.reserve(target, 1);
      }
      for (const store of gone) detach(core, entity, store);
      if (target !== source) core.move(slot, archetypes.route(source, target));
    }
  } catch (error) {
    notices.failures.push(error);
  }
  notices.withdraw(posted);
  notices.rethrow(mark);
  return true;
}

/** Removes items from an entity, if it is alive. */
export function removeItems(core: Core, entity: Entity, items: readonly Removable[]): boolean {
  const stores = storesOf(core, flatten(items));
  return core.index.isAlive(entity) && remove(core, entity, stores);
}
