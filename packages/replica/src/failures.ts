/** Keeps what users' callbacks throw until the work around them is complete. */
export class Failures {
  #errors: unknown[] = [];

  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#errors.push(error);
    }
  }

  /** Throws the one error, or an `AggregateError` of several, and forgets them. */
  rethrow(): void {
    const errors = this.#errors;
    if (errors.length === 0) return;
    this.#errors = [];
    throw errors.length === 1 ? errors[0] : new AggregateError(errors, `${errors.length} callbacks failed.`);
  }
}
