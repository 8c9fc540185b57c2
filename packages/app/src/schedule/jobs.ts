import type { App } from '../app.js';

/** Calls that wait for a boundary. It keeps its storage, so a steady frame allocates nothing. */
export class Jobs {
  readonly #items: unknown[] = [];
  readonly #app: App;
  /** The jobs before this one belong to a drain that is under way. */
  #start = 0;
  #end = 0;

  constructor(app: App) {
    this.#app = app;
  }

  push<T>(job: (argument: T) => void, argument: T): void {
    this.#items[this.#end++] = job;
    this.#items[this.#end++] = argument;
  }

  /** Runs every job in order, also those that jobs add. Called from a job, it runs only what that one added. */
  drain(): void {
    const items = this.#items;
    const start = this.#start;
    for (let i = start; i < this.#end; ) {
      const job = items[i] as (argument: unknown) => unknown;
      const argument = items[i + 1];
      items[i++] = items[i++] = undefined;
      this.#start = this.#end;
      try {
        const result = job(argument);
        if (result instanceof Promise) this.#app.track(result);
      } catch (error) {
        this.#app.report(error);
      }
    }
    this.#start = this.#end = start;
  }
}
