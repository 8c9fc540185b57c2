import { type Entity, GENERATION, isEntity, SLOT_MASK } from '../entity.js';
import { badImport } from '../errors.js';
import type { EntityIndex } from '../storage/entity-index.js';
import type { ImportedIds } from './check.js';
import type { WorldLayout } from './group.js';

type IdLayout = Omit<WorldLayout, 'order'>;

/** All that an index knows beside the living ids. */
export function describeIds(index: EntityIndex): IdLayout {
  const { ids, places } = index;
  const free = new Float64Array(index.top - 1 - index.taken);
  for (let i = 0, slot = index.free; slot !== 0; slot = places[slot * 2 + 1]!) free[i++] = -ids[slot]!;
  const retired: number[] = [];
  const floors: number[] = [];
  // A deferred spawn is not exported. Retiring its slot leaves the next ids as they are here.
  for (let slot = 1; index.idle > 0 && slot < index.top; slot++) {
    if (Number.isNaN(ids[slot]) || index.isReserved(slot)) retired.push(slot);
  }
  for (const [slot, floor] of [...(index.floors ?? [])].sort(([a], [b]) => a - b)) {
    if (!(ids[slot]! > 0 && floor > ids[slot]! + GENERATION)) continue;
    if (floor > Number.MAX_SAFE_INTEGER) retired.push(slot);
    else floors.push(floor);
  }
  return { free, retired, floors };
}

/** Checks the ids of a layout, and returns its highest slot plus one. */
export function checkIdLayout({ free, retired, floors }: IdLayout): number {
  let top = 0;
  for (const list of [free, retired, floors]) {
    if (typeof list?.length !== 'number') throw badImport('the layout lacks a list of ids');
    for (let i = 0; i < list.length; i++) {
      const id = list[i]!;
      if (!isEntity(id) || (id & SLOT_MASK) === 0)
        throw badImport(`${String(id)} in the layout is not an entity id`);
      top = Math.max(top, (id & SLOT_MASK) + 1);
    }
  }
  return top;
}

/**
 * Makes an index that has room for them hold exactly these ids, whatever it held before. A layout may have been
 * edited by hand, so a living entity wins over it, and a slot that nothing mentions is free.
 */
export function restoreLayout(
  index: EntityIndex,
  imported: ImportedIds,
  layout: IdLayout,
  top: number,
): void {
  const { ids, places } = index;
  ids.fill(0, 1).set(imported.ids.subarray(1, imported.top), 1);
  places.fill(0);
  index.top = Math.max(top, 1);
  index.idle = 0;
  const floors = new Map(Array.from(layout.floors, (id) => [id & SLOT_MASK, id]));
  for (const slot of Array.from(layout.retired, (id) => id & SLOT_MASK)) {
    if (ids[slot]! > 0) floors.set(slot, Number.POSITIVE_INFINITY);
    if (ids[slot] !== 0) continue;
    ids[slot] = Number.NaN;
    index.idle++;
  }
  index.floors = floors.size > 0 ? floors : undefined;
  index.taken = imported.count + index.idle;
  index.free = 0;
  let last = 0;
  const append = (id: number): void => {
    const slot = id & SLOT_MASK;
    if (ids[slot] !== 0) return;
    ids[slot] = -id;
    if (last === 0) index.free = slot;
    else places[last * 2 + 1] = slot;
    last = slot;
  };
  for (let i = 0; i < layout.free.length; i++) append(layout.free[i]!);
  for (let slot = 1; slot < top; slot++) append(slot);
}

/** Ends the ids that deferred spawns were promised. */
export function cancelReservations(index: EntityIndex): void {
  for (let slot = 1; slot < index.top; slot++) {
    if (index.isReserved(slot)) index.release(index.claimReserved(-index.ids[slot]! as Entity));
  }
}

/** Makes the imported ids alive in an index that has no living or reserved one, and has room for them. */
export function restoreIds(index: EntityIndex, imported: ImportedIds): void {
  const { ids, places } = index;
  for (; index.top < imported.top; index.top++) ids[index.top] = -index.top;
  index.free = 0;
  index.taken = 0;
  index.idle = 0;
  for (let slot = index.top - 1; slot > 0; slot--) {
    const id = slot < imported.top ? imported.ids[slot]! : 0;
    const spent = Number.isNaN(ids[slot]);
    if (id !== 0) {
      // Ids that were issued after this one stay dead: the slot goes on from where it had got to.
      const reached = spent ? Number.POSITIVE_INFINITY : -ids[slot]!;
      if (reached > id + GENERATION) {
        index.floors ??= new Map();
        index.floors.set(slot, reached);
      }
      ids[slot] = id;
      index.taken++;
    } else if (spent) {
      index.taken++;
      index.idle++;
    } else {
      places[slot * 2 + 1] = index.free;
      index.free = slot;
    }
  }
}
