import type { InputMessage } from '../online/protocol.js';
import { IDLE, type Input } from '../simulation/inputs.js';

/** The most inputs that wait. Older ones give way. */
const CAPACITY = 20;
/** For how many steps a late player is taken to go on as before. Then the ship stops. */
const PATIENCE = 15;
/** A queue that has had inputs to spare for this many steps only adds delay, and skips one. */
const TRIM_AFTER = 20;
const SPARE = 2;

/** One player's inputs. A step takes one, so sending more of them makes no ship faster. */
export class InputQueue {
  readonly #waiting: { number: number; input: Input }[] = [];
  #received = 0;
  #done = 0;
  #last = IDLE;
  #stepsWithout = 0;
  #stepsWithSpare = 0;

  /** The number of the latest input that was taken. */
  get done(): number {
    return this.#done;
  }

  /** Passes over inputs that are no newer than one that it has had. */
  add({ first, inputs }: InputMessage): void {
    for (const [index, input] of inputs.entries()) {
      if (first + index <= this.#received) continue;
      this.#received = first + index;
      if (this.#waiting.push({ number: this.#received, input }) > CAPACITY) this.#skip();
    }
  }

  /** The input for the next step. */
  take(): Input {
    this.#stepsWithSpare = this.#waiting.length > SPARE ? this.#stepsWithSpare + 1 : 0;
    if (this.#stepsWithSpare > TRIM_AFTER) {
      this.#stepsWithSpare = 0;
      this.#skip();
    }
    const next = this.#waiting.shift();
    if (!next) return ++this.#stepsWithout > PATIENCE ? IDLE : { ...this.#last, dash: false };
    this.#stepsWithout = 0;
    this.#done = next.number;
    this.#last = next.input;
    return next.input;
  }

  /** A dash may be a tap of one step, so it passes to the next input. */
  #skip(): void {
    const { input } = this.#waiting.shift()!;
    const next = this.#waiting[0]!;
    if (input.dash) next.input = { ...next.input, dash: true };
  }
}
