import { type Allocator, heapAllocator } from '@orrery/containers';
import { type Entity, SLOT_MASK } from '../entity.js';
import { Rejections } from '../rejections.js';
import { Archetypes } from './archetypes.js';
import { EntityIndex } from './entity-index.js';
import { Occupancy } from './occupancy.js';
import { OpenLoops } from './open-loops.js';
import type { Route } from './route.js';
import type { Store } from './store.js';
import type { Table } from './table.js';

/**
 * Where rows are, and the moves between tables. It checks nothing and runs no user code.
 * Entities are passed as slots, which are small integers and so are never boxed.
 */
export class Storage {
  readonly index: EntityIndex = new EntityIndex();
  readonly archetypes: Archetypes = new Archetypes();
  readonly occupancy: Occupancy = new Occupancy();
  readonly loops: OpenLoops = new OpenLoops();
  readonly rejections: Rejections = new Rejections();
  allocator: Allocator = heapAllocator;
  /** Changes whenever any table's length or memory does. */
  version = 0;
  /** What a write is stamped with. It advances whenever a query looks for changes. */
  tick = 1;
  /** How many kinds of change are being stamped. */
  watches = 0;
  /** Advances whenever that changes. */
  watchEpoch = 0;
  /** Advances whenever a hot reload changes the fields of a component. */
  fieldsEpoch = 0;

  tableOf(slot: number): Table {
    return this.archetypes.byId[this.index.places[slot << 1]!]!;
  }

  rowOf(slot: number): number {
    return this.index.places[(slot << 1) | 1]!;
  }

  has(slot: number, store: Store): boolean {
    return store.sparse ? store.sparseRow(slot) >= 0 : store.columnsIn(this.tableOf(slot)) !== undefined;
  }

  /** The stores of all of an entity's components. */
  storesOf(slot: number): Store[] {
    return this.tableOf(slot).stores.concat(
      this.archetypes.sparseStores.filter((store) => this.has(slot, store)),
    );
  }

  /** Makes room for `count` more rows. */
  reserve(table: Table, count: number): void {
    const rows = table.length + count;
    if (rows > table.capacity) this.reallocate(table, Math.max(rows, table.capacity * 2));
  }

  reallocate(table: Table, rows: number): void {
    this.loops.beforeTableChange(table);
    table.reallocate(rows, this.allocator, this.rejections)();
    this.version++;
    this.loops.afterTableChange();
  }

  /** Gives a slot the next row of a table that has room. */
  place(slot: number, table: Table): number {
    if (table.length === 0) this.occupancy.filled(table);
    return this.append(slot, table);
  }

  /** The same for a table that is below its `plainBelow`. */
  append(slot: number, table: Table): number {
    const { ids, places } = this.index;
    const row = table.length++;
    table.entities[row] = ids[slot]!;
    places[slot << 1] = table.id;
    places[(slot << 1) | 1] = row;
    this.version++;
    return row;
  }

  /** Spawns an entity along a route from the root table, and returns its slot. */
  spawn(route: Route): number {
    const table = route.target;
    if (table.length >= table.plainBelow) this.#beforeSpawning(table);
    const slot = this.index.issue();
    route.copy(0, this.append(slot, table));
    return slot;
  }

