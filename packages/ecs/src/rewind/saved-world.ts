import type { Core } from '../change/core.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import type { SavedLinks } from '../storage/links.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { copyStart, SavedTable } from './saved-table.js';

/** All that a world's storage holds at one moment, copied as it lies. Taking it again reuses the memory. */
export class SavedWorld {
  ids: Float64Array = new Float64Array(0);
  places: Int32Array = new Int32Array(0);
  counts = { top: 0, free: 0, taken: 0, idle: 0 };
  floors: ReadonlyMap<number, number> | undefined = undefined;
  ranked: readonly Store[] = [];
  /** The tables with rows, in the order in which queries visit them. */
  tables: readonly SavedTable[] = [];
  readonly sparse = new Map<Store, { readonly saved: SavedTable; readonly rows: Int32Array }>();
  readonly links = new Map<Store, SavedLinks>();
  /** By rank, the fields that each component had. A hot reload replaces them. */
  #fields: readonly object[] = [];
  /** The memory is reused only while this is the world's, since columns may have other types afterwards. */
  #fieldsEpoch = 0;
  #byId = new Map<number, SavedTable>();

  take({ archetypes, fieldsEpoch, index, loops, occupancy }: Core): void {
    loops.sync();
    if (fieldsEpoch !== this.#fieldsEpoch) {
      this.#fieldsEpoch = fieldsEpoch;
      this.#byId.clear();
      this.sparse.clear();
    }
    const { top, free, taken, idle } = index;
    this.ids = copyStart(index.ids, top, this.ids);
    this.places = copyStart(index.places, top * 2, this.places);
    this.counts = { top, free, taken, idle };
    this.floors = index.floors && new Map(index.floors);
    // A deferred spawn is not saved. Retiring its slot leaves the next ids as they are here.
    for (let slot = 1; idle > 0 && slot < top; slot++) {
      if (!index.isReserved(slot)) continue;
      this.ids[slot] = Number.NaN;
      this.places[slot << 1] = 0;
    }
    this.ranked = [...archetypes.ranked];
    this.#fields = this.ranked.map(({ definition }) => definition.component.fields);

    this.tables = occupancy.tables().map((table) => takeTable(table, this.#byId.get(table.id)));
    this.#byId = new Map(this.tables.map((saved) => [saved.id, saved]));
    for (const store of archetypes.sparseStores) {
      const last = this.sparse.get(store);
      const rows = copyStart(store.sparseRows, store.sparseRows.length, last?.rows);
      this.sparse.set(store, { saved: takeTable(store.sparse!, last?.saved), rows });
    }
    this.links.clear();
    for (const store of archetypes.relationStores) this.links.set(store, store.links!.save());
  }

  /** Whether a component has been defined anew since. */
  get isOutdated(): boolean {
    return this.ranked.some(({ definition }, rank) => definition.component.fields !== this.#fields[rank]);
  }

  isAlive(entity: Entity): boolean {
    const slot = entity & SLOT_MASK;
    return slot < this.counts.top && this.ids[slot] === entity;
  }

  /** Whether an entity had a component, or with a target, that link of a relation with many. */
  holds(entity: Entity, store: Store, target: Entity = NO_ENTITY): boolean {
    if (!this.isAlive(entity)) return false;
    if (store.many) return this.links.get(store)?.values?.get(entity)?.has(target) === true;
    const slot = entity & SLOT_MASK;
    if (!store.sparse) return this.#byId.get(this.places[slot << 1]!)!.columns.has(store);
    return (this.sparse.get(store)?.rows[slot] ?? 0) > 0;
  }

  /** The saved tables that have a component. */
  tablesOf(store: Store): readonly SavedTable[] {
    if (!store.sparse) return this.tables.filter(({ columns }) => columns.has(store));
    const saved = this.sparse.get(store)?.saved;
    return saved ? [saved] : [];
  }
}

function takeTable(table: Table, last: SavedTable | undefined): SavedTable {
  return (last?.table === table ? last : new SavedTable(table)).take();
}
