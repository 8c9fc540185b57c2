/** Calls that wait for a boundary. It keeps its storage, so a steady frame allocates nothing. */
export class Jobs {
  readonly #items: unknown[] = [];
  readonly #report: (error: unknown) => void;
  #next = 0;
  #end = 0;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  push<T>(job: (argument: T) => void, argument: T): void {
    this.#items[this.#end++] = job;
    this.#items[this.#end++] = argument;
  }

  /** Runs every job in order, also those that jobs add. A job may call it again. */
  drain(): void {
    const items = this.#items;
    while (this.#next < this.#end) {
      const job = items[this.#next] as (argument: unknown) => unknown;
      const argument = items[this.#next + 1];
      items[this.#next++] = items[this.#next++] = undefined;
      try {
        const result = job(argument);
        if (result instanceof Promise) result.catch(this.#report);
      } catch (error) {
        this.#report(error);
      }
    }
    this.#next = this.#end = 0;
  }
}
