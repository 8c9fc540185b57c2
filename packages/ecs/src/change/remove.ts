import { Link, type Removable, removedBy, targetAmongMany } from '../definition/bundle.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { observerDepth } from '../errors.js';
import { targetOf, targetsOf } from '../storage/values.js';
import type { Core } from './core.js';
import { MAX_DEPTH, type Notice, type Piece } from './notices.js';

// What is to be removed is a list of pieces in which `NO_ENTITY` stands for any target, and in which a
// relation with one target may name it.

/** What the items of a call ask to remove; anything else is refused. */
export function removalsOf(core: Core, items: readonly Removable[]): Piece[] {
  const removals: Piece[] = [];
  for (const item of items) {
    for (const part of removedBy(item)) {
      const target = part instanceof Link ? part.target : targetAmongMany(part);
      // No entity has a link to nobody.
      if (part instanceof Link && target === NO_ENTITY) continue;
      removals.push({ store: core.archetypes.store(part.component), target });
    }
  }
  return removals;
}

function holds(core: Core, entity: Entity, { store, target }: Piece): boolean {
  return target === NO_ENTITY ? core.has(entity & SLOT_MASK, store) : store.links!.has(entity, target);
}

/** The pieces of a living entity that these removals would take. One may be listed twice. */
function piecesOf(core: Core, entity: Entity, removals: readonly Piece[]): Piece[] {
  const pieces: Piece[] = [];
  for (const removal of removals) {
    if (!holds(core, entity, removal)) continue;
    const { store } = removal;
    if (!store.many) pieces.push({ store, target: NO_ENTITY });
    else if (removal.target !== NO_ENTITY) pieces.push(removal);
    else for (const target of targetsOf(core, entity, store)) pieces.push({ store, target });
  }
  return pieces;
}

/** Every piece of a living entity. */
export function allPieces(core: Core, entity: Entity): Piece[] {
  const all = core.storesOf(entity & SLOT_MASK).map((store) => ({ store, target: NO_ENTITY }));
  return piecesOf(core, entity, all);
}

/**
 * Tells observers that pieces are about to go, again and again until they have put nothing new in
 * their place. `going` lists those that the entity still has. Returns the last such list.
 */
export function announce(core: Core, entity: Entity, going: () => Piece[], posted: Notice[]): Piece[] {
  const { notices, index } = core;
  for (let round = 0; index.isAlive(entity); round++) {
    const pieces = going();
    let heard = false;
    for (const piece of pieces) {
      if (heard && !(index.isAlive(entity) && holds(core, entity, piece))) continue;
      if (notices.announceRemoval(entity, piece, posted)) heard = true;
    }
    if (!heard) return pieces;
    if (round < MAX_DEPTH || !index.isAlive(entity)) continue;
    notices.failures.push(observerDepth(MAX_DEPTH));
    return going();
  }
  return [];
}

/** Takes a piece out of everything but the entity's archetype table. */
export function detach(core: Core, entity: Entity, piece: Piece): void {
  const { store, target } = piece;
  const { links } = store;
  const slot = entity & SLOT_MASK;
  links?.unlink(entity, store.many ? target : targetOf(core, slot, store));
  const many = links?.values?.get(entity);
  if (many?.delete(target)) {
    if (many.size === 0) links!.values!.delete(entity);
    else store.changed?.set(slot, core.tick);
  }
  if (store.sparse) core.removeSparse(slot, store);
  store.tellHooks(entity);
  core.notices.removed(entity, piece);
}

/** Whether an entity keeps other links of a piece's relation once all of `gone` have gone. */
function keepsRelation(entity: Entity, { store }: Piece, gone: readonly Piece[]): boolean {
  if (!store.many) return false;
  const lost = new Set(gone.filter((piece) => piece.store === store).map((piece) => piece.target));
  return store.links!.values!.get(entity)!.size > lost.size;
}

/** Removes what a living entity has of these. Returns whether it had any. */
export function remove(core: Core, entity: Entity, removals: readonly Piece[]): boolean {
  const { archetypes, notices } = core;
  const slot = entity & SLOT_MASK;
  if (!removals.some((removal) => holds(core, entity, removal))) return false;
  const mark = notices.failures.length;
  const posted: Notice[] = [];
  try {
    const gone = announce(core, entity, () => piecesOf(core, entity, removals), posted);
    if (gone.length > 0) {
      const source = core.tableOf(slot);
      const lost = gone
        .filter((piece, i) => piece.store !== gone[i - 1]?.store && !keepsRelation(entity, piece, gone))
        .map((piece) => piece.store);
      const target = archetypes.without(source, lost);
      if (target !== source) {
        // Both can run out of memory, so they come before the first change.
        core.loops.beforeTableChange(source);
        core.reserve(target, 1);
      }
      for (const piece of gone) detach(core, entity, piece);
      if (target !== source) core.move(slot, archetypes.route(source, target));
    }
  } catch (error) {
    notices.failures.push(error);
  }
  core.finish(posted, mark);
  return true;
}

/** Removes items from an entity, if it is alive. */
export function removeItems(core: Core, entity: Entity, items: readonly Removable[]): boolean {
  const removals = removalsOf(core, items);
  return core.index.isAlive(entity) && remove(core, entity, removals);
}
