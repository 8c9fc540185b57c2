import { type Entity, SLOT_MASK } from '../entity.js';
import type { Core } from './core.js';
import type { Notice, Piece } from './notices.js';
import { allPieces, announce, detach, remove } from './remove.js';

/** Whether anything but its own rows has to do with an entity's despawn. */
function concernsOthers(core: Core, entity: Entity): boolean {
  const slot = entity & SLOT_MASK;
  if (core.notices.count !== 0) return true;
  if (core.tableOf(slot).tracksRemoval || core.listeners.has(entity)) return true;
  for (const store of core.archetypes.relationStores) if (store.links!.isTarget(entity)) return true;
  for (const store of core.archetypes.sparseStores) {
    if (store.tracksRemoval && core.has(slot, store)) return true;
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
      if (step.link && !step.link.store.links!.has(current, step.link.target)) continue;
      if (
        step.link &&
        (dying.has(current) || step.link.store.definition.relation!.onTargetDespawn === 'remove')
      ) {
        try {
          remove(core, current, [step.link]);
        } catch (error) {
          notices.failures.push(error);
        }
        continue;
      }
      if (!step.begun) {
        dying.add(current);
        begun.push(current);
      }
      const pieces = announce(core, current, () => allPieces(core, current), posted);
      if (!step.begun) {
        stack.push({ entity: current, begun: true });
        pushDependants(core, current, stack);
        continue;
      }
      core.loops.beforeTableChange(core.tableOf(slot));
      for (const piece of pieces) detach(core, current, piece);
      core.listeners.forget(current);
      core.despawn(slot, core.tableOf(slot));
    }
  } catch (error) {
    notices.failures.push(error);
  }
  for (const each of begun) dying.delete(each);
  core.finish(posted, mark);
  return true;
}

interface Step {
  readonly entity: Entity;
  /** Whether its dependants have been dealt with. */
  readonly begun: boolean;
  /** What brought it here. An observer may undo that before its turn. */
  readonly link?: Piece;
}

function pushDependants(core: Core, target: Entity, stack: Step[]): void {
  for (const store of core.archetypes.relationStores) {
    const sources = store.links!.sourcesOf(target);
    const link = { store, target };
    for (let i = sources.length - 1; i >= 0; i--) stack.push({ entity: sources[i]!, begun: false, link });
  }
}
