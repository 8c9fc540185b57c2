import type { Cells } from '../storage/column.js';

const NO_CELLS: Cells = [];

/** Where an accessor finds its column. */
export interface Holder {
  readonly cells: Cells;
}

/**
 * Points one accessor's holder at a column, in one of two ways that V8 compiles well:
 *
 * - While a loop has met only one table, the column is pinned in the holder's prototype. V8 compiles it in as a
 *   constant, and compiles the loop again when it is replaced.
 * - Otherwise the prototype has a getter that reads it from here. Each holder has a hidden class of its own, so
 *   a store to the holder itself would be a slow one, and a loop that moves entities makes two in each step.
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
    this.#forwards = !pin;
    Object.setPrototypeOf(
      this.holder,
      pin ? { cells } : Object.defineProperty({}, 'cells', { get: this.#read }),
    );
  }

  readonly #read = (): Cells => this.#cells;

  /** Lets go of the column. */
  release(): void {
    this.#cells = NO_CELLS;
    // Compiled code may still know the prototype, so it is emptied, and not just replaced.
    if (!this.#forwards) Object.getPrototypeOf(this.holder).cells = undefined;
  }
}
