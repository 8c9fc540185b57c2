import type { Reusable, Workspace } from '../memory/workspace.js';

/** A kernel runs whole groups of this many rows. */
const GROUP_ROWS = 16;

/** An order of entities in space. Each strip of it is padded to a multiple of four, and padding follows the last. */
export class Ordering {
  /** The number of the entity at each place, or 0. */
  readonly order: Reusable<Int32Array>;
  /** The place of the entity with each number. */
  readonly places: Reusable<Int32Array>;
  length = 0;

  constructor(workspace: Workspace) {
    this.order = workspace.array('i32');
    this.places = workspace.array('i32');
  }

  /** Makes at least this many empty places. The padding varies from run to run, but the length need not. */
  clear(used: number): Int32Array {
    const needed = used + 1;
    const slack = (needed >> 7) + GROUP_ROWS;
    if (this.length < needed || this.length > needed + 3 * slack) {
      this.length = Math.ceil((needed + slack) / GROUP_ROWS) * GROUP_ROWS;
    }
    return this.order.reserve(this.length).fill(0, 0, this.length);
  }
}
