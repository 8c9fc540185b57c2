/**
 * What one pass over a kernel learns for the next. The notes form a tree, in which a path of calls and a place in
 * the text lead to one variable, since each call of a function has variables of its own.
 */
export class Notes {
  /** The origins of all numbers that were assigned here. */
  origin: number | undefined = undefined;
  /** Whether it is assigned after its declaration. If not it is as a `const`, which minifiers write as `let`. */
  isReassigned = false;
  /** Whether its first value has had different origins, as in the turns of an unrolled loop. */
  hasMixedOrigins = false;
  /** For a loop: whether unrolling it was tried and given up. */
  needsRealLoop = false;
  /** For `output.entities`: whether one bit for each row cannot say what was added. */
  needsLog = false;
  #children: Map<unknown, Notes> | undefined;

  /** The notes on a call, variable or property within this one. */
  at(place: unknown): Notes {
    this.#children ??= new Map();
    let child = this.#children.get(place);
    if (!child) {
      child = new Notes();
      this.#children.set(place, child);
    }
    return child;
  }
}
