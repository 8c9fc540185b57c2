import { BLOCK_ROWS } from '../../graph/program.js';
import type { RowColumn, RowDefinition } from '../../lowering/layout.js';
import type { RawChunk, Segment } from '../memory/block-table.js';
import type { NumberArray, Reusable, Workspace } from '../memory/workspace.js';
import type { Arrangement } from './arrangement.js';
import { cellsOf, type Population } from './population.js';

/** A kernel writes whole groups of 16 rows, so the rows of each table begin at a multiple of that. */
function padded(rows: number): number {
  return Math.ceil(rows / 16) * 16;
}

/** Runs the rows where they lie, table by table. */
export class InTables implements Arrangement {
  readonly #columns: readonly RowColumn[];
  readonly #rows: Population;
  readonly #workspace: Workspace;
  /** By their column, or by the name of their output. */
  readonly #arrays = new Map<RowColumn | string, Reusable>();
  #commits: { readonly from: NumberArray; readonly to: NumberArray }[] = [];
  /** For each `output.rows`, the cells of each table. */
  readonly #cells = new Map<string, NumberArray[]>();
  #firstNumbers: number[] = [];
  #ones: NumberArray | undefined;

  constructor({ columns }: RowDefinition, rows: Population, workspace: Workspace) {
    this.#columns = columns;
    this.#rows = rows;
    this.#workspace = workspace;
  }

  plan(): readonly Segment[] {
    const { chunks } = this.#rows;
    const total = chunks.reduce((sum, { length }) => sum + padded(length), 0);
    this.#commits = [];
    this.#cells.clear();
    this.#firstNumbers = [];
    let [start, number] = [0, 1];
    return chunks.map((chunk, table) => {
      const { length, entities } = chunk;
      const placed = this.#columns.map((column) => this.#place(column, chunk, table, start, total));
      for (let row = 0; row < length; row += BLOCK_ROWS) this.#firstNumbers.push(number + row);
      start += padded(length);
      number += length;
      return {
        length,
        entities,
        columns: placed.map(([cells]) => cells),
        spacings: placed.map(([, spacing]) => spacing),
      };
    });
  }

  begin(): undefined {
    return undefined;
  }

  commit(): void {
    for (const { from, to } of this.#commits) to.set(from);
  }

  copyRows(output: string, target: NumberArray): void {
    let at = 0;
    for (const cells of this.#cells.get(output) ?? []) {
      target.set(cells, at);
      at += cells.length;
    }
  }

  numberOf(block: number, row: number): number {
    return this.#firstNumbers[block]! + row;
  }

  /** The cells of a column for one table, and their spacing. */
  #place(
    column: RowColumn,
    chunk: RawChunk,
    table: number,
    start: number,
    total: number,
  ): [NumberArray, number] {
    if (column.kind === 'cell') {
      const { output, cell, width } = column;
      const cells = this.#array(output, column, total * width).subarray(
        start * width,
        (start + chunk.length) * width,
      );
      this.#cells.set(output, Object.assign(this.#cells.get(output) ?? [], { [table]: cells }));
      return [cells.subarray(cell), width];
    }
    const { field } = column as Extract<RowColumn, { kind: 'field' | 'result' }>;
    const own = cellsOf(chunk, field);
    if (column.kind === 'result') {
      const from = this.#array(column, column, total).subarray(start, start + chunk.length);
      if (own) this.#commits.push({ from, to: own });
      return [from, 1];
    }
    if (own) return [own, 1];
    if (field.kind !== 'presence' || !chunk[field.term]) return [this.#array(column, column, BLOCK_ROWS), 0];
    this.#ones ??= this.#workspace.array('bool').reserve(BLOCK_ROWS).fill(1);
    return [this.#ones, 0];
  }

  #array(key: RowColumn | string, { type }: RowColumn, length: number): NumberArray {
    if (!this.#arrays.has(key)) this.#arrays.set(key, this.#workspace.array(type));
    return this.#arrays.get(key)!.reserve(length);
  }
}
