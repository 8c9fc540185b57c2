import { sqlStateOf } from '../driver/sql-state.js';

/** A timeout, or a lack of memory, of temporary space or of anything else that the server limits. */
const TOO_MUCH = /^(57014|53[0-24]|54)/;

/** Shrinks a job's batches while they are too much for the server, and lets them grow back. */
export class BatchLimit {
  #share = 1;

  /** Runs a batch of at most `most`, and gives its result with the size that was allowed. */
  async run<T>(most: number, batch: (limit: number) => Promise<T>): Promise<[result: T, limit: number]> {
    const limit = Math.ceil(most * this.#share);
    try {
      const result = await batch(limit);
      this.#share = Math.min(this.#share * 1.5, 1);
      return [result, limit];
    } catch (error) {
      if (limit > 1 && TOO_MUCH.test(sqlStateOf(error) ?? '')) this.#share /= 4;
      throw error;
    }
  }
}
