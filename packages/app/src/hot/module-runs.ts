// When a file is saved again while an update loads, Vite runs two versions of its module in that one update.

/** One evaluation of one version of a module, as nearly as a function that it calls can tell. */
export interface ModuleRun {
  /** Counts the stretches of synchronous code. */
  readonly turn: number;
  /** When the module was saved, or 0 where stacks do not say: in Safari, and under Vite's module runner. */
  readonly savedAt: number;
}

/** Tells which run of a module is calling. */
export class ModuleRuns {
  #turn = 0;
  #isInTurn = false;

  current(): ModuleRun {
    if (!this.#isInTurn) {
      this.#isInTurn = true;
      this.#turn++;
      queueMicrotask(() => {
        this.#isInTurn = false;
      });
    }
    // Two versions can run in one turn too, if one import leads to both. Only their addresses then differ.
    const stamps = new Error().stack?.match(/(?<=[?&]t=)\d+/g) ?? [];
    return { turn: this.#turn, savedAt: Math.max(0, ...stamps.map(Number)) };
  }
}
