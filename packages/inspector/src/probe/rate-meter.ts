import { RATES_KEPT } from '../protocol.js';

const SAMPLE_MS = 450;

/** Turns a count into rates. It is sampled when the panel asks, so it needs no timer. */
export class RateMeter {
  total = 0;
  /** Counts a second, oldest first. */
  readonly rates: number[] = [];
  #sampledTotal = 0;
  #sampledAt = performance.now();

  sample(now: number): void {
    const elapsed = now - this.#sampledAt;
    if (elapsed < SAMPLE_MS) return;
    this.rates.push(((this.total - this.#sampledTotal) * 1000) / elapsed);
    if (this.rates.length > RATES_KEPT) this.rates.shift();
    this.#sampledTotal = this.total;
    this.#sampledAt = now;
  }
}