  #beforeSpawning(table: Table): void {
    this.reserve(table, 1);
    // Issuing the id must not fail once the table counts as filled.
    this.index.ensure(1);
    if (table.length === 0) this.occupancy.filled(table);
  }

  spawnMany(route: Route, count: number): Entity[] {
    const { index } = this;
    const table = route.target;
    index.ensure(count);
    this.reserve(table, count);
    route.copyAll(table.length, count);
    const spawned = index.issueMany(count, table);
    if (table.length === 0 && count > 0) this.occupancy.filled(table);
    table.length += count;
    this.version++;
    return spawned;
  }

  /** Adds components along a route. Returns false, and does nothing, if it has that sparse one already. */
  follow(slot: number, route: Route): boolean {
    const { sparse } = route;
    if (sparse === undefined) {
      if (route.source !== route.target) this.move(slot, route);
    } else if (sparse.sparseRow(slot) < 0) route.copy(0, this.addSparse(slot, sparse));
    else return false;
    return true;
  }

  /** Moves an entity from the route's source to its target, which is another table. */
  move(slot: number, route: Route): void {
    const { target } = route;
    if (target.length < target.plainBelow && (this.loops.count === 0 || this.#isQuiet(route.source)))
      this.shift(slot, route);
    else this.#moveInFull(slot, route);
  }

  /** Whether a row can leave a table without the open loops hearing of it. */
  #isQuiet(table: Table): boolean {
    return table.toldAt === this.loops.quietEpoch;
  }

  #moveInFull(slot: number, route: Route): void {
    this.#beforeLeaving(route.source, slot);
    this.reserve(route.target, 1);
    if (route.target.length === 0) this.occupancy.filled(route.target);
    this.shift(slot, route);
    // A component that has come back must show its new values in any detached columns.
    this.sync(slot);
    this.loops.afterTableChange();
  }

  /** The move itself, into a table that has room and counts as filled. It tells no loop. */
  shift(slot: number, route: Route): void {
    const { source, target } = route;
    const { places } = this.index;
    const row = places[(slot << 1) | 1]!;
    const to = target.length++;
    target.entities[to] = source.entities[row]!;
    places[slot << 1] = target.id;
    places[(slot << 1) | 1] = to;
    this.version++;
    route.copy(row, to);
    this.#vacate(source, row);
  }

  /** Moves every row of the route's source, which has some. No loop may be open. */
  moveAll(route: Route): void {
    const { source, target } = route;
    const { entities, length: count } = source;
    this.reserve(target, count);
    const { id, length } = target;
    const { places } = this.index;
    route.copyAll(length, count);
    target.entities.set(entities.subarray(0, count), length);
    // Into an empty table every entity keeps its row, so trading the tables' ids updates them all.
    if (length === 0) this.archetypes.swapIds(source, target);
    else {
      for (let i = 0; i < count; i++) {
        const slot = entities[i]! & SLOT_MASK;
        places[slot << 1] = id;
        places[(slot << 1) | 1] = length + i;
      }
    }
    if (length === 0) this.occupancy.filled(target);
    target.length += count;
    this.empty(source);
  }

  despawn(slot: number, table: Table): void {
    if (this.loops.count === 0 || this.#isQuiet(table)) this.#end(slot, table);
    else this.#despawnInFull(slot, table);
  }

  #despawnInFull(slot: number, table: Table): void {
    this.#beforeLeaving(table, slot);
    this.#end(slot, table);
    this.loops.afterTableChange();
  }

  #end(slot: number, table: Table): void {
    this.#vacate(table, this.rowOf(slot));
    this.index.release(slot);
    this.version++;
  }

  /** Despawns every row of a table that has some. No loop may be open. */
  despawnAll(table: Table): void {
    this.index.releaseMany(table);
    this.empty(table);
  }

  /** Drops the rows of a table that has some, and leaves their ids alone. */
  empty(table: Table): void {
    table.settleWrites();
    table.clear();
    this.occupancy.emptied(table);
    this.version++;
  }

  /** Gives an entity a row in a sparse table, and returns it. */
  addSparse(slot: number, store: Store): number {
    const table = store.sparse!;
    if (table.length === table.capacity) this.reserve(table, 1);
    const row = table.length++;
    store.setSparseRow(slot, row);
    table.entities[row] = this.index.ids[slot]!;
    return row;
  }

  /** Takes an entity out of a sparse table. Returns whether it was there. */
  removeSparse(slot: number, store: Store): boolean {
    const row = store.sparseRow(slot);
    if (row < 0) return false;
    const rows = store.sparseRows;
    rows[slot] = 0;
    if (!store.sparse!.popIfLast(row)) rows[store.sparse!.swapRemove(row)] = row + 1;
    return true;
  }

  #vacate(table: Table, row: number): void {
    if (table.length <= table.carefulUpTo) this.#beforeVacating(table);
    if (!table.popIfLast(row)) this.index.places[table.swapRemove(row) * 2 + 1] = row;
  }

  #beforeVacating(table: Table): void {
    table.settleWrites();
    if (table.length === 1) this.occupancy.emptied(table);
  }

  #beforeLeaving(table: Table, slot: number): void {
    this.loops.beforeTableChange(table);
    this.sync(slot);
  }

  /** Reconciles an entity with any columns that a chunk loop has detached from their table. */
  sync(slot: number): void {
    if (this.loops.detached.length !== 0) this.loops.sync(this.index.ids[slot] as Entity);
  }
}
