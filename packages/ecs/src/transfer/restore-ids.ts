import { type Entity, GENERATION } from '../entity.js';
import type { EntityIndex } from '../storage/entity-index.js';
import type { ImportedIds } from './check.js';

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
