import type { Core } from '../change/core.js';
import { despawnOne } from '../change/verbs.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import type { RouteCache } from '../storage/route-cache.js';
import { addStep, removeStep, type Step, spawnStep } from './steps.js';

// Loops for a series of like commands. Each stops at the first that could run a user's code or fail, and returns
// its position. So nothing that they have looked up can change under them.

/** Runs the commands from `from` on, and before `to`, while they need no more than a move. */
export function runPlain(
  core: Core,
  step: Step<never>,
  item: object,
  entities: Float64Array,
  from: number,
  to: number,
): number {
  if (core.loops.count !== 0 || core.notices.count !== 0) return from;
  if (step === despawnOne) return despawnPlain(core, entities, from, to);
  if (step === spawnStep) return spawnPlain(core, item, entities, from, to);
  const slot = entities[from]! & SLOT_MASK;
  if ((step !== addStep && step !== removeStep) || core.index.ids[slot] !== entities[from]) return from;
  const { adding, removing } = core.tableOf(slot);
  return movePlain(core, step === addStep ? adding : removing, item, entities, from, to);
}

function despawnPlain(core: Core, entities: Float64Array, from: number, to: number): number {
  if (core.archetypes.linked) return from;
  const { ids } = core.index;
  for (let at = from; at < to; at++) {
    const slot = entities[at]! & SLOT_MASK;
    if (ids[slot] !== entities[at]) return at;
    const table = core.tableOf(slot);
    if (table.tracksRemoval === true) return at;
    core.despawn(slot, table);
  }
  return to;
}

function spawnPlain(core: Core, item: object, entities: Float64Array, from: number, to: number): number {
  const route = core.archetypes.root.adding.recall(item);
  if (!route || route.sparse) return from;
  const { target } = route;
  for (let at = from; at < to; at++) {
    const entity = entities[at] as Entity;
    if (entity < 0 || target.length >= target.plainBelow) return at;
    route.copy(0, core.append(core.index.claimReserved(entity), target));
  }
  return to;
}

function movePlain(
  core: Core,
  routes: RouteCache,
  item: object,
  entities: Float64Array,
  from: number,
  to: number,
): number {
  const route = routes.recall(item);
  if (!route || route.sparse || route.source === route.target) return from;
  const { source, target } = route;
  const { ids, places } = core.index;
  for (let at = from; at < to; at++) {
    const slot = entities[at]! & SLOT_MASK;
    if (ids[slot] !== entities[at] || places[slot << 1] !== source.id || target.length >= target.plainBelow)
      return at;
    core.shift(slot, route);
  }
  return to;
}
