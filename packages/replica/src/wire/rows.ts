import { tooLarge } from '../errors/replication.js';
import type { IndexList } from '../schema/cells.js';
import type { Reader } from './reader.js';
import type { Writer } from './writer.js';

/** Fewer rows in a run than this are as short written one by one. */
const SHORTEST_RUN = 3;

/** Writes rising rows as the distance of each from the one before. A 0 and a count stand for that many 1s. */
export function writeRows(writer: Writer, { items, length, isRange }: IndexList): void {
  writer.whole(length);
  let previous = -1;
  for (let i = 0; i < length; ) {
    let run = isRange && items[i] === previous + 1 ? length - i : 0;
    while (i + run < length && items[i + run] === previous + run + 1) run++;
    if (run >= SHORTEST_RUN) {
      writer.byte(0);
      writer.whole(run);
      i += run;
    } else writer.whole(items[i++]! - previous);
    previous = items[i - 1]!;
  }
}

/** Reads what `writeRows` wrote, in place of what the list held. Every row is below `limit`. */
export function readRows(reader: Reader, rows: IndexList, limit: number): void {
  const count = reader.count();
  if (count === 0) throw reader.damaged('a section is empty');
  if (count > limit) throw pastLimit(limit);
  rows.length = 0;
  const items = rows.reserve(count);
  let row = -1;
  for (let i = 0; i < count; ) {
    const distance = reader.whole();
    const run = distance === 0 ? reader.whole() : 0;
    if (row + distance + run >= limit) throw pastLimit(limit);
    if (distance !== 0) {
      row = (row + distance) | 0;
      items[i++] = row;
    } else if (run === 0 || run > count - i) throw reader.damaged('a run of rows has a wrong length');
    else for (const end = (i + run) | 0; i < end; i++) items[i] = ++row;
  }
  rows.length = count;
}

function pastLimit(limit: number): Error {
  return tooLarge('packet', `it needs room for more than ${limit} entities, or links of one relation`);
}
