import { IndexList } from '../schema/cells.js';
import type { Schema } from '../schema/schema.js';
import { endFrame } from '../wire/frame.js';
import { type Header, writeHeader } from '../wire/header.js';
import { writeRows } from '../wire/rows.js';
import { writeValues } from '../wire/values.js';
import { Writer } from '../wire/writer.js';
import type { View } from './view.js';

function areEqual({ items, length, isRange }: IndexList, other: IndexList): boolean {
  if (length !== other.length) return false;
  if (isRange) return other.isRange && items[0] === other.items[0];
  const others = other.items;
  for (let i = 0; i < length; i++) if (items[i] !== others[i]) return false;
  return true;
}

/** Writes the packets of one publisher. */
export class Encoder {
  readonly #schema: Schema;
  readonly #writer = new Writer();
  readonly #lists = [new IndexList(), new IndexList()] as const;

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  encode(view: View, header: Header): Uint8Array<ArrayBuffer> {
    const writer = this.#writer;
    const { base } = header;
    let [rows, previousRows] = this.#lists;
    previousRows.length = 0;
    writeHeader(writer, header, this.#schema);
    for (const { index, key, type, step } of this.#schema.columns) {
      const cells = view.cells[index]!;
      if (cells.latest <= base) continue;
      // A key that has become 0 is news, except in a full packet.
      cells.select(base, key === index && base !== 0 ? undefined : view.cells[key], rows);
      if (rows.length === 0) continue;
      const repeatsRows = areEqual(rows, previousRows);
      writer.whole(index * 2 + Number(repeatsRows));
      if (!repeatsRows) writeRows(writer, rows);
      writeValues(writer, type, step, cells.values, rows);
      [rows, previousRows] = [previousRows, rows];
    }
    return endFrame(writer);
  }
}
