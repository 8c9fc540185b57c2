import { checkDelta } from '../arguments.js';

/** Says how many seconds the next frame stands for: what the caller gave, or the time since the frame before. */
export class FrameClock {
  #delta = 0;
  /** When the clock was last read, or NaN if the last delta was given. */
  #readAt = Number.NaN;

  get delta(): number {
    return this.#delta;
  }

  /** Small enough to be inlined, so that the caller's double is not boxed. */
  set(delta: number | undefined): void {
    if (delta === undefined) this.#measure();
    else {
      checkDelta(delta);
      this.#delta = delta;
      this.#readAt = Number.NaN;
    }
  }

  /** Leaves the time since the last reading out of the next delta. */
  restart(): void {
    this.#readAt &&= performance.now();
  }

  #measure(): void {
    const now = performance.now();
    this.#delta = (now - this.#readAt) / 1000 || 0;
    this.#readAt = now;
  }
}
