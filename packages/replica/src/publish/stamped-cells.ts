import { type Cell, Cells, type IndexList, withRoom } from '../schema/cells.js';

/** Rows are grouped in blocks of 2⁴, so that a search for few changes passes over most of them. */
const BLOCK_BITS = 4;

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

  /** Does `update` for some slots of a captured column. Each that has a row must have been written before. */
  updateFrom(captured: Cells, { items, length }: IndexList, rowsBySlot: Int32Array, tick: number): void {
    const from = captured.values;
    const to = this.values;
    const stamps = this.#stamps;
    const blockStamps = this.#blockStamps;
    let hasChanged = false;
    for (let i = 0; i < length; i++) {
      const slot = items[i]!;
      const row = slot < rowsBySlot.length ? rowsBySlot[slot]! - 1 : -1;
      if (row < 0 || Object.is(to[row], from[slot])) continue;
      to[row] = from[slot]!;
      stamps[row] = blockStamps[row >> BLOCK_BITS] = tick;
      hasChanged = true;
    }
    if (hasChanged) this.latest = tick;
  }

  /** Lists the rows that changed after `base`, in place of what the list held. With a `key`, only where that is not 0. */
  select(base: number, key: Cells | undefined, rows: IndexList): void {
    const stamps = this.#stamps;
    const blockStamps = this.#blockStamps;
    const keys = key?.values as Float64Array | undefined;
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
