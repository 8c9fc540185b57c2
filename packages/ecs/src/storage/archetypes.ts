import { type ComponentType, type Definition, definitionOf } from '../definition/component.js';
import { Route } from './route.js';
import { Store, UNRANKED } from './store.js';
import { Table } from './table.js';

/** The stores and tables of one world, each made when it is first needed. */
export class Archetypes {
  /** The table of entities with no table component. */
  readonly root: Table = new Table(0, []);
  /** Every table, oldest first. Releasing tables replaces the array; otherwise it only grows. */
  all: Table[] = [this.root];
  readonly byId: (Table | undefined)[] = [this.root];
  readonly stores = new Map<ComponentType, Store>();
  /** The stores that have a rank, in that order. */
  ranked: Store[] = [];
  /** Both lists are in the order of rank, and are replaced, never edited. */
  sparseStores: readonly Store[] = [];
  relationStores: readonly Store[] = [];
  /** Whether an entity can be involved in more than its table shows. */
  linked = false;
  readonly #byHash = new Map<number, Table[]>([[0, [this.root]]]);
  #last: Store | undefined = undefined;
  readonly #freeIds: number[] = [];

  /** The store of a component; anything else is refused. */
  store(component: ComponentType): Store {
    // Calls mostly repeat a component, and comparing beats hashing.
    const last = this.#last;
    return last !== undefined && last.definition.component === component ? last : this.#find(component);
  }

  #find(component: ComponentType): Store {
    this.#last = this.stores.get(component) ?? this.#addStore(definitionOf(component));
    return this.#last;
  }

  #addStore(definition: Definition): Store {
    // A table's hash is the sum of its stores' hashes, so these must not be evenly spaced.
    let hash = Math.imul(this.stores.size + 1, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    const store = new Store(definition, hash ^ (hash >>> 13));
    this.stores.set(definition.component, store);
    if (definition.component.storage === 'sparse') store.sparse = new Table(-1, [store]);
    if (store.sparse || store.links) {
      this.linked = true;
      this.#sortLists();
    }
    return store;
  }

  #sortLists(): void {
    const stores = [...this.stores.values()];
    this.sparseStores = stores.filter((store) => store.sparse).sort(byRank);
    this.relationStores = stores.filter((store) => store.links).sort(byRank);
  }

  /** Gives the next ranks to those that have none. Ranks order an entity's components, and so its observers. */
  rank(stores: readonly Store[]): void {
    for (const store of stores) {
      if (store.rank !== UNRANKED) continue;
      store.rank = this.ranked.push(store);
      if (store.sparse || store.links) this.#sortLists();
    }
  }

  /** Forgets the ranks, and starts again with these. Tables that have any other store must be released. */
  resetRanks(stores: readonly Store[]): void {
    for (const store of this.ranked.splice(0)) store.rank = UNRANKED;
    this.rank(stores);
    this.#sortLists();
    for (const table of this.all) table.stores = [...table.stores].sort(byRank);
  }

  /** The table with what `base` has and these stores too. Sparse stores only get their rank. */
  with(base: Table, stores: readonly Store[]): Table {
    this.rank(stores);
    // A relation with many targets is listed once for each.
    const added = stores.filter(
      (store, i) => !store.sparse && !base.columns.has(store) && (!store.many || stores.indexOf(store) === i),
    );
    return added.length === 0 ? base : this.#table(base === this.root ? added : base.stores.concat(added));
  }

  /** The table with what `base` has except these stores. */
  without(base: Table, stores: readonly Store[]): Table {
    const kept = base.stores.filter((store) => !stores.includes(store));
    return kept.length === base.stores.length ? base : this.#table(kept);
  }

  #table(stores: readonly Store[]): Table {
    const hash = hashOf(stores);
    const bucket = this.#byHash.get(hash) ?? [];
    for (const table of bucket) {
      if (table.stores.length === stores.length && stores.every((store) => table.columns.has(store))) {
        return table;
      }
    }
    const table = new Table(this.#freeIds.pop() ?? this.byId.length, [...stores].sort(byRank));
    this.#byHash.set(hash, [...bucket, table]);
    this.byId[table.id] = table;
    this.all.push(table);
    for (const store of stores) store.tables.push(table);
    return table;
  }

  swapIds(a: Table, b: Table): void {
    [a.id, b.id] = [b.id, a.id];
    this.byId[a.id] = a;
    this.byId[b.id] = b;
  }

  /** The route between two tables that leaves new columns at zero. */
  route(source: Table, target: Table): Route {
    let route = source.routes.get(target);
    if (!route) {
      route = new Route(source, target, []);
      source.routes.set(target, route);
    }
    return route;
  }

  /** Runs a change to who watches a store, and drops the cached routes that it outdates. */
  changeWatchers(store: Store, change: () => void): void {
    const { tracksAdding, tracksRemoval } = store;
    change();
    if (store.tracksAdding === tracksAdding && store.tracksRemoval === tracksRemoval) return;
    for (const table of this.all) table.forgetRoutes();
    for (const table of store.tables) table.tracksRemoval = table.stores.some((each) => each.tracksRemoval);
  }

  /** Forgets the empty tables and returns how many there were. */
  releaseEmpty(): number {
    const kept = (table: Table): boolean => table.length > 0 || table === this.root;
    const before = this.all.length;
    for (const table of this.all) {
      table.forgetRoutes();
      if (kept(table)) continue;
      const hash = hashOf(table.stores);
      const bucket = this.#byHash.get(hash)?.filter(kept);
      if (bucket?.length) this.#byHash.set(hash, bucket);
      else this.#byHash.delete(hash);
      this.byId[table.id] = undefined;
      this.#freeIds.push(table.id);
    }
    this.all = this.all.filter(kept);
    for (const store of this.stores.values()) {
      store.tables = store.tables.filter(kept);
      store.forgetTables();
    }
    return before - this.all.length;
  }

  /** The archetype tables and the sparse ones. */
  everyTable(): Table[] {
    return this.all.concat(this.sparseStores.map((store) => store.sparse!));
  }
}

function byRank(a: Store, b: Store): number {
  return a.rank - b.rank;
}

function hashOf(stores: readonly Store[]): number {
  let hash = 0;
  for (const store of stores) hash = (hash + store.hash) & 0x3fffffff;
  return hash;
}
