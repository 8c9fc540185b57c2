import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { Reporter } from '../report/reporter.js';

/** Calls that wait for a stage boundary. It keeps its storage, so a steady frame allocates nothing. */
export class JobQueue {
  /** Each job, followed by its argument. */
  readonly #items: unknown[] = [];
  readonly #reporter: Reporter;
  /** The jobs before this one belong to a drain that is under way. */
  #start = 0;
  #end = 0;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  push<T>(job: (argument: T) => unknown, argument: T): void {
    this.#items[this.#end++] = job;
    this.#items[this.#end++] = argument;
  }

  /** Drops the jobs that have not begun. Their places stay, since a drain may be under way. */
  cancel(): void {
    for (let i = 0; i < this.#end; i += 2) {
      if (this.#items[i] !== undefined) this.#items[i] = () => {};
    }
  }

  /** Runs every job in order, also those that jobs add. Called from a job, it runs only what that one added. */
  drain(): void {
    const items = this.#items;
    const start = this.#start;
    for (let i = start; i < this.#end; i += 2) {
      const job = items[i] as (argument: unknown) => unknown;
      const argument = items[i + 1];
      items[i] = items[i + 1] = undefined;
      this.#start = this.#end;
      try {
        const result = job(argument);
        if (isPromiseLike(result)) this.#reporter.track(result);
      } catch (error) {
        this.#reporter.report(error);
      }
    }
    this.#start = this.#end = start;
  }
}
