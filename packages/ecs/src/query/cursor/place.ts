import type { Core } from '../../change/core.js';
import { type Entity, SLOT_MASK } from '../../entity.js';

const NO_IDS = /* @__PURE__ */ new Float64Array(0);
const NO_PLACES = /* @__PURE__ */ new Int32Array(0);

/**
 * Where a pointer stands. It all holds while the world has this version. The step to the next entity needs nothing
 * else: it waits for memory, and the fewer instructions it has, the more entities the processor fetches at once.
 */
export class Place {
  // Declared only: a field that never held undefined needs no check when it is used.
  declare readonly core: Core;
  /** The row object that shows this place, once there is one. */
  view: object | undefined = undefined;
  /** It begins as a fraction so that V8 keeps it as a double, and a large id needs no box. */
  entity = Number.NaN;
  row = 0;
  version = -1;
  /** The id of the table that the fields are in, if all its entities match. Otherwise -1. */
  tableId = -1;
  /** Those of the world's index. */
  ids: Float64Array = NO_IDS;
  places: Int32Array = NO_PLACES;

  constructor(core: Core) {
    this.core = core;
  }

  /** Moves to an entity if only its row differs: it is in the same table, and the world has not changed. */
  stepTo(entity: Entity): boolean {
    if (this.version !== this.core.version) return false;
    const slot = entity & SLOT_MASK;
    if (this.ids[slot] !== entity) return false;
    const { places } = this;
    const row = places[(slot << 1) | 1]!;
    if (places[slot << 1] !== this.tableId) return false;
    this.entity = entity;
    this.row = row;
    return true;
  }
}
