import { GENERATION } from '../entity.js';
import type { EntityIndex } from '../storage/entity-index.js';
import type { ImportedIds } from './check.js';

/** Whether a deferred spawn holds a slot that the imported ids need. */
export function clashesWithReserved(index: EntityIndex, { ids, top }: ImportedIds): boolean {
  for (let slot = 1; slot < Math.min(top, index.top); slot++) {
    if (ids[slot] !== 0 && index.isReserved(slot)) return true;
  }
  return false;
}

/** Makes the imported ids alive in an index that has no living entity, and has room for them. */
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
    } else if (spent || index.isReserved(slot)) {
      index.taken++;
      index.idle++;
    } else {
      places[slot * 2 + 1] = index.free;
      index.free = slot;
    }
  }
}
