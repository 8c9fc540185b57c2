import type { Core } from '../change/core.js';
import type { ComponentType } from '../definition/component.js';
import { concernsTargets } from '../definition/filter.js';
import type { Column } from '../storage/column.js';
import { byFilling } from '../storage/occupancy.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import type { Query } from './query.js';
import type { Term } from './term.js';

/** How many matches a matcher keeps at hand. A power of two. */
const RECENT = 16;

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
  /** Its position in the latest list of matches that had it. */
  index = 0;

  constructor(
    readonly table: Table,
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
  readonly #byTable = new Map<Table, Match>();
  readonly #includeDisabled: boolean;
  readonly #without: readonly Store[];
  readonly #anyOf: readonly Store[];
  /** The matches that had rows at this turnover of the world's tables. */
  #matches: readonly Match[] = [];
  #turnover = -1;
  #lastTable: Table | undefined = undefined;
  #lastMatch: Match | undefined = undefined;
  /** Matches that were found lately, by the low bits of their tables' ids. */
  readonly #recent = new Array<Match | undefined>(RECENT).fill(undefined);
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
    this.#without = filter.without.flatMap((item) => (concernsTargets(item) ? [] : store(item)));
    this.#includeDisabled = filter.includeDisabled;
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

  /** The tables with rows that can hold a match, in the world's order. The array is replaced, never edited. */
  matches(): readonly Match[] {
    if (this.#turnover !== this.core.occupancy.turnover) this.#list();
    return this.#matches;
  }

  #list(): void {
    const { occupancy } = this.core;
    this.#turnover = occupancy.turnover;
    this.#catchUp();
    const matches: Match[] = [];
    // Of its own tables and the world's tables with rows, it goes through whichever are fewer.
    if (this.#byTable.size <= occupancy.count) {
      for (const match of this.#byTable.values()) if (match.table.length > 0) matches.push(match);
      if (matches.length > 1) matches.sort((a, b) => byFilling(a.table, b.table));
    } else {
      for (const table of occupancy.tables()) {
        const match = this.#byTable.get(table);
        if (match) matches.push(match);
      }
    }
    for (let i = 0; i < matches.length; i++) matches[i]!.index = i;
    this.#matches = matches;
  }

  /** The list of candidates only grows, until the world releases tables and replaces it. */
  #catchUp(): void {
    const candidates = this.#rarest?.tables ?? this.core.archetypes.all;
    if (candidates !== this.#candidates) {
      const kept = new Set(candidates);
      for (const table of this.#byTable.keys()) if (!kept.has(table)) this.#byTable.delete(table);
      this.#candidates = candidates;
      this.#seen = 0;
    }
    for (; this.#seen < candidates.length; this.#seen++) {
      const table = candidates[this.#seen]!;
      if (!this.#admits(table) || this.#byTable.has(table)) continue;
      const columns = this.terms.map((term) => table.columns.get(term.store));
      this.#byTable.set(table, new Match(table, columns));
    }
  }

  /** Lets go of released tables, and of chunks whose columns have moved. */
  forgetMemory(): void {
    this.#list();
    this.#lastTable = this.#lastMatch = undefined;
    this.#recent.fill(undefined);
    for (const match of this.#byTable.values()) {
      if (match.epoch !== match.table.epoch) match.chunk = undefined;
    }
  }

  #admits({ columns, disabled }: Table): boolean {
    if (disabled && !this.#includeDisabled) return false;
    const could = (store: Store): boolean => store.sparse !== undefined || columns.has(store);
    return (
      this.required.every(could) &&
      !this.#without.some((store) => columns.has(store)) &&
      (this.#anyOf.length === 0 || this.#anyOf.some(could))
    );
  }

  /** The match of a table, if it has one. Calls mostly repeat a few tables, and comparing beats hashing. */
  matchOfTable(table: Table): Match | undefined {
    const recent = this.#recent[table.id & (RECENT - 1)];
    if (recent !== undefined && recent.table === table) return recent;
    return table === this.#lastTable ? this.#lastMatch : this.#find(table);
  }

  #find(table: Table): Match | undefined {
    this.#catchUp();
    this.#lastTable = table;
    this.#lastMatch = this.#byTable.get(table);
    if (this.#lastMatch) this.#recent[table.id & (RECENT - 1)] = this.#lastMatch;
    return this.#lastMatch;
  }

  /** The match of a living entity's table, if the entity has the right components. */
  matchOf(slot: number): Match | undefined {
    const match = this.matchOfTable(this.core.tableOf(slot));
    return this.sparse === undefined || this.#acceptsSparse(slot) ? match : undefined;
  }

  #acceptsSparse(slot: number): boolean {
    for (const store of this.required) if (store.sparse && store.sparseRow(slot) < 0) return false;
    for (const store of this.#without) if (store.sparse && store.sparseRow(slot) >= 0) return false;
    for (const store of this.#anyOf) if (this.core.has(slot, store)) return true;
    return this.#anyOf.length === 0;
  }
}
