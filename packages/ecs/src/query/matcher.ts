import type { Core } from '../change/core.js';
import type { ComponentType } from '../definition/component.js';
import type { Column } from '../storage/column.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import type { Query } from './query.js';
import type { Term } from './term.js';

/** A term of a query in one world. */
export interface BoundTerm extends Term {
  readonly name: string;
  readonly store: Store;
}

/** A table that a query matches. */
export class Match {
  /** Its chunk, which is good while the table keeps this length and epoch. */
  chunk: object | undefined = undefined;
  length = 0;
  epoch = -1;

  constructor(
    readonly table: Table,
    /** Its position in the list of matches. */
    readonly index: number,
    /** For each term, its columns in this table if it is there. */
    readonly columns: readonly (readonly Column[] | undefined)[],
  ) {}
}

/** Finds the tables of a query. It looks at each table once, and the world keeps no reference to it. */
export class Matcher {
  readonly terms: readonly BoundTerm[];
  /** The first sparse component that it names. With none, whole tables match or do not. */
  readonly sparse: Store | undefined;
  readonly required: readonly Store[];
  readonly byTable = new Map<Table, Match>();
  readonly #without: readonly Store[];
  readonly #anyOf: readonly Store[];
  #matches: Match[] = [];
  /** The store whose tables are the candidates; with none, all tables are. */
  readonly #rarest: Store | undefined;
  #candidates: readonly Table[] = [];
  #seen = 0;

  constructor(
    readonly core: Core,
    { terms, required, filter }: Query,
  ) {
    const store = (component: ComponentType): Store => core.archetypes.store(component);
    this.terms = Object.entries(terms).map(([name, term]) => ({
      ...term,
      name,
      store: store(term.component),
    }));
    this.required = required.map(store);
    this.#without = filter.without.map(store);
    this.#anyOf = filter.anyOf.map(store);
    const named = [
      ...this.terms.map((term) => term.store),
      ...this.required,
      ...this.#without,
      ...this.#anyOf,
    ];
    this.sparse = named.find((each) => each.sparse);
    this.#rarest = this.required
      .filter((each) => !each.sparse)
      .sort((a, b) => a.tables.length - b.tables.length)[0];
  }

  /** The tables that can hold a match. The array only grows, until the world releases tables. */
  matches(): readonly Match[] {
    const candidates = this.#rarest?.tables ?? this.core.archetypes.all;
    if (candidates !== this.#candidates || candidates.length !== this.#seen) this.#catchUp(candidates);
    return this.#matches;
  }

  #catchUp(candidates: readonly Table[]): void {
    if (candidates !== this.#candidates) {
      this.#candidates = candidates;
      this.#seen = 0;
      this.#matches = [];
      this.byTable.clear();
    }
    for (; this.#seen < candidates.length; this.#seen++) {
      const table = candidates[this.#seen]!;
      if (!this.#admits(table)) continue;
      const columns = this.terms.map((term) => table.columns.get(term.store));
      const match = new Match(table, this.#matches.length, columns);
      this.#matches.push(match);
      this.byTable.set(table, match);
    }
  }

  #admits({ columns }: Table): boolean {
    const could = (store: Store): boolean => store.sparse !== undefined || columns.has(store);
    return (
      this.required.every(could) &&
      !this.#without.some((store) => columns.has(store)) &&
      (this.#anyOf.length === 0 || this.#anyOf.some(could))
    );
  }

  /** The match of a living entity's table, if the entity has the right components. */
  matchOf(slot: number): Match | undefined {
    this.matches();
    const match = this.byTable.get(this.core.tableOf(slot));
    return match && (!this.sparse || this.#acceptsSparse(slot)) ? match : undefined;
  }

  #acceptsSparse(slot: number): boolean {
    for (const store of this.required) if (store.sparse && store.sparseRow(slot) < 0) return false;
    for (const store of this.#without) if (store.sparse && store.sparseRow(slot) >= 0) return false;
    for (const store of this.#anyOf) if (this.core.has(slot, store)) return true;
    return this.#anyOf.length === 0;
  }
}
