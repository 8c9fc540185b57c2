/** The errors of one app that had no caller to throw to. */
export class Failures {
  readonly list: unknown[] = [];
  readonly handlers: ((error: unknown) => void)[] = [];
  /** Gets what no handler took. */
  fallback = (error: unknown): void => console.error(error);

  readonly report = (error: unknown): void => {
    this.list.push(error);
    if (!this.handlers.length) this.fallback(error);
    for (const handler of this.handlers) void this.#tell(handler, error);
  };

  async #tell(handler: (error: unknown) => void, error: unknown): Promise<void> {
    try {
      await handler(error);
    } catch (failure) {
      if (!this.list.includes(failure)) this.list.push(failure);
      this.fallback(failure);
    }
  }
}
