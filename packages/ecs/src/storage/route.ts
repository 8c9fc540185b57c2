import type { ComponentValue } from '../definition/bundle.js';
import { zeroOf } from '../definition/fields.js';
import type { Column } from './column.js';
import type { Table } from './table.js';

/** Fills a row of `target`: from a row of `source` where they share a column, else with a fixed value. */
export class Route {
  /** For each column of the target's blocks, its position in the source's block, or -1. */
  readonly #wordSources: Int32Array;
  readonly #doubleSources: Int32Array;
  /** The fixed values of those columns; the 32-bit ones as their bits. */
  readonly #words: Int32Array;
  readonly #doubles: Float64Array;
  readonly #columns: { to: Column; from: Column | undefined; value: unknown }[] = [];
  readonly #others: { to: Column; from: Column | undefined; value: unknown }[] = [];

  constructor(
    readonly source: Table,
    readonly target: Table,
    parts: readonly ComponentValue[],
  ) {
    this.#wordSources = new Int32Array(target.wordColumns.length);
    this.#doubleSources = new Int32Array(target.doubleColumns.length);
    this.#words = new Int32Array(target.wordColumns.length);
    this.#doubles = new Float64Array(target.doubleColumns.length);
    let word = 0;
    let double = 0;
    for (const [store, columns] of target.columns) {
      const values = parts.find((part) => part.of === store.definition)?.values;
      columns.forEach((to, field) => {
        const from = source.columns.get(store)?.[field];
        const value = values ? values[field] : zeroOf(to.type);
        const entry = { to, from, value };
        this.#columns.push(entry);
        if (to === target.wordColumns[word]) {
          this.#wordSources[word] = from ? source.wordColumns.indexOf(from) : -1;
          this.#words[word++] = to.type === 'f32' ? bitsOf(value as number) : (value as number);
        } else if (to === target.doubleColumns[double]) {
          this.#doubleSources[double] = from ? source.doubleColumns.indexOf(from) : -1;
          this.#doubles[double++] = value as number;
        } else this.#others.push(entry);
      });
    }
  }

  /** Fills row `to` of the target with the fixed values alone. */
  fill(to: number): void {
    const { words, doubles, capacity } = this.target;
    const fixedWords = this.#words;
    for (let i = 0; i < fixedWords.length; i++) words[i * capacity + to] = fixedWords[i]!;
    const fixedDoubles = this.#doubles;
    for (let i = 0; i < fixedDoubles.length; i++) doubles[i * capacity + to] = fixedDoubles[i]!;
    if (this.#others.length !== 0) this.#copyOthers(0, to);
  }

  /** Fills row `to` of the target from row `from` of the source. */
  copy(from: number, to: number): void {
    const { source, target } = this;
    const sources = this.#wordSources;
    for (let i = 0; i < sources.length; i++) {
      const column = sources[i]!;
      target.words[i * target.capacity + to] =
        column < 0 ? this.#words[i]! : source.words[column * source.capacity + from]!;
    }
    if (this.#doubleSources.length !== 0) this.#copyDoubles(from, to);
    if (this.#others.length !== 0) this.#copyOthers(from, to);
  }

  #copyDoubles(from: number, to: number): void {
    const { source, target } = this;
    const sources = this.#doubleSources;
    for (let i = 0; i < sources.length; i++) {
      const column = sources[i]!;
      target.doubles[i * target.capacity + to] =
        column < 0 ? this.#doubles[i]! : source.doubles[column * source.capacity + from]!;
    }
  }

  #copyOthers(row: number, to: number): void {
    for (const other of this.#others) other.to.cells[to] = other.from ? other.from.cells[row] : other.value;
  }

  /** Fills `count` rows of the target, beginning at `row`, from the first rows of the source. */
  copyAll(row: number, count: number): void {
    for (const { to, from, value } of this.#columns) {
      if (from) to.paste(row, from.cells, count);
      else to.fill(row, value, count);
    }
  }
}

function bitsOf(value: number): number {
  return new Int32Array(Float32Array.of(value).buffer)[0]!;
}
