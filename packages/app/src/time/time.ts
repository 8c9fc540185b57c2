import { check } from '../errors.js';

type Writable<T> = { -readonly [K in keyof T]: T[K] };

/**
 * An app's clock, in seconds. In `FixedUpdate`, `delta` and `elapsed` are those of the fixed steps.
 *
 * @example
 * ```ts
 * import { App, Time } from '@orrery/app';
 *
 * const app = new App();
 * app.resource(Time).scale = 0.5;
 * app.update(2);
 * console.log(app.resource(Time).elapsed);
 * ```
 */
export class Time {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'Time';
  /** @internal Makes it the same key in every installed copy. */
  static readonly orreryId = 'Time';
  // Each number starts as a number, so that V8 updates it in place instead of boxing it every frame.
  /** The time since the previous frame or fixed step, after `scale` and `paused`. */
  readonly delta: number = 0;
  /** The sum of every `delta`, this one included. */
  readonly elapsed: number = 0;
  /** The time since the previous frame, whatever `scale` and `paused` are. */
  readonly realDelta: number = 0;
  /** The sum of every `realDelta`. */
  readonly realElapsed: number = 0;
  /** How many frames have begun: 0 during startup, 1 in the first frame. */
  readonly frame: number = 0;
  /** While true, `delta` is 0 and no fixed step runs. Frames go on. */
  paused = false;
  #scale = 1;
  #fixedDelta = 1 / 60;
  #maxFixedSteps = 15;
  #frameDelta = 0;
  #frameElapsed = 0;
  #fixedElapsed = 0;
  /** The time that has passed and that no fixed step has used up. */
  #accumulator = 0;

  /** How far the frame is from the last fixed step to the next, from 0 to 1. For interpolation. */
  get fraction(): number {
    return Math.min(Math.max(this.#accumulator / this.#fixedDelta, 0), 1);
  }

  /** How fast time passes. 1 by default. */
  get scale(): number {
    return this.#scale;
  }

  set scale(value: number) {
    if (!(Number.isFinite(value) && value >= 0))
      throw check.badArgument('time.scale', 'a finite number, 0 or more', value);
    this.#scale = value;
  }

  /** The length of a fixed step. 1/60 by default. */
  get fixedDelta(): number {
    return this.#fixedDelta;
  }

  set fixedDelta(value: number) {
    if (!(Number.isFinite(value) && value > 0))
      throw check.badArgument('time.fixedDelta', 'a finite number above 0', value);
    this.#fixedDelta = value;
  }

  /** The most fixed steps in one frame, 15 by default. Steps past it are dropped. */
  get maxFixedSteps(): number {
    return this.#maxFixedSteps;
  }

  set maxFixedSteps(value: number) {
    if (!(value >= 1)) throw check.badArgument('time.maxFixedSteps', 'a number, 1 or more', value);
    this.#maxFixedSteps = value;
  }

  /** @internal The clock as plain data, for a snapshot. */
  savedState(): Record<string, number | boolean> {
    const { frame, realDelta, realElapsed, paused, scale, fixedDelta, maxFixedSteps } = this;
    return {
      frame,
      delta: this.#frameDelta,
      elapsed: this.#frameElapsed,
      realDelta,
      realElapsed,
      fixedElapsed: this.#fixedElapsed,
      accumulator: this.#accumulator,
      paused,
      scale,
      fixedDelta,
      maxFixedSteps,
    };
  }

  /** @internal Checks what `savedState` gave, and returns the function that takes it on. */
  prepareRestore(data: unknown): () => void {
    const saved = Object(data) as Record<string, number>;
    for (const [name, now] of Object.entries(this.savedState())) {
      const value = saved[name];
      const fits =
        typeof value === typeof now &&
        (typeof now === 'boolean' || name === 'maxFixedSteps' || Number.isFinite(value));
      if (!fits) throw check.badArgument(`The saved time.${name}`, `a ${typeof now}`, value);
    }
    const { frame, realDelta, realElapsed, paused, scale, fixedDelta, maxFixedSteps } = saved;
    const settings = { frame, realDelta, realElapsed, paused, scale, fixedDelta, maxFixedSteps };
    // The setters refuse what is out of range.
    Object.assign(new Time(), settings);
    return () => {
      Object.assign(this, settings);
      this.#frameDelta = saved.delta!;
      this.#frameElapsed = saved.elapsed!;
      this.#fixedElapsed = saved.fixedElapsed!;
      this.#accumulator = saved.accumulator!;
      this.endFixedSteps();
    };
  }

  /** @internal Takes the delta in an object, since a double passed to a call that is not inlined is boxed. */
  beginFrame({ delta }: { readonly delta: number }): void {
    const time = this as Writable<Time>;
    time.frame++;
    time.realDelta = delta;
    time.realElapsed += delta;
    time.delta = this.#frameDelta = this.paused ? 0 : delta * this.#scale;
    time.elapsed = this.#frameElapsed += this.#frameDelta;
    this.#accumulator += this.#frameDelta;
  }

  /** @internal Begins a fixed step, if one is due after the `done` of this frame. Returns whether it did. */
  beginFixedStep(done: number): boolean {
    if (this.paused) return false;
    // Rounding must not cost a step: 0.3 holds three steps of 0.1.
    const due = Math.floor(this.#accumulator / this.#fixedDelta + 1e-9);
    if (due <= 0) return false;
    if (done + 1 > this.#maxFixedSteps) {
      this.#accumulator -= this.#fixedDelta * due;
      return false;
    }
    this.#accumulator -= this.#fixedDelta;
    this.advanceFixedTime();
    return true;
  }

  /** @internal Gives it the time of the next fixed step, whether or not one is due. */
  advanceFixedTime(): void {
    const time = this as Writable<Time>;
    time.delta = this.#fixedDelta;
    time.elapsed = this.#fixedElapsed += this.#fixedDelta;
  }

  /** @internal Returns the function that puts the clock of the fixed steps back to now. */
  checkpointFixedTime(): () => void {
    const [elapsed, delta] = [this.#fixedElapsed, this.#fixedDelta];
    return () => {
      this.#fixedElapsed = elapsed;
      this.#fixedDelta = delta;
    };
  }

  /** @internal Goes back to the time of the frame. */
  endFixedSteps(): void {
    const time = this as Writable<Time>;
    time.delta = this.#frameDelta;
    time.elapsed = this.#frameElapsed;
  }
}
