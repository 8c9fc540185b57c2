import { type Entity, MAX_ENTITIES } from '@orrery/ecs';
import { type Cell, Cells, withRoom } from '../schema/cells.js';
import { roundToStep } from '../schema/quantize.js';
import type { Column, Schema } from '../schema/schema.js';
import type { Capture, Writes } from './capture.js';
import { findMembers, type Visibility } from './members.js';
import { RowPool } from './row-pool.js';
import { StampedCells } from './stamped-cells.js';
import { ViewLinks } from './view-links.js';

/**
 * What some clients may see of the captures. Its rows, values and stamps follow from the visible entities
 * alone, and packets are made from nothing else, so none can tell of a hidden one.
 */
export class View {
  /** The capture that it shows, or 0 before its first. */
  tick = 0;
  /** By column, and in each by row. */
  readonly cells: readonly StampedCells[];
  readonly #capture: Capture;
  readonly #schema: Schema;
  readonly #ids: StampedCells;
  readonly #links: readonly ViewLinks[];
  readonly #pool = new RowPool();
  readonly #members = new Cells('whole');
  /** By an entity's slot: its row plus one, or 0. */
  #rowsBySlot = new Int32Array(0);

  constructor(capture: Capture, schema: Schema) {
    this.#capture = capture;
    this.#schema = schema;
    this.cells = schema.columns.map(({ type }) => new StampedCells(type));
    this.#ids = this.cells[schema.id.index]!;
    this.#links = capture.links.map(
      (links) => new ViewLinks(links, this.cells, (entity) => this.#includes(entity)),
    );
  }

  /** Moves on to the latest capture. If `visible` throws, the view stays as it was. */
  update(visible: Visibility | undefined): void {
    const capture = this.#capture;
    // A capture lists only what it changed itself.
    const inFull = this.tick === 0 || this.tick !== capture.tick - 1;
    const { reshaped, links } = capture;
    const mayCross =
      inFull ||
      visible !== undefined ||
      reshaped.length > 0 ||
      links.some((each) => each.changedTargets.length > 0);
    if (mayCross) findMembers(capture, capture.cells[this.#schema.id.index]!, visible, this.#members);

    this.tick = capture.tick;
    const crossed: Entity[] = [];
    if (mayCross) {
      this.#dismiss(crossed);
      this.#admit(crossed);
    }
    for (const entity of crossed) this.#updateEntity(entity & MAX_ENTITIES);
    if (inFull) for (let slot = 0; slot < this.#rowsBySlot.length; slot++) this.#updateEntity(slot);
    else for (let i = 0; i < reshaped.length; i++) this.#updateEntity(reshaped.items[i]!);
    for (const writes of capture.writes) this.#takeWrites(writes);
    if (crossed.length > 0) this.#updateReferences();
    for (const each of this.#links) each.update(this.tick, crossed, inFull);
  }

  #rowOf(slot: number): number {
    return slot < this.#rowsBySlot.length ? this.#rowsBySlot[slot]! - 1 : -1;
  }

  #includes(entity: Entity): boolean {
    const row = this.#rowOf(entity & MAX_ENTITIES);
    return row >= 0 && this.#ids.get(row) === entity;
  }

  #dismiss(crossed: Entity[]): void {
    const ids = this.#ids.values as Float64Array;
    const members = this.#members.values as Float64Array;
    for (let row = 0; row < this.#pool.top; row++) {
      const entity = ids[row] as Entity;
      if (entity === 0 || members[entity & MAX_ENTITIES] === entity) continue;
      this.#ids.write(row, 0, this.tick);
      for (const { has } of this.#schema.components) this.cells[has.index]!.update(row, 0, this.tick);
      this.#rowsBySlot[entity & MAX_ENTITIES] = 0;
      this.#pool.release(row);
      crossed.push(entity);
    }
  }

  #admit(crossed: Entity[]): void {
    const members = this.#members.values as Float64Array;
    this.#rowsBySlot = withRoom(this.#rowsBySlot, members.length);
    const rowsBySlot = this.#rowsBySlot;
    for (let slot = 0; slot < members.length; slot++) {
      if (members[slot] === 0 || rowsBySlot[slot] !== 0) continue;
      const row = this.#pool.take();
      rowsBySlot[slot] = row + 1;
      this.#ids.write(row, members[slot]!, this.tick);
      crossed.push(members[slot] as Entity);
    }
  }

  /** The captured value, rounded, and with a reference to an entity outside the view taken away. */
  #shownValue(field: Column, slot: number): Cell {
    const value = this.#capture.value(field, slot);
    if (field.step !== 0) return roundToStep(value as number, field.step);
    return field.type === 'entity' && !this.#includes(value as Entity) ? 0 : value;
  }

  #updateEntity(slot: number): void {
    const row = this.#rowOf(slot);
    if (row < 0) return;
    for (const { has, fields } of this.#schema.components) {
      const hasNow = this.#capture.cells[has.index]!.get(slot) === this.#ids.get(row);
      const had = this.cells[has.index]!.get(row) === 1;
      if (hasNow !== had) this.cells[has.index]!.write(row, Number(hasNow), this.tick);
      if (!hasNow) continue;
      for (const field of fields) {
        // What a row held for an earlier entity was perhaps never sent, so a new component sends every field.
        if (had) this.cells[field.index]!.update(row, this.#shownValue(field, slot), this.tick);
        else this.cells[field.index]!.write(row, this.#shownValue(field, slot), this.tick);
      }
    }
  }

  #takeWrites(writes: Writes): void {
    const { column, rows, slots } = writes;
    if (column.type !== 'entity') this.cells[column.index]!.updateFrom(writes, this.#rowsBySlot, this.tick);
    else for (let i = 0; i < rows.length; i++) this.#updateReference(column, slots[rows.items[i]!]!);
  }

  /** Any entity field may name one that has come or gone. */
  #updateReferences(): void {
    for (const { fields } of this.#schema.components) {
      for (const field of fields) {
        if (field.type !== 'entity') continue;
        for (let row = 0; row < this.#pool.top; row++)
          this.#updateReference(field, this.#ids.number(row) & MAX_ENTITIES);
      }
    }
  }

  #updateReference(field: Column, slot: number): void {
    const row = this.#rowOf(slot);
    if (row >= 0 && this.cells[field.key]!.get(row) === 1)
      this.cells[field.index]!.update(row, this.#shownValue(field, slot), this.tick);
  }
}
