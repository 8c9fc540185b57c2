import type { Definition } from '../definition/component.js';
import type { Entity } from '../entity.js';
import type { Column } from './column.js';
import { Links } from './links.js';
import type { Stamps } from './stamps.js';
import type { Table } from './table.js';
import { widened } from './widened.js';

/** The rank of a component that no entity has been given yet. */
export const UNRANKED = 0x3fffffff;

/** A function that watches a component. */
export interface Observer {
  readonly run: (entity: Entity, detail?: unknown) => void;
  live: boolean;
}

/** What one world keeps for one component. Observer lists are replaced, never edited. */
export class Store {
  /** The archetype tables that have it. */
  tables: Table[] = [];
  /** For sparse storage: its own table, and by slot each entity's row in it plus one. */
  sparse: Table | undefined = undefined;
  sparseRows = new Int32Array(0);
  /** Present only while a query filters on them. */
  added: Stamps | undefined = undefined;
  changed: Stamps | undefined = undefined;
  onAdd: readonly Observer[] = [];
  onSet: readonly Observer[] = [];
  onRemove: readonly Observer[] = [];
  /** Told at once when an entity gains or loses it or one of its links. They must not change the world. */
  hooks: readonly ((entity: Entity) => void)[] = [];
  /** Present for a relation. */
  readonly links: Links | undefined;
  /** Whether it is a relation with many targets, which tables hold as a tag. */
  readonly many: boolean;
  /** Its place in the order in which the world's entities were first given each component. */
  rank = UNRANKED;
  #lastTable: Table | undefined = undefined;
  #lastColumns: readonly Column[] | undefined = undefined;
  #earlierTable: Table | undefined = undefined;
  #earlierColumns: readonly Column[] | undefined = undefined;

  constructor(
    readonly definition: Definition,
    readonly hash: number,
  ) {
    this.many = definition.relation?.many === true;
    this.links = definition.relation && new Links(this.many);
  }

  /** Whether adding it takes more than filling a row. */
  get tracksAdding(): boolean {
    return Boolean(this.links || this.added || this.changed) || this.onAdd.length + this.hooks.length > 0;
  }

  /** Whether removing it takes more than moving a row. */
  get tracksRemoval(): boolean {
    return this.links !== undefined || this.onRemove.length + this.hooks.length > 0;
  }

  /** Its columns in a table, if it is there. Calls mostly repeat one or two tables, and comparing beats hashing. */
  columnsIn(table: Table): readonly Column[] | undefined {
    if (table === this.#lastTable) return this.#lastColumns;
    return table === this.#earlierTable ? this.#earlierColumns : this.#findColumns(table);
  }

  #findColumns(table: Table): readonly Column[] | undefined {
    this.#earlierTable = this.#lastTable;
    this.#earlierColumns = this.#lastColumns;
    this.#lastTable = table;
    this.#lastColumns = table.columns.get(this);
    return this.#lastColumns;
  }

  /** Lets go of the tables that it was last asked about. */
  forgetTables(): void {
    this.#lastTable = this.#earlierTable = this.#lastColumns = this.#earlierColumns = undefined;
  }

  /** Tells the hooks that an entity has gained or lost it. */
  tellHooks(entity: Entity): void {
    for (let i = 0; i < this.hooks.length; i++) this.hooks[i]!(entity);
  }

  /** The row of an entity in the sparse table, or -1. */
  sparseRow(slot: number): number {
    return slot < this.sparseRows.length ? this.sparseRows[slot]! - 1 : -1;
  }

  setSparseRow(slot: number, row: number): void {
    if (slot >= this.sparseRows.length) this.sparseRows = widened(this.sparseRows, slot + 1);
    this.sparseRows[slot] = row + 1;
  }
}
