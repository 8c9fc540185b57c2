import {
  ACCUMULATOR_BYTES,
  BLOCK_ROWS,
  MASK_BYTES,
  type Program,
  reportLayout,
} from '../../graph/program.js';
import { countBlocks, type Segment } from '../memory/block-table.js';
import { Scratch } from '../memory/scratch.js';

/**
 * What each block found. They are combined in the order of the blocks, not the order in which threads
 * finished, so no thread count can change a result.
 */
export class Reports extends Scratch {
  /** The bytes that each block reports. */
  stride = 0;
  #segments: readonly Segment[] = [];
  #end = 0;

  /** Makes room for the blocks of these segments. */
  plan(program: Program, segments: readonly Segment[]): void {
    this.stride = reportLayout(program).size;
    this.#end = countBlocks(segments, BLOCK_ROWS) * this.stride;
    this.#segments = segments;
    this.reserve(this.#end);
  }

  /** The total of an accumulator or, if that counts the rows of a mask, those rows. */
  result({ accumulators }: Program, accumulator: number, mask?: number): number | number[] {
    const { doubles } = this;
    const { op, identity } = accumulators[accumulator]!;
    const lanes = accumulator * ACCUMULATOR_BYTES;
    let total = identity;
    for (let at = lanes / 8; at < this.#end / 8; at += this.stride / 8) {
      const a = doubles[at]!;
      const b = doubles[at + 1]!;
      const c = doubles[at + 2]!;
      const d = doubles[at + 3]!;
      if (op === 'add') total += a + b + (c + d);
      else total = op === 'min' ? Math.min(total, a, b, c, d) : Math.max(total, a, b, c, d);
    }
    if (mask === undefined) return total;
    return total === 0
      ? []
      : this.#collect(lanes, accumulators.length * ACCUMULATOR_BYTES + mask * MASK_BYTES);
  }

  /** Takes the offsets of the counts and of the mask within a block's report. */
  #collect(counts: number, mask: number): number[] {
    const { bytes, doubles } = this;
    const found: number[] = [];
    let report = 0;
    let before = 0;
    for (const { length, entities } of this.#segments) {
      for (let start = 0; start < length; start += BLOCK_ROWS, report += this.stride) {
        const at = (report + counts) / 8;
        const end = found.length + doubles[at]! + doubles[at + 1]! + doubles[at + 2]! + doubles[at + 3]!;
        for (let group = 0; found.length < end && group < MASK_BYTES; group++) {
          for (
            let bits = bytes[report + mask + group]!, row = start + group * 4;
            bits !== 0;
            bits >>= 1, row++
          ) {
            if (bits & 1) found.push(entities ? entities[row]! : before + row);
          }
        }
      }
      before += length;
    }
    return found;
  }
}
