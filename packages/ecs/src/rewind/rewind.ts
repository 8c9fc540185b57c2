import { noteArrival } from '../change/add.js';
import type { Core } from '../change/core.js';
import { type Notice, throwAll } from '../change/notices.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { endlessRewind } from '../errors.js';
import { gainedBy, isHeld, lostBy, reorderedBy } from './differences.js';
import { makeRoom, putBack } from './put-back.js';
import type { SavedWorld } from './saved-world.js';

/** How often a rewind undoes what observers have changed, with them hearing of that too. */
const ROUNDS = 16;

/** Makes a world equal to a saved one. Observers hear of the difference, and what they change is undone too. */
export function rewind(core: Core, saved: SavedWorld): void {
  const { notices } = core;
  makeRoom(core, saved);
  const failures: unknown[] = [];
  notices.asLoad(() => {
    for (let round = 0; round < ROUNDS; round++) if (rewindOnce(core, saved, failures)) return;
    failures.push(endlessRewind(ROUNDS));
    notices.muted = true;
    try {
      rewindOnce(core, saved, failures);
    } finally {
      notices.muted = false;
    }
  });
  throwAll(failures);
}

/** Returns whether the world is sure to equal the saved one, since no observer has run after it was put back. */
function rewindOnce(core: Core, saved: SavedWorld, failures: unknown[]): boolean {
  const { notices } = core;
  const mark = notices.failures.length;
  const posted: Notice[] = [];
  let calls = notices.calls;
  try {
    if (!announceLosses(core, saved, posted)) failures.push(endlessRewind(ROUNDS));
    overwrite(core, saved, posted);
    calls = notices.calls;
    for (const notice of posted) notices.deliver(notice);
  } catch (error) {
    notices.failures.push(error);
  }
  try {
    core.finish(posted, mark);
  } catch (error) {
    failures.push(error);
  }
  return calls === notices.calls;
}

/** Calls the `onRemove` observers while the values are in place. Returns false if they keep adding more. */
function announceLosses(core: Core, saved: SavedWorld, posted: Notice[]): boolean {
  for (let round = 0; round < ROUNDS; round++) {
    let hasRun = false;
    for (const store of core.archetypes.ranked.filter(({ onRemove }) => onRemove.length > 0)) {
      for (const held of lostBy(core, saved, store))
        if (isHeld(core, held) && core.notices.announceRemoval(held.entity, held, posted)) hasRun = true;
    }
    if (!hasRun) return true;
  }
  return false;
}

/** Puts the saved world back, stamps what differed, and posts the notices of what has come back. */
function overwrite(core: Core, saved: SavedWorld, posted: Notice[]): void {
  const tables = makeRoom(core, saved);
  endWhatHoldsIds(core, saved);
  const stores = [...new Set([...saved.ranked, ...core.archetypes.ranked])];
  const lost = stores
    .filter(({ onRemove, hooks }) => onRemove.length + hooks.length > 0)
    .flatMap((store) => lostBy(core, saved, store));
  const arrivals = stores
    .filter(({ added, changed, onAdd, hooks }) => added || changed || onAdd.length + hooks.length > 0)
    .map((store) => ({ store, ...gainedBy(core, saved, store) }));
  const reorders = core.archetypes.relationStores
    .filter(({ changed }) => changed)
    .map((store) => ({ stamps: store.changed!, moved: reorderedBy(saved, store) }));
  putBack(core, saved, tables);

  for (const { stamps, moved } of reorders)
    for (const entity of moved) stamps.set(entity & SLOT_MASK, core.tick);
  for (const held of lost) {
    core.notices.removed(held.entity, held);
    held.store.tellHooks(held.entity);
  }
  for (const { store, gained, changed } of arrivals) {
    for (const { entity, target } of gained) noteArrival(core, entity, store, target, posted);
    for (const entity of changed) {
      store.changed?.set(entity & SLOT_MASK, core.tick);
      if (store.links) store.tellHooks(entity);
    }
  }
}

/** Ends the loops, the waiting commands, and the listeners of entities that are about to go. */
function endWhatHoldsIds(core: Core, saved: SavedWorld): void {
  const { listeners, loops, occupancy } = core;
  if (loops.count > 0) {
    for (const table of [...occupancy.tables()]) loops.beforeTableChange(table);
    loops.sync();
    loops.abandon();
  }
  core.replacements++;
  if (!listeners.hasAnyEntity) return;
  for (const { entities, length } of occupancy.tables()) {
    for (const entity of entities.subarray(0, length) as Iterable<number> as Iterable<Entity>)
      if (!saved.isAlive(entity)) listeners.forget(entity);
  }
}
