import { check } from '../check.js';

/** An app's clock, in seconds. In `FixedUpdate`, `delta` and `elapsed` are those of the fixed steps. */
export class Time {
  /** While true, `delta` is 0 and no fixed step runs. Frames go on. */
  paused = false;
  // Each number starts as a number, so that V8 updates it in place instead of boxing it every frame.
  #delta = 0;
  #elapsed = 0;
  #realDelta = 0;
  #realElapsed = 0;
  #frame = 0;
  #scale = 1;
  #fixedDelta = 1 / 60;
  #fixedElapsed = 0;
  #maxFixedSteps = 15;
  #accumulator = 0;
  #fixed = false;

  /** The time since the previous frame or fixed step, after `scale` and `paused`. */
  get delta(): number {
    return this.#fixed ? this.#fixedDelta : this.#delta;
  }

  /** The sum of every `delta`, this one included. */
  get elapsed(): number {
    return this.#fixed ? this.#fixedElapsed : this.#elapsed;
  }

  /** The time since the previous frame, whatever `scale` and `paused` are. */
  get realDelta(): number {
    return this.#realDelta;
  }

  /** The sum of every `realDelta`. */
  get realElapsed(): number {
    return this.#realElapsed;
  }

  /** How many frames have begun: 0 during startup, 1 in the first frame. */
  get frame(): number {
    return this.#frame;
  }

  /** How far the frame is from the last fixed step to the next, from 0 to 1. For interpolation. */
  get fraction(): number {
    return Math.min(Math.max(this.#accumulator / this.#fixedDelta, 0), 1);
  }

  /** How fast time passes. 1 by default. */
  get scale(): number {
    return this.#scale;
  }

  set scale(value: number) {
    check(Number.isFinite(value) && value >= 0, 'scale', 'a finite number, 0 or more');
    this.#scale = value;
  }

  /** The length of a fixed step. 1/60 by default. */
  get fixedDelta(): number {
    return this.#fixedDelta;
  }

  set fixedDelta(value: number) {
    check(Number.isFinite(value) && value > 0, 'fixedDelta', 'a finite number above 0');
    this.#fixedDelta = value;
  }

  /** The most fixed steps in one frame, 15 by default. Steps past it are dropped. */
  get maxFixedSteps(): number {
    return this.#maxFixedSteps;
  }

  set maxFixedSteps(value: number) {
    check(value >= 1, 'maxFixedSteps', '1 or more');
    this.#maxFixedSteps = value;
  }

  /** @internal Takes the delta in an object, since a double passed to a call that is not inlined is boxed. */
  advance(frame: { readonly delta: number }): void {
    this.#frame++;
    this.#realDelta = frame.delta;
    this.#realElapsed += frame.delta;
    this.#delta = this.paused ? 0 : frame.delta * this.#scale;
    this.#elapsed += this.#delta;
    this.#accumulator += this.#delta;
  }

  /** @internal Begins a fixed step if one is due after the `done` of this frame. */
  beginStep(done: number): boolean {
    // Rounding must not cost a step: 0.3 holds three steps of 0.1.
    const due = Math.floor(this.#accumulator / this.#fixedDelta + 1e-9);
    if (due < 1) return false;
    this.#fixed = done + 1 <= this.#maxFixedSteps;
    this.#accumulator -= this.#fixedDelta * (this.#fixed ? 1 : due);
    if (this.#fixed) this.#fixedElapsed += this.#fixedDelta;
    return this.#fixed;
  }

  /** @internal */
  endStep(): void {
    this.#fixed = false;
  }
}
