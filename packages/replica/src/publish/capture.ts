import { type Entity, type LiveQuery, MAX_ENTITIES, query, type World } from '@orrery/ecs';
import { type ScanListener, type TableCopy, TableScanner } from '../scan/table-scanner.js';
import { type Cell, Cells, IndexList, toCell } from '../schema/cells.js';
import { roundToStep } from '../schema/quantize.js';
import type { Column, ComponentLayout, Schema } from '../schema/schema.js';
import { CapturedLinks } from './captured-links.js';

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
   * component, and the `id` column that of an entity which has any listed one.
   */
  readonly cells: readonly Cells[];
  /** By column: the slots whose value may have changed. */
  readonly changed: readonly IndexList[];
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

  constructor(world: World, schema: Schema) {
    this.#world = world;
    this.#schema = schema;
    this.cells = schema.columns.map(({ type }) => new Cells(type));
    this.changed = schema.columns.map(() => new IndexList());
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
    this.links = schema.relations.map((layout) => new CapturedLinks(world, layout));
  }

  update(): void {
    this.tick++;
    this.reshaped.length = 0;
    for (const slots of this.changed) slots.length = 0;
    this.#scanner.scan(this);
    for (const sparse of this.#sparse) this.#scanSparse(sparse);
    for (let i = 0; i < this.reshaped.length; i++) this.#findHolder(this.reshaped.items[i]!);
    for (const links of this.links) links.update();
  }

  left(entity: Entity): void {
    const slot = entity & MAX_ENTITIES;
    if (this.#arrivedAt.get(slot) !== this.tick) this.#empty(slot);
  }

  arrived(entity: Entity, table: TableCopy, row: number): void {
    const slot = entity & MAX_ENTITIES;
    this.#arrivedAt.set(slot, this.tick);
    this.#empty(slot);
    for (const { has, fields } of table.components) {
      this.cells[has.index]!.set(slot, entity);
      for (const field of fields) this.#store(field, slot, table.columns[field.index]!.cells[row]!);
    }
  }

  written({ index, step }: Column, table: TableCopy, { items: rows, length }: IndexList): void {
    const { entities } = table;
    const from = table.columns[index]!.cells;
    const to = this.cells[index]!.values;
    const changed = this.changed[index]!;
    const slots = changed.reserve(length);
    const start = changed.length;
    for (let i = 0; i < length; i++) {
      const row = rows[i]!;
      const slot = entities[row]! & MAX_ENTITIES;
      to[slot] = step === 0 ? from[row]! : roundToStep(from[row] as number, step);
      slots[start + i] = slot;
    }
    changed.length += length;
  }

  #empty(slot: number): void {
    this.reshaped.push(slot);
    for (const { has } of this.#inTables) {
      const holders = this.cells[has.index]!;
      if (holders.get(slot) !== 0) holders.set(slot, 0);
    }
  }

  #store({ index, step }: Column, slot: number, value: Cell): void {
    this.cells[index]!.set(slot, step === 0 ? value : roundToStep(value as number, step));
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
    for (const entity of sparse.holders) {
      const slot = entity & MAX_ENTITIES;
      if (holders.get(slot) !== entity) setHolder(entity, entity);
      if (fields.length === 0) continue;
      const values = this.#world.get(entity, component)!;
      for (const field of fields) {
        this.#store(field, slot, toCell(values[field.name]));
        this.changed[field.index]!.push(slot);
      }
    }
  }

  #findHolder(slot: number): void {
    let holder = 0;
    for (const { has, isListed } of this.#schema.components)
      if (isListed) holder ||= this.cells[has.index]!.number(slot);
    this.cells[this.#schema.id.index]!.set(slot, holder);
  }
}
