import type { Cells } from '../../storage/column.js';

const NO_CELLS: Cells = [];

interface Versioned {
  readonly version: number;
}

/** Where an accessor finds its column. */
export interface Holder {
  readonly cells: Cells;
}

/**
 * Points one accessor's holder at a column, in one of three ways that V8 compiles well:
 *
 * - While a loop has met only one table, the column is pinned in the holder's prototype. V8 compiles it in as a
 *   constant, and compiles the loop again when it is replaced.
 * - Otherwise the prototype has a getter that reads it from here. Each holder has a hidden class of its own, so
 *   a store to the holder itself would be a slow one.
 * - In a loop that makes many changes, the getter first lets the row catch up with its entity. That call is here and
 *   not in the accessors, whose code all loops share.
 */
export class ColumnHolder {
  readonly holder: Holder = Object.create({});
  #cells = NO_CELLS;
  #forwards = false;

  point(cells: Cells, pin: boolean): void {
    if (this.#forwards === true) this.#cells = cells;
    else if (this.#cells !== cells) this.#replacePrototype(cells, pin);
  }

  #replacePrototype(cells: Cells, pin: boolean): void {
    this.#cells = cells;
    if (pin) Object.setPrototypeOf(this.holder, { cells });
    else this.#forward(() => this.#cells);
  }

  /** From now on, calls `catchUp` before it gives the column, unless the row has the world's version. */
  catchUpOnUse(row: Versioned, world: Versioned, catchUp: () => void): void {
    this.#unpin();
    this.#forward(() => {
      if (row.version !== world.version) catchUp();
      return this.#cells;
    });
  }

  /** Makes the next `point` choose again. */
  stopCatchingUp(): void {
    this.#forwards = false;
    this.#cells = NO_CELLS;
    Object.setPrototypeOf(this.holder, {});
  }

  #forward(get: () => Cells): void {
    this.#forwards = true;
    Object.setPrototypeOf(this.holder, Object.defineProperty({}, 'cells', { get }));
  }

  /** Lets go of the column. */
  release(): void {
    this.#cells = NO_CELLS;
    this.#unpin();
  }

  /** Compiled code may still know the prototype, so it is emptied, and not just replaced. */
  #unpin(): void {
    if (!this.#forwards) Object.getPrototypeOf(this.holder).cells = undefined;
  }
}
