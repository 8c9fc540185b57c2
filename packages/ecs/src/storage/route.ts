import type { ComponentValue } from '../definition/bundle.js';
import { zeroOf } from '../definition/fields.js';
import type { Column } from './column.js';
import type { Store } from './store.js';
import type { Table } from './table.js';

/** How one column of a block is filled. These form a chain, which is cheaper to walk than an array. */
interface BlockStep {
  /** The column's position in the source's block, or -1 for the fixed value. */
  readonly from: number;
  readonly value: number;
  readonly next: BlockStep | null;
}

interface ColumnStep {
  readonly to: Column;
  readonly from: Column | undefined;
  readonly value: unknown;
}

/** Fills a row of `target`: from a row of `source` where they share a column, else with a fixed value. */
export class Route {
  /** Set if the target is a sparse component's own table, in which case the entity does not move. */
  declare readonly sparse: Store | undefined;
  // Declared only: a field that never held undefined keeps its type, and needs no check when it is used.
  declare readonly source: Table;
  declare readonly target: Table;
  readonly #columns: readonly ColumnStep[];
  readonly #words: BlockStep | null;
  readonly #doubles: BlockStep | null;
  readonly #others: readonly ColumnStep[];
  readonly #onlyWords: boolean;

  constructor(source: Table, target: Table, parts: readonly ComponentValue[]) {
    this.source = source;
    this.target = target;
    this.sparse = target.stores[0]?.sparse && target.stores[0];
    const steps = new Map<Column, ColumnStep>();
    for (const [store, columns] of target.columns) {
      const values = parts.find((part) => part.of === store.definition)?.values;
      columns.forEach((to, field) => {
        const value = values ? values[field] : zeroOf(to.type);
        steps.set(to, { to, from: source.columns.get(store)?.[field], value });
      });
    }
    const chain = (block: 'wordColumns' | 'doubleColumns'): BlockStep | null =>
      target[block].reduceRight<BlockStep | null>((next, column) => {
        const { from, value } = steps.get(column)!;
        return {
          from: from ? source[block].indexOf(from) : -1,
          value: blockValue(column, value as number),
          next,
        };
      }, null);
    this.#columns = [...steps.values()];
    this.#words = chain('wordColumns');
    this.#doubles = chain('doubleColumns');
    this.#others = target.otherColumns.map((column) => steps.get(column)!);
    this.#onlyWords = target.wordColumns.length === steps.size;
  }

  /** Fills row `to` of the target from row `row` of the source. */
  copy(row: number, to: number): void {
    const { source, target } = this;
    const { words, capacity } = target;
    for (let step = this.#words, at = to; step !== null; step = step.next, at += capacity) {
      words[at] = step.from < 0 ? step.value : source.words[step.from * source.capacity + row]!;
    }
    if (this.#onlyWords === false) this.#copyRest(row, to);
  }

  #copyRest(row: number, to: number): void {
    const { source, target } = this;
    const { doubles, capacity } = target;
    for (let step = this.#doubles, at = to; step !== null; step = step.next, at += capacity) {
      doubles[at] = step.from < 0 ? step.value : source.doubles[step.from * source.capacity + row]!;
    }
    // By index: the code of a for…of would slow every move that this is inlined into.
    for (let i = 0; i < this.#others.length; i++) {
      const other = this.#others[i]!;
      other.to.cells[to] = other.from === undefined ? other.value : other.from.cells[row];
    }
  }

  /** Fills `count` rows of the target, beginning at `row`, from the first rows of the source. */
  copyAll(row: number, count: number): void {
    for (const { to, from, value } of this.#columns) {
      if (from) to.paste(row, from.cells, count);
      else to.fill(row, value, count);
    }
  }
}

/** A value as its block stores it: the 32-bit block holds bits. */
function blockValue(column: Column, value: number): number {
  return column.type === 'f32' ? new Int32Array(Float32Array.of(value).buffer)[0]! : value;
}
