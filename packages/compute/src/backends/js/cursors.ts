import type { ScalarArray } from '@orrery/containers';
import type { Candidates, Items, Loop } from '../../graph/node.js';
import { BLOCK_ROWS } from '../../graph/program.js';
import { PlanWord, RANGE_WRAPS } from '../../graph/search-format.js';
import type { UniformBlock } from '../../running/uniforms/block.js';

/** Where a loop stands among the things that it goes over. */
export interface Cursor {
  /** The index of the current item or candidate, for each row. */
  readonly indices: Int32Array;
  /** The first slot of the current item. */
  readonly slot: number;
  start(rows: number, columns: readonly ScalarArray[]): void;
  /** Moves to the first or next one. False if there is none. */
  advance(rows: number): boolean;
}

class ItemCursor implements Cursor {
  readonly indices = new Int32Array(BLOCK_ROWS);
  slot = 0;
  #index = 0;

  constructor(
    private readonly items: Items,
    private readonly uniforms: UniformBlock,
  ) {}

  start(): void {
    this.#index = 0;
  }

  advance(rows: number): boolean {
    const { slot, stride } = this.items;
    this.slot = this.uniforms.get('i32', slot) + this.#index * stride;
    this.indices.fill(this.#index, 0, rows);
    return this.#index++ < this.uniforms.lengthOf(slot);
  }
}

/** Each group of four rows walks its own ranges. One that has finished waits at a candidate that is nowhere. */
class CandidateCursor implements Cursor {
  readonly indices = new Int32Array(BLOCK_ROWS);
  readonly slot = 0;
  readonly #next = new Int32Array(BLOCK_ROWS / 4);
  readonly #end = new Int32Array(BLOCK_ROWS / 4);
  readonly #range = new Int32Array(BLOCK_ROWS / 4);
  #plans: Int32Array = new Int32Array(0);

  constructor(
    private readonly candidates: Candidates,
    private readonly uniforms: UniformBlock,
  ) {}

  start(rows: number, columns: readonly ScalarArray[]): void {
    this.#plans = columns[this.candidates.plan] as Int32Array;
    this.#next.fill(0);
    this.#end.fill(0);
    for (let row = 0; row < rows; row += 4) this.#range[row / 4] = this.#plans[row + PlanWord.FIRST]!;
  }

  advance(rows: number): boolean {
    const ranges = this.uniforms.arrayIn(this.candidates.ranges) as Int32Array;
    const nowhere = this.uniforms.lengthOf(this.candidates.axes[0]!.slot) - 1;
    const [next, end, range, indices] = [this.#next, this.#end, this.#range, this.indices];
    let isAnyLeft = false;
    for (let group = 0, row = 0; row < rows; group++, row += 4) {
      if (next[group] === end[group] && range[group]! < this.#plans[row + PlanWord.END]!) {
        next[group] = ranges[range[group]!++]! & ~RANGE_WRAPS;
        end[group] = ranges[range[group]!++]!;
      }
      const index = next[group] === end[group] ? nowhere : next[group]!++;
      isAnyLeft ||= index !== nowhere;
      indices[row] = indices[row + 1] = indices[row + 2] = indices[row + 3] = index;
    }
    return isAnyLeft;
  }
}

/** The cursor of a loop that goes over something. */
export function cursorOf({ over }: Loop, uniforms: UniformBlock): Cursor | undefined {
  if (over?.kind === 'items') return new ItemCursor(over, uniforms);
  return over && new CandidateCursor(over, uniforms);
}
