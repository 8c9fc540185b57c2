import type { Core } from '../change/core.js';
import type { Piece } from '../change/notices.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import type { Store } from '../storage/store.js';
import { columnsOf, rowIn } from '../storage/values.js';
import type { SavedWorld } from './saved-world.js';

// What a rewind would do to one component. Only components that somebody watches are compared.

/** A piece of one entity. */
export interface Held extends Piece {
  readonly entity: Entity;
}

/** Whether the world has it now. */
export function isHeld(core: Core, { entity, store, target }: Held): boolean {
  if (!core.index.isAlive(entity)) return false;
  return store.many ? store.links!.has(entity, target) : core.has(entity & SLOT_MASK, store);
}

/** The pieces that the world has, and the saved one had not. */
export function lostBy(core: Core, saved: SavedWorld, store: Store): Held[] {
  const lost: Held[] = [];
  const tables = store.sparse
    ? [store.sparse]
    : core.occupancy.tables().filter(({ columns }) => columns.has(store));
  for (const { entities, length } of tables) {
    for (let row = 0; row < length; row++) {
      const entity = entities[row] as Entity;
      if (store.many) {
        for (const target of store.links!.values!.get(entity)!.keys())
          if (!saved.holds(entity, store, target)) lost.push({ entity, store, target });
      } else if (!saved.holds(entity, store)) lost.push({ entity, store, target: NO_ENTITY });
    }
  }
  return lost;
}

/** The pieces that only the saved world had, and the entities whose values or links were others there. */
export function gainedBy(core: Core, saved: SavedWorld, store: Store): { gained: Held[]; changed: Entity[] } {
  if (store.many) return gainedLinks(core, saved, store);
  const gained: Held[] = [];
  const changed: Entity[] = [];
  const comparesValues = store.changed !== undefined || store.links !== undefined;
  for (const { entities, length, columns } of saved.tablesOf(store)) {
    const fields = comparesValues ? columns.get(store)! : [];
    for (let savedRow = 0; savedRow < length; savedRow++) {
      const entity = entities[savedRow] as Entity;
      const slot = entity & SLOT_MASK;
      if (!core.index.isAlive(entity) || !core.has(slot, store)) {
        gained.push({ entity, store, target: NO_ENTITY });
        continue;
      }
      const now = columnsOf(core, slot, store);
      const row = rowIn(core, slot, store);
      let field = 0;
      while (field < fields.length && Object.is(fields[field]![savedRow], now[field]!.cells[row])) field++;
      if (field < fields.length) changed.push(entity);
    }
  }
  return { gained, changed };
}

function gainedLinks(core: Core, saved: SavedWorld, store: Store): { gained: Held[]; changed: Entity[] } {
  const gained: Held[] = [];
  const changed: Entity[] = [];
  for (const [entity, links] of saved.links.get(store)?.values ?? []) {
    for (const target of links.keys()) {
      const held = { entity, store, target };
      if (!isHeld(core, held)) gained.push(held);
    }
    const before = [...links.values()].flat();
    const now = [...(store.links!.values!.get(entity)?.values() ?? [])].flat();
    if (before.length !== now.length || before.some((value, i) => !Object.is(value, now[i])))
      changed.push(entity);
  }
  return { gained, changed };
}

/** The entities that get another place among those that point at a target both now and in the saved world. */
export function reorderedBy(saved: SavedWorld, store: Store): Entity[] {
  const links = store.links!;
  const moved: Entity[] = [];
  for (const [target, before] of saved.links.get(store)?.sources ?? []) {
    const now = links.sourcesOf(target);
    if (now === before) continue;
    const wasLinked = new Set(before);
    const staying = now.filter((source) => wasLinked.has(source));
    for (const [place, source] of before.filter((each) => links.has(each, target)).entries())
      if (source !== staying[place]) moved.push(source);
  }
  return moved;
}
