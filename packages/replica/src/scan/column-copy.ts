import { type CellArray, IndexList, withRoom } from '../schema/cells.js';
import { sameBytesTest } from './same-bytes.js';

/** A world pads each typed column to a multiple of this many rows. */
const PADDED_ROWS = 16;
const SAMPLES = 8;

type TypedCells = CellArray & ArrayBufferView & { readonly BYTES_PER_ELEMENT: number };

/** Lists the words that differ, and makes them equal. The length of `now` is a multiple of 4. */
function takeChangedWords(now: Int32Array, before: Int32Array, changed: Int32Array): number {
  let count = 0;
  for (let at = 0; at < now.length; at += 4) {
    const differences =
      (now[at]! ^ before[at]!) |
      (now[at + 1]! ^ before[at + 1]!) |
      (now[at + 2]! ^ before[at + 2]!) |
      (now[at + 3]! ^ before[at + 3]!);
    if (differences === 0) continue;
    for (let word = at; word < at + 4; word++) {
      if (now[word] === before[word]) continue;
      before[word] = now[word]!;
      changed[count++] = word;
    }
  }
  return count;
}

/** Whether all of a few words, spread over a long column, differ. */
function looksRewritten(now: Int32Array, before: Int32Array, length: number): boolean {
  if (length < SAMPLES * SAMPLES) return false;
  // By the golden ratio, so that they keep step with no pattern in the rows.
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const word = Math.floor(((sample * 0.618034) % 1) * length);
    if (now[word] === before[word]) return false;
  }
  return true;
}

/** A column of one of a world's tables, and a copy of what it held at the last look. */
export class ColumnCopy {
  /** The world's own cells. */
  cells: CellArray = [];
  /** The copy, as cells of the same type. */
  copy: CellArray = [];
  readonly #changed = new IndexList();
  // Typed cells are compared as 32-bit words: one loop then serves every type, and tells -0 from 0.
  #words: Int32Array | undefined = undefined;
  #copiedWords = new Int32Array(0);
  #changedWords = new Int32Array(0);
  #isSurelySame = (): boolean => false;

  /** Follows the column to where it is now. */
  bind(cells: CellArray): void {
    this.cells = cells;
    if (Array.isArray(cells)) return;
    const { buffer, byteOffset, length, BYTES_PER_ELEMENT } = cells as TypedCells;
    const wordCount = (Math.ceil(length / PADDED_ROWS) * PADDED_ROWS * BYTES_PER_ELEMENT) / 4;
    this.#words = new Int32Array(buffer, byteOffset, wordCount);
    this.#copiedWords = withRoom(this.#copiedWords, wordCount);
    this.copy = new (cells.constructor as new (buffer: ArrayBuffer) => CellArray)(this.#copiedWords.buffer);
    this.#isSurelySame = sameBytesTest(this.#words, this.#copiedWords);
  }

  /** Brings the copy up to date, and lists the rows that may have changed. The list is valid until the next call. */
  takeChanges(everyRow: IndexList): IndexList {
    const rows = this.#changed;
    const words = this.#words;
    const { length, BYTES_PER_ELEMENT } = this.cells as TypedCells;
    rows.length = 0;
    if (words === undefined) this.#takeChangedStrings(rows);
    else if (looksRewritten(words, this.#copiedWords, (length * BYTES_PER_ELEMENT) >> 2)) {
      // Whoever gets the list compares the values anyway.
      this.copyAll();
      return everyRow;
    } else if (this.#isSurelySame()) return rows;
    else if (BYTES_PER_ELEMENT === 4) {
      const items = rows.reserve(words.length);
      rows.length = takeChangedWords(words, this.#copiedWords, items);
      while (rows.length > 0 && items[rows.length - 1]! >= length) rows.length--;
    } else this.#takeChangesOfOtherSize(words, rows);
    return rows;
  }

  /** Brings the copy up to date without looking for changes. */
  copyAll(): void {
    if (this.#words === undefined) this.copy = (this.cells as string[]).slice();
    else this.#copiedWords.set(this.#words);
  }

  #takeChangesOfOtherSize(words: Int32Array, rows: IndexList): void {
    const { length, BYTES_PER_ELEMENT } = this.cells as TypedCells;
    const rowsInWord = 4 / BYTES_PER_ELEMENT;
    this.#changedWords = withRoom(this.#changedWords, words.length);
    const changed = this.#changedWords;
    const count = takeChangedWords(words, this.#copiedWords, changed);
    const items = rows.reserve(length);
    let row = 0;
    for (let i = 0; i < count; i++) {
      const end = Math.min(length, Math.ceil((changed[i]! + 1) * rowsInWord));
      for (row = Math.max(row, Math.floor(changed[i]! * rowsInWord)); row < end; row++)
        items[rows.length++] = row;
    }
  }

  #takeChangedStrings(rows: IndexList): void {
    const { cells, copy } = this;
    for (let row = 0; row < cells.length; row++) {
      if (cells[row] === copy[row]) continue;
      copy[row] = cells[row]!;
      rows.push(row);
    }
    (copy as string[]).length = cells.length;
  }
}
