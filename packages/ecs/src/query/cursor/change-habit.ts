/** How many changes in one loop make it a busy one. */
const BUSY = 32;

/**
 * Whether the loops of one cursor tend to change the world. A row that catches up with its entity only when a field is
 * used makes those much faster, and others slower. Each switch has the loop compiled anew, so going back takes ever longer.
 */
export class ChangeHabit {
  isBusy = false;
  #changes = 0;
  #calmLoops = 0;
  #patience = 8;

  /** Counts a change. Returns whether that has made it busy. */
  noteChange(): boolean {
    return ++this.#changes >= BUSY && this.makeBusy();
  }

  /** Returns whether it was not busy before. */
  makeBusy(): boolean {
    if (this.isBusy) return false;
    this.isBusy = true;
    return true;
  }

  /** Counts the start of a loop. Returns whether it has stopped being busy. */
  noteLoop(): boolean {
    this.#calmLoops = this.isBusy && this.#changes === 0 ? this.#calmLoops + 1 : 0;
    this.#changes = 0;
    if (this.#calmLoops < this.#patience) return false;
    this.#patience *= 2;
    this.isBusy = false;
    return true;
  }
}
