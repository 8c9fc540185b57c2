import { BLOCK_ROWS, LogWord, type Program, RECORD_BYTES, reportLayout } from '../../graph/program.js';
import type { OutputLayout } from '../../lowering/layout.js';
import type { Reports } from '../jobs/reports.js';
import type { Reusable, Workspace } from '../memory/workspace.js';
import { KeySorter } from '../space/key-sorter.js';
import type { UniformBlock } from '../uniforms/block.js';

const RECORD_DOUBLES = RECORD_BYTES / 8;

/** Says which entity of the query a row of a block is. */
export interface RowNumbers {
  numberOf(block: number, row: number): number;
}

/**
 * What the rows added to `output.entities` and `output.pairs`. Workers cannot allocate, so each block is given room
 * by what it needed before. If one needs more, it only counts the rest, and the run is made again.
 */
export class Log {
  readonly #slot: number;
  readonly #header: number;
  readonly #reports: Reports;
  readonly #records: Reusable<Float64Array>;
  readonly #places: Reusable<Int32Array>;
  readonly #keys: Reusable<Float64Array>;
  readonly #sorter: KeySorter;
  /** The records of each block in the latest run. */
  readonly #counts: number[] = [];
  #blocks = 0;
  #total = 0;

  constructor(program: Program, reports: Reports, workspace: Workspace) {
    this.#slot = program.log!.slot;
    this.#header = reportLayout(program).log / 4;
    this.#reports = reports;
    this.#records = workspace.array('f64');
    this.#places = workspace.array('i32');
    this.#keys = workspace.array('f64');
    this.#sorter = new KeySorter(workspace);
  }

  /** Gives each block its room. */
  open(blocks: number, uniforms: UniformBlock): void {
    const { ints } = this.#reports;
    const usual = Math.max(BLOCK_ROWS / 4, Math.ceil(this.#total / Math.max(this.#blocks, 1)));
    let first = 0;
    for (let block = 0; block < blocks; block++) {
      const capacity = Math.ceil(1.5 * Math.max(usual, this.#counts[block] ?? 0));
      ints[this.#wordOf(block) + LogWord.FIRST] = first;
      ints[this.#wordOf(block) + LogWord.CAPACITY] = capacity;
      first += capacity;
    }
    // Forgotten first, so that a run with more records than memory holds does not fail the next one too.
    this.#counts.fill(0);
    this.#total = 0;
    this.#blocks = blocks;
    uniforms.bind(this.#slot, this.#records.reserve(first * RECORD_DOUBLES), 0);
  }

  /** Takes the counts of the run. True if all records had room. */
  close(): boolean {
    const { ints } = this.#reports;
    let isWhole = true;
    for (let block = 0; block < this.#blocks; block++) {
      const count = ints[this.#wordOf(block) + LogWord.COUNT]! >>> 0;
      this.#counts[block] = count;
      this.#total += count;
      isWhole &&= count <= ints[this.#wordOf(block) + LogWord.CAPACITY]!;
    }
    return isWhole;
  }

  /** The records of one output, in the order of the query and then of each row's calls. */
  read({ id, isPair }: Extract<OutputLayout, { kind: 'logged' }>, rows: RowNumbers): unknown[] {
    const { array: doubles, words } = this.#records;
    const places = this.#places.reserve(this.#total);
    const keys = this.#keys.reserve(this.#total);
    let count = 0;
    for (let block = 0; block < this.#blocks; block++) {
      const first = this.#reports.ints[this.#wordOf(block) + LogWord.FIRST]!;
      for (let record = first; record < first + this.#counts[block]!; record++) {
        const at = record * RECORD_DOUBLES;
        if (words[at * 2 + 1] !== id) continue;
        places[count] = at;
        keys[count++] = rows.numberOf(block, words[at * 2]!);
      }
    }
    const results: unknown[] = [];
    if (count === 0) return results;
    this.#sorter.begin(count);
    const order = this.#sorter.sortBy(this.#keys);
    for (let i = 0; i < count; i++) {
      const at = places[order[i]!]!;
      results.push(isPair ? [doubles[at + 1], doubles[at + 2]] : doubles[at + 1]);
    }
    return results;
  }

  #wordOf(block: number): number {
    return (block * this.#reports.stride) / 4 + this.#header;
  }
}
