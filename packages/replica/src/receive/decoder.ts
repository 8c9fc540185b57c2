import { Cells, IndexList } from '../schema/cells.js';
import type { Column, Schema } from '../schema/schema.js';
import type { Reader } from '../wire/reader.js';
import { readRows } from '../wire/rows.js';
import { readValues } from '../wire/values.js';

/** What a packet has for one column. It is valid until the next packet is decoded. */
export interface Section {
  readonly column: Column;
  rows: IndexList;
  /** A value for each of the rows, in their order. */
  readonly cells: Cells;
}

/** Reads the sections of packets, into memory that it reuses. */
export class Decoder {
  readonly #maxRows: number;
  readonly #sections: readonly Section[];
  readonly #rows: readonly IndexList[];

  constructor({ columns }: Schema, maxRows: number) {
    this.#maxRows = maxRows;
    this.#rows = columns.map(() => new IndexList());
    this.#sections = columns.map((column) => ({
      column,
      rows: this.#rows[column.index]!,
      cells: new Cells(column.type),
    }));
  }

  decode(reader: Reader, steps: readonly number[]): Section[] {
    const sections: Section[] = [];
    while (reader.remaining > 0) {
      const head = reader.whole();
      const index = Math.floor(head / 2);
      const section = this.#sections[index];
      const previous = sections.at(-1);
      if (section === undefined || index <= (previous?.column.index ?? -1))
        throw reader.damaged('a column is unknown or out of order');
      if (head % 2 === 0) {
        section.rows = this.#rows[index]!;
        readRows(reader, section.rows, this.#maxRows);
      } else if (previous !== undefined) section.rows = previous.rows;
      else throw reader.damaged('its first section has no rows');
      section.cells.reserve(section.rows.length);
      readValues(reader, section.column.type, steps[index]!, section.cells.values, section.rows.length);
      sections.push(section);
    }
    return sections;
  }
}

/** By row, the numbers that a packet gives a column. */
export function numbersOf(sections: readonly Section[], column: Column): Map<number, number> {
  const numbers = new Map<number, number>();
  const section = sections.find((each) => each.column === column);
  for (let i = 0; section && i < section.rows.length; i++)
    numbers.set(section.rows.items[i]!, section.cells.number(i));
  return numbers;
}
