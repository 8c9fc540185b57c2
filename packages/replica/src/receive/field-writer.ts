import { type Entity, isWatched, type World } from '@orrery/ecs';
import type { Failures } from '../failures.js';
import type { TableCopy } from '../scan/table-copy.js';
import { type Cell, withRoom } from '../schema/cells.js';
import type { ComponentLayout } from '../schema/schema.js';
import type { Section } from './decoder.js';

/** A call of `world.set` that is yet to be made. */
interface PendingSet {
  readonly layout: ComponentLayout;
  readonly local: Entity;
  readonly row: number;
  readonly values: Record<string, Cell | boolean>;
}

/**
 * The quick way for received fields into the client's tables, which goes by where the last scan found each
 * entity. It updates the scanner's copies too, so that the next scan takes none of this for the client's doing.
 */
export class FieldWriter {
  readonly #world: World;
  readonly #tables: readonly (TableCopy | undefined)[];
  /** By the mirror's row, two numbers: the entity's table plus one, or 0 if that is unknown, and its row there. */
  #places = new Int32Array(0);
  #pending: PendingSet[] = [];
  /** By the mirror's row: where in `#pending` its last call may be. */
  #pendingAt = new Int32Array(0);

  constructor(world: World, tables: readonly (TableCopy | undefined)[]) {
    this.#world = world;
    this.#tables = tables;
  }

  /** Notes where the entity of a mirror's row is, or with no table that this is unknown. */
  locate(row: number, table?: TableCopy, place = 0): void {
    this.#places = withRoom(this.#places, row * 2 + 2);
    this.#places[row * 2] = table === undefined ? 0 : table.index + 1;
    this.#places[row * 2 + 1] = place;
  }

  forgetPlaces(): void {
    this.#places.fill(0);
  }

  /**
   * Writes a section to the columns or, if anybody watches its component, keeps it for `flush`. It calls
   * `missed` for the rows that are in no column, and runs none of the user's code.
   */
  write(layout: ComponentLayout, section: Section, missed: (row: number) => void): void {
    if (isWatched(this.#world, layout.component)) this.#keep(layout, section, missed);
    else this.#writeColumns(section, missed);
  }

  /** Sets what was kept, with one call for each component of an entity. Rows that `skips` names are left out. */
  flush(failures: Failures, skips: (row: number) => boolean): void {
    if (this.#pending.length === 0) return;
    const world = this.#world;
    const pending = this.#pending;
    this.#pending = [];
    for (const { layout, local, row, values } of pending) {
      // An observer may have taken it away.
      if (skips(row) || !world.has(local, layout.component)) continue;
      failures.attempt(() => world.set(local, layout.component, values as never));
    }
  }

  #writeColumns(
    { column, rows: { items, length }, cells: { values } }: Section,
    missed: (row: number) => void,
  ): void {
    const places = this.#places;
    // After many writes, copying whole columns is quicker than writing each cell twice.
    const copiesAfter = length * 16 > places.length;
    for (let i = 0; i < length; ) {
      const table = places[items[i]! * 2] ?? 0;
      const target = table === 0 ? undefined : this.#tables[table - 1]?.columns[column.index];
      if (target === undefined) {
        missed(items[i++]!);
        continue;
      }
      const { cells, copy } = target;
      for (; i < length; i++) {
        const at = items[i]! << 1;
        if (places[at] !== table) break;
        const place = places[at | 1]!;
        cells[place] = values[i]!;
        if (!copiesAfter) copy[place] = values[i]!;
      }
    }
    if (copiesAfter) for (const table of this.#tables) table?.columns[column.index]?.copyAll();
  }

  #keep(layout: ComponentLayout, { column, rows, cells }: Section, missed: (row: number) => void): void {
    this.#pendingAt = withRoom(this.#pendingAt, this.#places.length >> 1);
    for (let i = 0; i < rows.length; i++) {
      const row = rows.items[i]!;
      const index = this.#places[row * 2] ?? 0;
      const table = index === 0 ? undefined : this.#tables[index - 1];
      const copy = table?.columns[column.index]?.copy;
      if (copy === undefined) {
        missed(row);
        continue;
      }
      const place = this.#places[row * 2 + 1]!;
      const value = cells.values[i]!;
      // A packet repeats all that is not yet acknowledged.
      if (Object.is(copy[place], value)) continue;
      copy[place] = value;
      const { values } = this.#pendingFor(layout, row, table!.entities[place] as Entity);
      values[column.name] = column.type === 'bool' ? value === 1 : value;
    }
  }

  #pendingFor(layout: ComponentLayout, row: number, local: Entity): PendingSet {
    const known = this.#pending[this.#pendingAt[row]!];
    if (known?.row === row && known.layout === layout) return known;
    const made = { layout, local, row, values: {} };
    this.#pendingAt[row] = this.#pending.push(made) - 1;
    return made;
  }
}
