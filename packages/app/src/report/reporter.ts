/** Where a part of an app sends the failures that it has no caller to throw to. */
export interface Reporter {
  /** Reports an error. The app goes on. */
  report(error: unknown): void;
  /** Waits for async work before shutdown, and reports its failure. */
  track(work: PromiseLike<unknown>): void;
}
