import { type Entity, type LiveQuery, MAX_ENTITIES, query, type World } from '@orrery/ecs';
import { type ScanListener, type TableCopy, TableScanner } from '../scan/table-scanner.js';
import { type IndexList, toCell, withRoom } from '../schema/cells.js';
import { Replicated } from '../schema/replicated.js';
import type { Column, ComponentLayout, Schema } from '../schema/schema.js';
import type { Section } from './decoder.js';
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
  /** By the mirror's row, two numbers: the entity's table plus one, or 0 if that is unknown, and its row there. */
  #places = new Int32Array(0);
  /** The same by the slot of the client's id. */
  #placesBySlot = new Int32Array(0);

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
    this.#places.fill(0);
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
    this.#placesBySlot = withRoom(this.#placesBySlot, at + 2);
    this.#placesBySlot[at] = table.index + 1;
    this.#placesBySlot[at + 1] = row;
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

  /** Notes where the entity of a mirror's row was at the last scan, or with undefined that this is unknown. */
  locate(row: number, local: Entity | undefined): void {
    this.#places = withRoom(this.#places, row * 2 + 2);
    const at = ((local ?? 0) & MAX_ENTITIES) * 2;
    const table = this.#placesBySlot[at] ?? 0;
    const place = this.#placesBySlot[at + 1] ?? 0;
    this.#places[row * 2] =
      local !== undefined && this.#scanner.tables[table - 1]?.entities[place] === local ? table : 0;
    this.#places[row * 2 + 1] = place;
  }

  /** Writes a section straight to the world's columns, and calls `missed` for the rows that are in none. */
  write(
    { column, rows: { items, length }, cells: { values } }: Section,
    missed: (row: number) => void,
  ): void {
    const places = this.#places;
    const { tables } = this.#scanner;
    for (let i = 0; i < length; ) {
      const table = places[items[i]! * 2] ?? 0;
      const target = table === 0 ? undefined : tables[table - 1]?.columns[column.index];
      if (target === undefined) {
        missed(items[i++]!);
        continue;
      }
      const { cells, copy } = target;
      for (; i < length && places[items[i]! * 2] === table; i++) {
        const place = places[items[i]! * 2 + 1]!;
        cells[place] = copy[place] = values[i]!;
      }
    }
  }

  #rowOf(local: Entity): number | undefined {
    return this.#mirror.rows.get(this.#ids.servers.get(local) ?? 0);
  }
}
