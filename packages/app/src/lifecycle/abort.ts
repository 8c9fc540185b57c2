/** The request that an app end: as a flag, a promise and an `AbortSignal`. */
export class Abort {
  /** Resolves on the request. */
  readonly whenRequested: Promise<void>;
  #requested = false;
  #resolve!: () => void;
  #controller: AbortController | undefined;

  constructor() {
    this.whenRequested = new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  get requested(): boolean {
    return this.#requested;
  }

  /** Made on demand: loading `AbortController` is a fair part of an empty app's start-up. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#requested) this.#controller.abort();
    return this.#controller.signal;
  }

  request(): void {
    this.#requested = true;
    this.#controller?.abort();
    this.#resolve();
  }

  /** Whether work threw this only to obey the request, which is no failure. */
  explains(error: unknown): boolean {
    return this.#requested && (error as Error | undefined)?.name === 'AbortError';
  }
}
