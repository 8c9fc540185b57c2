import type { Claim } from '../outbox/claim.js';
import type { Claims } from '../outbox/claims.js';

/** The share of a lease after which it is renewed, and after which a delivery is aborted if it was not. */
const RENEW_SHARE = 1 / 3;
export const ABORT_SHARE = 0.9;
/** Timers hold no more. */
const MAX_DELAY = 2 ** 31 - 1;

/** What a renewal needs to know, and to do. */
export interface RenewalTerms {
  readonly lease: number;
  /** When the lease began, by `performance.now()`. */
  readonly began: number;
  /** Whether the delivery itself keeps renewals waiting. It then goes on without them. */
  isBlocked(): boolean;
  /** Called once, if the claim is lost or the time is up. */
  expire(): void;
}

/** Keeps one claim leased while its subscribers take the time that they have asked for. */
export class Renewal {
  readonly #claims: Claims;
  readonly #claim: Claim;
  readonly #terms: RenewalTerms;
  #renewedAt: number;
  #limit = 0;
  #renewTimer: NodeJS.Timeout | undefined;
  #expireTimer: NodeJS.Timeout | undefined;
  #stopped = false;

  constructor(claims: Claims, claim: Claim, terms: RenewalTerms) {
    this.#claims = claims;
    this.#claim = claim;
    this.#terms = terms;
    claims.spare(claim);
    this.#renewedAt = terms.began;
    this.#renewAfter(terms.began);
  }

  /** Allows that much time from now. The bus enforces it; the lease on top is for subscribers with no timeout. */
  allow(time: number): void {
    this.#limit = Math.max(this.#limit, performance.now() + time + this.#terms.lease * ABORT_SHARE);
    this.#watch();
  }

  stop(): void {
    if (this.#stopped) return;
    this.#stopped = true;
    clearTimeout(this.#renewTimer);
    clearTimeout(this.#expireTimer);
    this.#claims.stopSparing(this.#claim);
  }

  #watch(): void {
    const { lease, isBlocked } = this.#terms;
    const end = Math.min(this.#limit, isBlocked() ? Infinity : this.#renewedAt + lease * ABORT_SHARE);
    const wait = end - performance.now();
    clearTimeout(this.#expireTimer);
    if (wait <= MAX_DELAY) this.#expireTimer = setTimeout(() => this.#expire(), Math.max(wait, 0));
  }

  #renewAfter(last: number): void {
    const wait = last + this.#terms.lease * RENEW_SHARE - performance.now();
    this.#renewTimer = setTimeout(() => void this.#renew(), Math.max(wait, 0));
  }

  async #renew(): Promise<void> {
    const asked = performance.now();
    // After a failure there is time for one more try. The relay's other statements report the outage.
    const isHeld = await this.#claims.renew(this.#claim, this.#terms.lease).catch(() => undefined);
    if (this.#stopped) return;
    if (isHeld === false) return this.#expire();
    if (isHeld) this.#renewedAt = asked;
    this.#watch();
    this.#renewAfter(asked);
  }

  #expire(): void {
    this.stop();
    this.#terms.expire();
  }
}
