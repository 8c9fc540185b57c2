import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { badTarget, relationCycle } from '../errors.js';
import type { Store } from '../storage/store.js';
import { targetOf, targetsOf } from '../storage/values.js';
import type { Core } from './core.js';

/** The entity that a living entity points at, or `NO_ENTITY`. */
function follow(core: Core, entity: Entity, store: Store): Entity {
  const slot = entity & SLOT_MASK;
  return core.has(slot, store) ? targetOf(core, slot, store) : NO_ENTITY;
}

/** Throws unless `entity`, which is `NO_ENTITY` if it is yet to be spawned, may point at `target`. */
export function checkTarget(core: Core, entity: Entity, store: Store, target: Entity): void {
  const { name, relation } = store.definition;
  if (!core.index.isAlive(target) || core.dying.has(target)) throw badTarget(name, target);
  if (!relation!.acyclic || entity === NO_ENTITY) return;
  if (store.many) {
    if (target === entity || (store.links!.isTarget(entity) && leadsTo(core, target, entity, store)))
      throw relationCycle(name, entity, target);
    return;
  }
  // A way up from the target to the entity is no longer than the entity has descendants. So the walk takes
  // one step for each of those, and a deep chain grows quickly from either end.
  let above = target;
  const broods: Iterable<Entity>[] = [[entity]];
  for (const brood of broods) {
    for (const each of brood) {
      if (above === entity) throw relationCycle(name, entity, target);
      above = follow(core, above, store);
      if (above === NO_ENTITY) return;
      broods.push(store.links!.peekSources(each));
    }
  }
}

function leadsTo(core: Core, from: Entity, to: Entity, store: Store): boolean {
  const reached = new Set([from]);
  for (const each of reached) {
    if (each === to) return true;
    for (const above of targetsOf(core, each, store)) reached.add(above);
  }
  return false;
}
