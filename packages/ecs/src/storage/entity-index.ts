import { type Entity, GENERATION, MAX_ENTITIES, SLOT_MASK } from '../entity.js';
import { tooManyEntities } from '../errors.js';
import type { Table } from './table.js';
import { widened } from './widened.js';

/** The table id of a slot whose id was promised to a deferred spawn. */
const RESERVED = -1;

/** Issues entity ids, and knows the table and row of each. Slot 0 is never used. */
export class EntityIndex {
  /** By slot: the living id; or, negated, the id to issue next; or NaN once its generations are spent. */
  ids: Float64Array = Float64Array.of(Number.NaN);
  /**
   * By slot, two numbers: the table id and the row. A free slot has the next free slot for a row.
   * It is indexed with shifts, which need no overflow check.
   */
  places: Int32Array = new Int32Array(2);
  /** The first slot that was never used. */
  top = 1;
  /** The slot that was freed last, or 0. */
  free = 0;
  /** Slots that cannot be issued now. */
  taken = 0;
  /** Of those, the reserved and the spent ones. */
  idle = 0;
  /** For slots that an import set back to an older generation: the id that they had reached. */
  floors: Map<number, number> | undefined = undefined;

  isAlive(entity: Entity): boolean {
    return this.ids[entity & SLOT_MASK] === entity;
  }

  /** Makes sure that `count` more ids can be issued. */
  ensure(count: number): void {
    const slots = this.taken + count + 1;
    if (slots > MAX_ENTITIES + 1) throw tooManyEntities();
    this.widen(slots);
  }

  /** Makes room for this many slots. */
  widen(slots: number): void {
    if (slots <= this.ids.length) return;
    const ids = widened(this.ids, slots);
    this.places = widened(this.places, ids.length * 2);
    this.ids = ids;
  }

  /** Issues an id and returns its slot. */
  issue(): number {
    const slot = this.free;
    if (slot === 0) return this.#issueUnused();
    this.free = this.places[(slot << 1) | 1]!;
    this.ids[slot] = -this.ids[slot]!;
    this.taken++;
    return slot;
  }

  #issueUnused(): number {
    if (this.top === this.ids.length || this.top > MAX_ENTITIES) this.ensure(1);
    this.ids[this.top] = this.top;
    this.taken++;
    return this.top++;
  }

  /** Issues ids, for which there must be room, for the next rows of a table, in the order that `issue` would. */
  issueMany(count: number, { id, length, entities }: Table): Entity[] {
    const { ids, places } = this;
    // Unused slots are chained like the free ones, and the loop below goes on to them when those end.
    const unused = count - (this.top - 1 - this.taken);
    let firstUnused = 0;
    for (let slot = this.top + unused - 1; slot >= this.top; slot--) {
      ids[slot] = -slot;
      places[(slot << 1) | 1] = firstUnused;
      firstUnused = slot;
    }
    if (unused > 0) this.top += unused;
    const issued = new Array<Entity>(count);
    let slot = this.free;
    for (let i = 0; i < count; i++) {
      if (slot === 0) slot = firstUnused;
      const at = slot << 1;
      const row = (length + i) | 0;
      issued[i] = entities[row] = ids[slot] = -ids[slot]! as Entity;
      slot = places[at | 1]!;
      places[at] = id;
      places[at | 1] = row;
    }
    this.free = slot;
    this.taken += count;
    return issued;
  }

  /** Ends the ids of a whole table; the first first, so that the next ids are those after single despawns. */
  releaseMany({ entities, length }: Table): void {
    const { ids, places } = this;
    // From this id on, a slot needs the checks of `release`.
    const plainBelow = this.floors ? 0 : Number.MAX_SAFE_INTEGER - GENERATION;
    let { free } = this;
    let careful = 0;
    for (let row = 0; row < length; row++) {
      const entity = entities[row]!;
      const slot = entity & SLOT_MASK;
      if (entity < plainBelow) {
        ids[slot] = -GENERATION - entity;
        places[(slot << 1) | 1] = free;
        free = slot;
      } else {
        this.free = free;
        this.release(slot);
        free = this.free;
        careful++;
      }
    }
    this.free = free;
    this.taken -= length - careful;
  }

  /** Ends the id in a slot for good. */
  release(slot: number): void {
    let next = this.ids[slot]! + GENERATION;
    if (this.floors !== undefined) next = Math.max(next, this.floors.get(slot) ?? 0);
    if (next > Number.MAX_SAFE_INTEGER) {
      // Wrapping round would bring old ids back to life, so the slot is never used again.
      this.ids[slot] = Number.NaN;
      this.idle++;
      return;
    }
    this.ids[slot] = -next;
    this.places[(slot << 1) | 1] = this.free;
    this.free = slot;
    this.taken--;
  }

  /** Issues an id that is not alive until `claimReserved`. */
  reserve(): Entity {
    const slot = this.issue();
    const entity = this.ids[slot] as Entity;
    this.ids[slot] = -entity;
    this.places[slot << 1] = RESERVED;
    this.idle++;
    return entity;
  }

  isReserved(slot: number): boolean {
    return this.places[slot << 1] === RESERVED;
  }

  /** Makes a reserved id alive and returns its slot. */
  claimReserved(entity: Entity): number {
    const slot = entity & SLOT_MASK;
    this.ids[slot] = entity;
    this.places[slot << 1] = 0;
    this.idle--;
    return slot;
  }
}
