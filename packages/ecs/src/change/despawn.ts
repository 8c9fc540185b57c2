import { type Entity, SLOT_MASK } from '../entity.js';
import type { Store } from '../storage/store.js';
import type { Core } from './core.js';
import type { Notice } from './notices.js';
import { announce, detach, remove } from './remove.js';

/** Whether anything but its own rows has to do with an entity's despawn. */
function concernsOthers(core: Core, entity: Entity): boolean {
  const slot = entity & SLOT_MASK;
  if (core.notices.count !== 0) return true;
  if (core.tableOf(slot).tracksRemoval) return true;
  for (const store of core.archetypes.relationStores) if (store.sources!.has(entity)) return true;
  for (const store of core.archetypes.sparseStores) {
    if (store.onRemove.length > 0 && core.has(slot, store)) return true;
  }
  return false;
}

/**
 * Despawns a living entity and whatever depends on it. Observers hear from the top down, while all is
 * in place; entities go from the bottom up, so that no relation ever points at a dead one.
 */
export function despawn(core: Core, entity: Entity): boolean {
  if (!concernsOthers(core, entity)) {
    const slot = entity & SLOT_MASK;
    core.despawn(slot, core.tableOf(slot));
    for (const store of core.archetypes.sparseStores) core.removeSparse(slot, store);
    return true;
  }
  const { dying, index, notices } = core;
  if (dying.has(entity)) return false;
  const mark = notices.failures.length;
  const posted: Notice[] = [];
  const begun: Entity[] = [];
  // A stack of its own, since a chain of relations can be far deeper than the call stack.
  const stack: Step[] = [{ entity, begun: false }];
  try {
    for (let step = stack.pop(); step; step = stack.pop()) {
      const current = step.entity;
      const slot = current & SLOT_MASK;
      if (!index.isAlive(current)) continue;
      if (step.link && !step.link.store.sources!.get(step.link.target)?.has(current)) continue;
      if (
        step.link &&
        (dying.has(current) || step.link.store.definition.relation!.onTargetDespawn === 'remove')
      ) {
        try {
          remove(core, current, [step.link.store]);
        } catch (error) {
          notices.failures.push(error);
        }
        continue;
      }
      if (!step.begun) {
        dying.add(current);
        begun.push(current);
      }
      const stores = announce(core, current, () => core.storesOf(slot), posted);
      if (!step.begun) {
        stack.push({ entity: current, begun: true });
        pushDependants(core, current, stack);
        continue;
      }
      core.loops.beforeTableChange(core.tableOf(slot));
      for (const store of stores) detach(core, current, store);
      core.despawn(slot, core.tableOf(slot));
    }
  } catch (error) {
    notices.failures.push(error);
  }
  for (const each of begun) dying.delete(each);
  notices.withdraw(posted);
  notices.rethrow(mark);
  return true;
}

interface Step {
  readonly entity: Entity;
  /** Whether its dependants have been dealt with. */
  readonly begun: boolean;
  /** What brought it here. An observer may undo that before its turn. */
  readonly link?: { readonly store: Store; readonly target: Entity };
}

function pushDependants(core: Core, target: Entity, stack: Step[]): void {
  for (const store of core.archetypes.relationStores) {
    const sources = store.sources!.get(target);
    if (!sources) continue;
    const link = { store, target };
    for (const entity of [...sources].reverse()) stack.push({ entity, begun: false, link });
  }
}
