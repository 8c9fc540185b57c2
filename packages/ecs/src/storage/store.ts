import type { Definition } from '../definition/component.js';
import type { Entity } from '../entity.js';
import type { Table } from './table.js';
import { widened } from './widened.js';

/** A function that watches a component. */
export interface Observer {
  readonly run: (entity: Entity) => void;
  live: boolean;
}

/** When something last happened to each entity. It is kept by slot, so moving a row does not touch it. */
export class Stamps {
  #ticks = new Float64Array(0);
  /** The latest stamp of all, which lets a query skip its scan. */
  latest = 0;

  get(slot: number): number {
    return slot < this.#ticks.length ? this.#ticks[slot]! : 0;
  }

  set(slot: number, tick: number): void {
    if (slot >= this.#ticks.length) this.#ticks = widened(this.#ticks, slot + 1);
    this.#ticks[slot] = tick;
    this.latest = tick;
  }
}

/** What one world keeps for one component. Observer lists are replaced, never edited. */
export class Store {
  /** The archetype tables that have it. */
  tables: Table[] = [];
  /** For sparse storage: its own table, and by slot each entity's row in it plus one. */
  sparse: Table | undefined = undefined;
  sparseRows = new Int32Array(0);
  /** Present only once a query filters on them. */
  added: Stamps | undefined = undefined;
  changed: Stamps | undefined = undefined;
  onAdd: readonly Observer[] = [];
  onSet: readonly Observer[] = [];
  onRemove: readonly Observer[] = [];
  /** For a relation: who points at each target. */
  readonly sources: Map<Entity, Set<Entity>> | undefined;

  constructor(
    readonly definition: Definition,
    readonly hash: number,
  ) {
    this.sources = definition.relation && new Map();
  }

  /** Whether adding it takes more than filling a row. */
  get tracksAdding(): boolean {
    return Boolean(this.sources || this.added || this.changed) || this.onAdd.length > 0;
  }

  /** Whether removing it takes more than moving a row. */
  get tracksRemoval(): boolean {
    return this.sources !== undefined || this.onRemove.length > 0;
  }

  /** The row of an entity in the sparse table, or -1. */
  sparseRow(slot: number): number {
    return slot < this.sparseRows.length ? this.sparseRows[slot]! - 1 : -1;
  }

  setSparseRow(slot: number, row: number): void {
    if (slot >= this.sparseRows.length) this.sparseRows = widened(this.sparseRows, slot + 1);
    this.sparseRows[slot] = row + 1;
  }

  link(source: Entity, target: Entity): void {
    const sources = this.sources!.get(target);
    if (sources) sources.add(source);
    else this.sources!.set(target, new Set([source]));
  }

  unlink(source: Entity, target: Entity): void {
    const sources = this.sources!.get(target);
    if (sources?.delete(source) && sources.size === 0) this.sources!.delete(target);
  }
}
