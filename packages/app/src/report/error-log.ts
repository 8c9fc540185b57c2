import { check } from '../errors.js';
import { PlacedList } from '../scope/placed-list.js';
import type { Scopes } from '../scope/scopes.js';

type Handler = (error: unknown) => void;

/** Keeps the errors that an app has reported, and tells its error handlers of each. */
export class ErrorLog {
  readonly #errors: unknown[] = [];
  readonly #handlers: PlacedList<Handler>;
  /** Gets what no handler took. */
  #print: Handler = (error) => console.error(error);

  constructor(scopes: Scopes) {
    this.#handlers = new PlacedList(scopes);
  }

  add(error: unknown): void {
    const handlers = this.#handlers.items;
    this.#errors.push(error);
    if (handlers.length === 0) this.#print(error);
    for (const handler of handlers) void this.#tell(handler, error);
  }

  addHandler(handler: Handler): void {
    check.function('An error handler', handler);
    this.#handlers.add(handler);
  }

  /** Prints in another way, until the function that it returns is called. */
  printWith(print: Handler): () => void {
    const before = this.#print;
    this.#print = print;
    return () => {
      this.#print = before;
    };
  }

  list(): unknown[] {
    return [...this.#errors];
  }

  take(): unknown[] {
    return this.#errors.splice(0);
  }

  /** A handler's own failure is kept and printed, but told to no handler, which could fail again. */
  async #tell(handler: Handler, error: unknown): Promise<void> {
    try {
      await handler(error);
    } catch (failure) {
      if (!this.#errors.includes(failure)) this.#errors.push(failure);
      this.#print(failure);
    }
  }
}
