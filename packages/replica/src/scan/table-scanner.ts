import { type ComponentType, type Entity, type LiveQuery, maybe, query, type World } from '@orrery/ecs';
import { type CellArray, IndexList, withRoom } from '../schema/cells.js';
import type { Column, ComponentLayout, Schema } from '../schema/schema.js';
import { ColumnCopy } from './column-copy.js';

/** A chunk whose terms are named by the index of each component's `has` column. */
type Chunk = { readonly entities: Float64Array } & Readonly<
  Record<number, Record<string, CellArray> | undefined>
>;

/** Hears what a scan finds. It must not change the world. */
export interface ScanListener {
  /** An entity is no longer in the row where it was. The same scan may find it in another, before or after. */
  left(entity: Entity): void;
  /** An entity is in a row where it was not. */
  arrived(entity: Entity, table: TableCopy, row: number): void;
  /** These rows of a column may have other values. Those that arrived need not be among them. */
  written(column: Column, table: TableCopy, rows: IndexList): void;
}

/** One of a world's tables, as it was at the last scan. */
export class TableCopy {
  entities: Float64Array = new Float64Array(0);
  /** By the index of a field's column. */
  readonly columns: (ColumnCopy | undefined)[];
  readonly #fields: readonly Column[];
  #length = 0;
  #chunk: Chunk | undefined = undefined;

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

  isBoundTo(chunk: Chunk): boolean {
    return chunk === this.#chunk;
  }

  bind(chunk: Chunk): void {
    this.#chunk = chunk;
    for (const { index, key, name } of this.#fields) this.columns[index]!.bind(chunk[key]![name]!);
  }

  scanEntities(listener: ScanListener): void {
    const now = this.#chunk!.entities;
    this.truncate(now.length, listener);
    this.entities = withRoom(this.entities, now.length);
    this.#length = now.length;
    const before = this.entities;
    for (
      let row = nextDifference(now, before, 0);
      row < now.length;
      row = nextDifference(now, before, row + 1)
    ) {
      if (before[row] !== 0) listener.left(before[row] as Entity);
      before[row] = now[row]!;
      listener.arrived(now[row] as Entity, this, row);
    }
  }

  scanFields(listener: ScanListener, rows: IndexList): void {
    for (const field of this.#fields) {
      this.columns[field.index]!.takeChanges(rows);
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

/**
 * Finds what has changed in a world's tables by comparing them with copies. So it sees every kind of write,
 * loads and rewinds too, and the world's own loops pay nothing for being watched.
 */
export class TableScanner {
  /** In the order of the query. A table that keeps its rows moves only towards the front, so that settles. */
  readonly tables: TableCopy[] = [];
  readonly #schema: Schema;
  readonly #components: readonly ComponentLayout[];
  readonly #live: LiveQuery;
  readonly #rows = new IndexList();

  /** It scans the tables that have any of `anyOf`. */
  constructor(world: World, schema: Schema, anyOf: readonly ComponentType[]) {
    this.#schema = schema;
    this.#components = schema.components.filter(({ component }) => component.storage === 'table');
    const terms = Object.fromEntries(
      this.#components.map(({ has, component }) => [has.index, maybe(component)]),
    );
    this.#live = world.query(query(terms, { anyOf, includeDisabled: true })) as LiveQuery;
  }

  scan(listener: ScanListener): void {
    const chunks = this.#live.columns() as readonly unknown[] as readonly Chunk[];
    while (this.tables.length > chunks.length) this.tables.pop()!.truncate(0, listener);
    for (let index = 0; index < chunks.length; index++) {
      if (!this.tables[index]?.isBoundTo(chunks[index]!)) this.#bind(index, chunks[index]!, listener);
      this.tables[index]!.scanEntities(listener);
      this.tables[index]!.scanFields(listener, this.#rows);
    }
  }

  #bind(index: number, chunk: Chunk, listener: ScanListener): void {
    const present = this.#components.filter(({ has }) => chunk[has.index] !== undefined);
    const known = this.tables[index];
    if (
      known?.components.length !== present.length ||
      present.some((each, i) => each !== known.components[i])
    ) {
      known?.truncate(0, listener);
      this.tables[index] = new TableCopy(index, present, this.#schema);
    }
    this.tables[index]!.bind(chunk);
  }
}
