import type { Claim } from '../outbox/claim.js';

/** How long an offer stands. A relay that is busy for longer would hold up whoever made it. */
const PATIENCE = 100;

/** Reads the claims on streams that were just made. */
export type ReadClaims = () => Promise<Claim[]>;

/** Makes up to `limit` streams that are leased for `duration` milliseconds. */
export type MakeClaims = (limit: number, duration: number) => Promise<ReadClaims>;

/** Hands work from one loop to another, which takes it when it is ready. One offer stands at a time. */
export class Offers {
  #standing: MakeClaims | undefined;

  /** Resolves to false if nobody accepts in time, and else to true once `make` has ended. Rejects if that does. */
  make(make: MakeClaims): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.#standing = undefined;
        resolve(false);
      }, PATIENCE);
      this.#standing = (limit, duration) => {
        clearTimeout(timer);
        const making = make(limit, duration);
        resolve(making.then(() => true));
        return making.catch(() => async () => []);
      };
    });
  }

  /** Accepts the offer that stands, if any. Its failure is for its maker to report. */
  accept(limit: number, duration: number): Promise<ReadClaims> | undefined {
    const standing = this.#standing;
    this.#standing = undefined;
    return standing?.(limit, duration);
  }
}
