import type { Core } from '../change/core.js';
import { forgetOldTables } from '../change/memory.js';
import { SLOT_MASK } from '../entity.js';
import type { Table } from '../storage/table.js';
import type { SavedTable } from './saved-table.js';
import type { SavedWorld } from './saved-world.js';

// Overwrites a world's storage with a saved one. It tells nobody.

/** Takes all the memory that is needed, so that running out of it changes nothing. Returns the table for each saved one. */
export function makeRoom(core: Core, saved: SavedWorld): Table[] {
  const { archetypes } = core;
  for (const [store, { saved: rows }] of saved.sparse)
    core.reserve(store.sparse!, rows.length - store.sparse!.length);
  return saved.tables.map(({ table: old, length }) => {
    const table = archetypes.byId[old.id] === old ? old : archetypes.with(archetypes.root, old.stores);
    core.reserve(table, length - table.length);
    return table;
  });
}

/** `tables` are from `makeRoom`. No loop may be going on. */
export function putBack(core: Core, saved: SavedWorld, tables: readonly Table[]): void {
  const { archetypes, occupancy } = core;
  for (const table of [...occupancy.tables()]) core.empty(table);
  putBackIndex(core, saved);
  for (const [i, rows] of saved.tables.entries()) putBackTable(core, rows, tables[i]!);
  for (const store of archetypes.sparseStores) {
    const { saved: rows } = saved.sparse.get(store) ?? {};
    store.sparse!.clear();
    store.sparseRows.fill(0);
    rows?.putInto(store.sparse!);
    for (let row = 0; row < store.sparse!.length; row++)
      store.setSparseRow(rows!.entities[row]! & SLOT_MASK, row);
  }
  for (const store of archetypes.relationStores) store.links!.restore(saved.links.get(store));
  putBackRanks(core, saved);
  core.version++;
}

function putBackIndex({ index }: Core, { ids, places, counts, floors }: SavedWorld): void {
  index.ids.fill(0, counts.top, index.top).set(ids.subarray(0, counts.top));
  index.places.fill(0, counts.top * 2, index.top * 2).set(places.subarray(0, counts.top * 2));
  Object.assign(index, counts);
  index.floors = floors && new Map(floors);
}

function putBackTable({ index, occupancy }: Core, saved: SavedTable, table: Table): void {
  saved.putInto(table);
  occupancy.filled(table);
  // Bulk moves trade the ids of tables, and a released table comes back under any.
  if (table.id === saved.id) return;
  for (let row = 0; row < saved.length; row++)
    index.places[(saved.entities[row]! & SLOT_MASK) << 1] = table.id;
}

function putBackRanks(core: Core, { ranked }: SavedWorld): void {
  const { archetypes } = core;
  if (
    archetypes.ranked.length === ranked.length &&
    ranked.every((store, i) => store === archetypes.ranked[i])
  )
    return;
  archetypes.resetRanks(ranked);
  forgetOldTables(core);
}
