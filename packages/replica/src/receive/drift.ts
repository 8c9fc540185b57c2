import { type Entity, type LiveQuery, MAX_ENTITIES, query, type World } from '@orrery/ecs';
import type { ScanListener, TableCopy } from '../scan/table-copy.js';
import { TableScanner } from '../scan/table-scanner.js';
import { type IndexList, toCell, withRoom } from '../schema/cells.js';
import { Replicated } from '../schema/replicated.js';
import type { Column, ComponentLayout, Schema } from '../schema/schema.js';
import type { IdMap } from './id-map.js';
import type { Mirror } from './mirror.js';

/** Finds the replicated entities that the client itself may have changed, and knows where each one's cells are. */
export class Drift implements ScanListener {
  /** The entities, by the client's ids, that may differ from the mirror or have no place in it. */
  readonly suspects = new Set<Entity>();
  readonly #world: World;
  readonly #ids: IdMap;
  readonly #scanner: TableScanner;
  readonly #sparse: readonly { layout: ComponentLayout; live: LiveQuery }[];
  #mirror: Mirror;
  /** By the slot of the client's id, two numbers: the index of its table, and its row there. */
  #places = new Int32Array(0);

  constructor(world: World, schema: Schema, ids: IdMap, mirror: Mirror) {
    this.#world = world;
    this.#ids = ids;
    this.#mirror = mirror;
    this.#scanner = new TableScanner(world, schema, [Replicated]);
    this.#sparse = schema.components
      .filter(({ component }) => component.storage === 'sparse')
      .map((layout) => ({
        layout,
        live: world.query(query({}, { with: [layout.component, Replicated], includeDisabled: true })),
      }));
  }

  /** Compares with another mirror from now on. */
  follow(mirror: Mirror): void {
    this.#mirror = mirror;
  }

  scanTables(): void {
    this.#scanner.scan(this);
  }

  scanSparse(): void {
    const mirror = this.#mirror;
    for (const { layout, live } of this.#sparse) {
      const { component, has, fields } = layout;
      const holders = mirror.cells[has.index]!;
      let matching = 0;
      for (const local of live.entities()) {
        const row = this.#rowOf(local);
        const matches =
          row !== undefined &&
          holders.get(row) === 1 &&
          !this.#ids.differences(mirror, fields, row, this.#world.get(local, component));
        if (matches) matching++;
        else this.suspects.add(local);
      }
      const flags = holders.values as Float64Array;
      let expected = 0;
      for (let row = 0; row < flags.length; row++) expected += flags[row]!;
      for (let row = 0; matching !== expected && row < flags.length; row++) {
        const local = flags[row] === 1 ? this.#ids.locals.get(mirror.ids.number(row)) : undefined;
        if (local !== undefined && !this.#world.has(local, component)) this.suspects.add(local);
      }
    }
  }

  left(local: Entity): void {
    this.suspects.add(local);
  }

  arrived(local: Entity, table: TableCopy, row: number): void {
    this.suspects.add(local);
    const at = (local & MAX_ENTITIES) * 2;
    this.#places = withRoom(this.#places, at + 2);
    this.#places[at] = table.index;
    this.#places[at + 1] = row;
  }

  written(column: Column, table: TableCopy, { items, length }: IndexList): void {
    const { cells } = table.columns[column.index]!;
    for (let i = 0; i < length; i++) {
      const local = table.entities[items[i]!] as Entity;
      const row = this.#rowOf(local);
      if (
        row === undefined ||
        !Object.is(cells[items[i]!], toCell(this.#ids.localValue(this.#mirror, column, row)))
      )
        this.suspects.add(local);
    }
  }

  /** The scanner's copies of the tables. */
  get tables(): readonly (TableCopy | undefined)[] {
    return this.#scanner.tables;
  }

  /** The table and the row in which the last scan found an entity, if it did. */
  placeOf(local: Entity | undefined): [table?: TableCopy, row?: number] {
    const at = ((local ?? 0) & MAX_ENTITIES) * 2;
    const table = this.tables[this.#places[at] ?? 0];
    const row = this.#places[at + 1] ?? 0;
    return local !== undefined && table?.entities[row] === local ? [table, row] : [];
  }

  #rowOf(local: Entity): number | undefined {
    return this.#mirror.rows.get(this.#ids.servers.get(local) ?? 0);
  }
}
