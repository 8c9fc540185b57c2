import { MAX_ENTITIES, SLOT_MASK } from '../entity.js';
import type { Table } from './table.js';
import { widened } from './widened.js';

/**
 * When something last happened to each entity. It is kept by slot, so moving a row does not touch it.
 * A write to a whole table is only noted, and stamped row by row once somebody asks or a row leaves.
 */
export class Stamps {
  /** The latest stamp of all, which lets a query skip its scan. */
  latest = 0;
  /** How many queries read it. */
  readers = 0;
  #ticks = new Float64Array(0);
  readonly #noted = new Map<Table, { length: number; tick: number }>();

  get byteLength(): number {
    return this.#ticks.byteLength;
  }

  /** The stamp of a slot. Call `settleAll` first. */
  get(slot: number): number {
    return slot < this.#ticks.length ? this.#ticks[slot]! : 0;
  }

  set(slot: number, tick: number): void {
    if (slot >= this.#ticks.length) this.#ticks = widened(this.#ticks, slot + 1);
    this.#ticks[slot] = tick;
    this.latest = tick;
  }

  /** Notes a write to the first rows of a table. */
  setRows(table: Table, length: number, tick: number): void {
    this.latest = tick;
    const noted = this.#noted.get(table);
    if (noted !== undefined && noted.length <= length) {
      noted.length = length;
      noted.tick = tick;
      return;
    }
    this.settle(table);
    this.#noted.set(table, { length, tick });
    table.carefulUpTo = MAX_ENTITIES;
  }

  /** Stamps the rows of a table's noted write. */
  settle(table: Table): void {
    const noted = this.#noted.get(table);
    if (noted === undefined) return;
    this.#noted.delete(table);
    const { entities } = table;
    const { length, tick } = noted;
    let ticks = this.#ticks;
    for (let row = 0; row < length; row++) {
      const slot = entities[row]! & SLOT_MASK;
      if (slot >= ticks.length) ticks = this.#ticks = widened(ticks, slot + 1);
      if (ticks[slot]! < tick) ticks[slot] = tick;
    }
  }

  settleAll(): void {
    if (this.#noted.size !== 0) for (const table of this.#noted.keys()) this.settle(table);
  }
}
