import { type Entity, type LiveQuery, MAX_ENTITIES, query, type World } from '@orrery/ecs';
import type { ScanListener, TableCopy } from '../scan/table-copy.js';
import { TableScanner } from '../scan/table-scanner.js';
import { type Cell, type CellArray, Cells, IndexList, toCell } from '../schema/cells.js';
import type { Column, ComponentLayout, Schema } from '../schema/schema.js';
import { CapturedLinks } from './captured-links.js';

/** Cells of one column that may have changed. */
export interface Writes {
  readonly column: Column;
  /** Indexes into `values` and `slots`. */
  readonly rows: IndexList;
  readonly values: CellArray;
  readonly slots: Int32Array;
}

interface SparseComponent {
  readonly layout: ComponentLayout;
  readonly live: LiveQuery;
  holders: readonly Entity[];
}

/** The listed components of a world, as they were at the last capture, and what that capture changed. */
export class Capture implements ScanListener {
  /** How many captures there have been. */
  tick = 0;
  /**
   * By column, and in each by an entity's slot. A `has` column holds the id of the entity that has the
   * component, and the `id` column that of an entity which has any listed one. Of fields, only sparse ones are here.
   */
  readonly cells: readonly Cells[];
  writes: Writes[] = [];
  /** The slots that may have another entity or other components. Their values may have changed too. */
  readonly reshaped: IndexList = new IndexList();
  readonly links: readonly CapturedLinks[];
  readonly #world: World;
  readonly #schema: Schema;
  readonly #scanner: TableScanner;
  readonly #inTables: readonly ComponentLayout[];
  readonly #sparse: readonly SparseComponent[];
  /** By slot: the tick at which an entity last arrived in a row. */
  readonly #arrivedAt = new Cells('whole');
  /** By slot: the index of the entity's table among the scanner's copies, which hold its values, and its row there. */
  readonly #tables = new Cells('whole');
  readonly #rows = new Cells('whole');
  /** The indexes of the sparse components' `has` columns. */
  readonly #sparseKeys: ReadonlySet<number>;

  constructor(world: World, schema: Schema) {
    this.#world = world;
    this.#schema = schema;
    this.cells = schema.columns.map(({ type }) => new Cells(type));
    this.#inTables = schema.components.filter(({ component }) => component.storage === 'table');
    this.#scanner = new TableScanner(
      world,
      schema,
      this.#inTables.map(({ component }) => component),
    );
    this.#sparse = schema.components
      .filter(({ component }) => component.storage === 'sparse')
      .map((layout) => {
        const live = world.query(query({}, { with: [layout.component], includeDisabled: true }));
        return { layout, live, holders: [] };
      });
    this.#sparseKeys = new Set(this.#sparse.map(({ layout }) => layout.has.index));
    this.links = schema.relations.map((layout) => new CapturedLinks(world, layout));
  }

  update(): void {
    this.#schema.checkCurrent();
    this.tick++;
    this.reshaped.length = 0;
    this.writes = [];
    this.#scanner.scan(this);
    for (const sparse of this.#sparse) this.#scanSparse(sparse);
    for (let i = 0; i < this.reshaped.length; i++) this.#findHolder(this.reshaped.items[i]!);
    for (const links of this.links) links.update();
  }

  /** A field of the entity in a slot, which has its component. */
  value({ index, key }: Column, slot: number): Cell {
    if (this.#sparseKeys.has(key)) return this.cells[index]!.get(slot);
    return this.#scanner.tables[this.#tables.number(slot)]!.columns[index]!.copy[this.#rows.number(slot)]!;
  }

  left(entity: Entity): void {
    const slot = entity & MAX_ENTITIES;
    if (this.#arrivedAt.get(slot) !== this.tick) this.#empty(slot);
  }

  arrived(entity: Entity, table: TableCopy, row: number): void {
    const slot = entity & MAX_ENTITIES;
    this.#arrivedAt.set(slot, this.tick);
    this.#empty(slot);
    this.#tables.set(slot, table.index);
    this.#rows.set(slot, row);
    for (const { has } of table.components) this.cells[has.index]!.set(slot, entity);
  }

  written(column: Column, table: TableCopy, rows: IndexList): void {
    this.writes.push({ column, rows, values: table.columns[column.index]!.copy, slots: table.slots });
  }

  #empty(slot: number): void {
    this.reshaped.push(slot);
    for (const { has } of this.#inTables) {
      const holders = this.cells[has.index]!;
      if (holders.get(slot) !== 0) holders.set(slot, 0);
    }
  }

  #scanSparse(sparse: SparseComponent): void {
    const { component, has, fields } = sparse.layout;
    const holders = this.cells[has.index]!;
    const setHolder = (entity: Entity, holder: number): void => {
      holders.set(entity & MAX_ENTITIES, holder);
      this.reshaped.push(entity & MAX_ENTITIES);
    };
    for (const entity of sparse.holders) if (!this.#world.has(entity, component)) setHolder(entity, 0);
    sparse.holders = sparse.live.entities();
    const rows = new IndexList();
    const slots = Int32Array.from(sparse.holders, (entity) => entity & MAX_ENTITIES);
    const writes = fields.map((column) => ({ column, rows, slots, values: [] as Cell[] }));
    for (const [row, entity] of sparse.holders.entries()) {
      if (holders.get(slots[row]!) !== entity) setHolder(entity, entity);
      if (fields.length === 0) continue;
      const named = this.#world.get(entity, component)!;
      rows.push(row);
      for (const { column, values } of writes) {
        values.push(toCell(named[column.name]));
        this.cells[column.index]!.set(slots[row]!, values[row]!);
      }
    }
    this.writes.push(...writes);
  }

  #findHolder(slot: number): void {
    let holder = 0;
    for (const { has, isListed } of this.#schema.components)
      if (isListed) holder ||= this.cells[has.index]!.number(slot);
    this.cells[this.#schema.id.index]!.set(slot, holder);
  }
}
