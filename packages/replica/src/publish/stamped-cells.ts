import { type Cell, Cells, type IndexList, withRoom } from '../schema/cells.js';
import { roundToStep } from '../schema/quantize.js';
import { BLOCK_BITS } from './blocks.js';
import type { Writes } from './capture.js';

/** `Object.is`, which is a call for doubles, left to the zeros and NaNs that need it. */
function isSame(a: Cell, b: Cell): boolean {
  return a === b ? a !== 0 || Object.is(a, b) : Number.isNaN(a) && Number.isNaN(b);
}

/**
 * A column of a view, with the tick at which each cell last changed. That is all that a packet for any client
 * needs, so nothing is kept for a client however far it falls behind.
 */
export class StampedCells extends Cells {
  /** The latest stamp of all. */
  latest = 0;
  #stamps = new Float64Array(0);
  #blockStamps = new Float64Array(0);

  /** Writes a cell and stamps it, even if it had that value. */
  write(row: number, value: Cell, tick: number): void {
    this.set(row, value);
    if (row >= this.#stamps.length) {
      this.#stamps = withRoom(this.#stamps, row + 1);
      this.#blockStamps = withRoom(this.#blockStamps, (this.#stamps.length >> BLOCK_BITS) + 1);
    }
    this.#stamps[row] = this.#blockStamps[row >> BLOCK_BITS] = this.latest = tick;
  }

  /** Writes a cell if it has another value. */
  update(row: number, value: Cell, tick: number): void {
    if (!Object.is(this.get(row), value)) this.write(row, value, tick);
  }

  /** Does `update` for each of some writes whose entity has a row. Its cell must have been written before. */
  updateFrom({ column: { step }, rows, values, slots }: Writes, rowsBySlot: Int32Array, tick: number): void {
    const { items, length } = rows;
    const to = this.values;
    const stamps = this.#stamps;
    const blockStamps = this.#blockStamps;
    let hasChanged = false;
    for (let i = 0; i < length; i++) {
      const at = items[i]!;
      const slot = slots[at]!;
      const row = slot < rowsBySlot.length ? rowsBySlot[slot]! - 1 : -1;
      if (row < 0) continue;
      const value = step === 0 ? values[at]! : roundToStep(values[at] as number, step);
      if (isSame(to[row]!, value)) continue;
      to[row] = value;
      stamps[row] = blockStamps[row >> BLOCK_BITS] = tick;
      hasChanged = true;
    }
    if (hasChanged) this.latest = tick;
  }

  /** Lists the rows that changed after `base`, in place of what the list held. With a `key`, only where that is not 0. */
  select(base: number, key: StampedCells | undefined, rows: IndexList): void {
    const stamps = this.#stamps;
    const blockStamps = this.#blockStamps;
    // A cell is written only while its key is not 0, so a key that has not changed since needs no look.
    const keys = key !== undefined && key.latest > base ? (key.values as Float64Array) : undefined;
    rows.length = 0;
    const items = rows.reserve(stamps.length);
    let count = 0;
    for (let block = 0; block << BLOCK_BITS < stamps.length; block++) {
      if (blockStamps[block]! <= base) continue;
      const end = Math.min((block + 1) << BLOCK_BITS, stamps.length);
      for (let row = block << BLOCK_BITS; row < end; row++)
        if (stamps[row]! > base && (keys === undefined || keys[row] !== 0)) items[count++] = row;
    }
    rows.length = count;
  }
}
