import type { Claim } from '../outbox/claim.js';

/** How long an offer stands. A relay that is busy for longer would hold up whoever made it. */
const PATIENCE = 100;

/** Reads the claims on streams that were just made. */
export type ReadClaims = () => Promise<Claim[]>;

/** Makes up to `limit` streams that are leased for `duration` milliseconds. */
export type MakeClaims = (limit: number, duration: number) => Promise<ReadClaims>;

/** Hands work from other loops to one that takes it when it is ready, the oldest offer first. */
export class Offers {
  readonly #standing = new Set<MakeClaims>();

  /** Resolves to false if nobody accepts in time, and else to true once `make` has ended. Rejects if that does. */
  make(make: MakeClaims): Promise<boolean> {
    return new Promise((resolve) => {
      const offer: MakeClaims = (limit, duration) => {
        clearTimeout(timer);
        const making = make(limit, duration);
        resolve(making.then(() => true));
        return making.catch(() => async () => []);
      };
      const timer = setTimeout(() => {
        this.#standing.delete(offer);
        resolve(false);
      }, PATIENCE);
      this.#standing.add(offer);
    });
  }

  /** Accepts an offer, if one stands, and gives the way to read its claims. Its failure is for its maker to report. */
  accept(limit: number, duration: number): ReadClaims | undefined {
    const [offer] = this.#standing;
    if (!offer) return undefined;
    this.#standing.delete(offer);
    const making = offer(limit, duration);
    return async () => (await making)();
  }
}
