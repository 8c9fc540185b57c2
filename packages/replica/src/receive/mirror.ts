import { damaged } from '../errors/replication.js';
import { Cells } from '../schema/cells.js';
import type { Schema } from '../schema/schema.js';
import { numbersOf, type Section } from './decoder.js';
import { MirrorLinks } from './mirror-links.js';

/** What a packet did to a mirror. Entities are named by the server's ids. */
export interface MirrorChange {
  readonly sections: readonly Section[];
  /** The entities that it gave a row. */
  readonly placed: readonly number[];
  readonly gone: readonly number[];
  /** For each relation: the sources whose links it concerns. */
  readonly sources: readonly Set<number>[];
}

/** A client's copy of its view. The client's world is made to match it, whatever has happened there. */
export class Mirror {
  /** By column, and in each by row. */
  readonly cells: readonly Cells[];
  readonly ids: Cells;
  /** By the server's id. */
  readonly rows = new Map<number, number>();
  readonly links: readonly MirrorLinks[];
  readonly #schema: Schema;

  constructor(schema: Schema) {
    this.#schema = schema;
    this.cells = schema.columns.map(({ type }) => new Cells(type));
    this.ids = this.cells[schema.id.index]!;
    this.links = schema.relations.map((layout) => new MirrorLinks(layout, this.cells));
  }

  /** Takes in a packet's sections. If no world could hold the result, it throws and changes nothing. */
  apply(sections: readonly Section[]): MirrorChange {
    const ids = numbersOf(sections, this.#schema.id);
    const placed = new Map<number, number>();
    const staysInRow = (id: number): boolean => this.rows.has(id) && !ids.has(this.rows.get(id)!);
    const willExist = (id: number): boolean => placed.has(id) || staysInRow(id);
    for (const [row, id] of ids) {
      if (willExist(id)) throw damaged('packet', 'an entity is there twice');
      if (id !== 0) placed.set(id, row);
    }
    const gone = [...ids.keys()]
      .map((row) => this.ids.number(row))
      .filter((id) => id !== 0 && !placed.has(id));
    const plans = this.links.map((links) => links.plan(sections, gone, willExist));

    const sources = this.links.map((links, i) => links.commit(plans[i]!, sections));
    for (const id of gone) this.rows.delete(id);
    for (const [id, row] of placed) this.rows.set(id, row);
    for (const section of sections) this.#store(section);
    return { sections, placed: [...placed.keys()], gone, sources };
  }

  #store({ column, rows, cells: { values } }: Section): void {
    const { items, length } = rows;
    const cells = this.cells[column.index]!;
    cells.reserve(items[length - 1]! + 1);
    const stored = cells.values;
    if (rows.isRange && stored instanceof Float64Array)
      stored.set((values as Float64Array).subarray(0, length), items[0]);
    else for (let i = 0; i < length; i++) stored[items[i]!] = values[i]!;
  }
}
