import { type Entity, MAX_ENTITIES } from '@orrery/ecs';
import { type CellArray, IndexList, withRoom } from '../schema/cells.js';
import type { Column, ComponentLayout, Schema } from '../schema/schema.js';
import { ColumnCopy } from './column-copy.js';
import { sameBytesTest } from './same-bytes.js';

/** A chunk whose terms are named by the index of each component's `has` column. */
export type Chunk = { readonly entities: Float64Array } & Readonly<
  Record<number, Record<string, CellArray> | undefined>
>;

/** Hears what a scan finds. It must not change the world. */
export interface ScanListener {
  /** An entity is no longer in the row where it was. The same scan may find it in another, before or after. */
  left(entity: Entity): void;
  /** An entity is in a row where it was not. */
  arrived(entity: Entity, table: TableCopy, row: number): void;
  /** These rows of a column may have other values. Those that arrived need not be among them. The list lasts until the next scan. */
  written(column: Column, table: TableCopy, rows: IndexList): void;
}

/** One of a world's tables, as it was at the last scan. */
export class TableCopy {
  entities: Float64Array = new Float64Array(0);
  /** By row: the slot of its entity. */
  slots: Int32Array = new Int32Array(0);
  /** By the index of a field's column. */
  readonly columns: (ColumnCopy | undefined)[];
  readonly #fields: readonly Column[];
  readonly #everyRow = new IndexList();
  #length = 0;
  #chunk: Chunk | undefined = undefined;
  #hasSameEntities = (): boolean => false;

  constructor(
    /** Its place in `TableScanner.tables`. */
    readonly index: number,
    readonly components: readonly ComponentLayout[],
    schema: Schema,
  ) {
    this.#fields = components.flatMap(({ fields }) => fields);
    this.columns = schema.columns.map((column) =>
      this.#fields.includes(column) ? new ColumnCopy() : undefined,
    );
  }

  /** The world's columns, as they were last bound. */
  get chunk(): Chunk | undefined {
    return this.#chunk;
  }

  bind(chunk: Chunk): void {
    this.#chunk = chunk;
    this.entities = withRoom(this.entities, chunk.entities.length);
    this.slots = withRoom(this.slots, chunk.entities.length);
    while (this.#everyRow.length < chunk.entities.length) this.#everyRow.push(this.#everyRow.length);
    this.#everyRow.length = chunk.entities.length;
    this.#hasSameEntities = sameBytesTest(chunk.entities, this.entities);
    for (const { index, key, name } of this.#fields) this.columns[index]!.bind(chunk[key]![name]!);
  }

  scanEntities(listener: ScanListener): void {
    const now = this.#chunk!.entities;
    this.truncate(now.length, listener);
    this.#length = now.length;
    if (this.#hasSameEntities()) return;
    const before = this.entities;
    for (
      let row = nextDifference(now, before, 0);
      row < now.length;
      row = nextDifference(now, before, row + 1)
    ) {
      if (before[row] !== 0) listener.left(before[row] as Entity);
      before[row] = now[row]!;
      this.slots[row] = now[row]! & MAX_ENTITIES;
      listener.arrived(now[row] as Entity, this, row);
    }
  }

  scanFields(listener: ScanListener): void {
    for (const field of this.#fields) {
      const rows = this.columns[field.index]!.takeChanges(this.#everyRow);
      if (rows.length > 0) listener.written(field, this, rows);
    }
  }

  /** Has the entities from row `length` on leave. */
  truncate(length: number, listener: ScanListener): void {
    for (; this.#length > length; this.#length--) {
      listener.left(this.entities[this.#length - 1] as Entity);
      this.entities[this.#length - 1] = 0;
    }
  }
}

function nextDifference(now: Float64Array, before: Float64Array, start: number): number {
  let row = start;
  while (row < now.length && now[row] === before[row]) row++;
  return row;
}
