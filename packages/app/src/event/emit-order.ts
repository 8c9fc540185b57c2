// Keeps overlapping calls of `app.emit` in order, though a subscriber may await an emit of its own.
import { type Emitter, OrderedDispatcher } from '@orrery/events';
import { createMark, marksAwaitingCaller } from '../lifecycle/await-chain.js';

/** An earlier emit may be waiting for a later one in a way that cannot be seen. This ends that deadlock. */
const MAX_WAIT_MS = 1000;

/** Where emits come from: the program at large, or the subscribers of one emit. */
interface Origin {
  inOrder?: OrderedDispatcher;
}

/** Orders each emit behind the earlier ones of its origin, and so never behind the emit whose subscriber made it. */
export class EmitOrder {
  readonly #program: Origin = {};
  /** The emit whose subscribers are being called right now. */
  #calling: Origin | undefined;
  /** The emits that wait for an async subscriber, by the name of their mark. */
  readonly #waiting = new Map<string, Origin>();
  /** Whether no subscriber of a waiting emit can have resumed yet, since all were made in this run of code. */
  #inFirstRun = false;

  emit(emitter: Emitter<unknown, unknown>, payload: unknown): Promise<unknown> {
    if (emitter.listenerCount === 0) return emitter.emit(payload);
    // With one subscriber, nobody behind it has yet to hear the event, so its own emits need not be told apart.
    const mayHoldOthersUp = emitter.listenerCount > 1;
    const origin = this.#originOfCaller();
    origin.inOrder ??= new OrderedDispatcher({ maxWait: MAX_WAIT_MS });
    if (mayHoldOthersUp && this.#waiting.size === 0 && !this.#inFirstRun && !this.#calling) this.#beginRun();
    const outer = this.#calling;
    const own: Origin = {};
    this.#calling = own;
    try {
      const result = origin.inOrder.dispatch(emitter, payload);
      return mayHoldOthersUp && result instanceof Promise
        ? this.#watch(result, own)
        : Promise.resolve(result);
    } catch (error) {
      return Promise.reject(error);
    } finally {
      this.#calling = outer;
    }
  }

  #originOfCaller(): Origin {
    if (this.#calling) return this.#calling;
    if (this.#waiting.size === 0 || this.#inFirstRun) return this.#program;
    const innermost = marksAwaitingCaller().find((name) => this.#waiting.has(name));
    return innermost === undefined ? this.#program : this.#waiting.get(innermost)!;
  }

  /** Spares a loop of emits a stack trace each. Its end is queued before any subscriber is called, and so comes first. */
  #beginRun(): void {
    this.#inFirstRun = true;
    void Promise.resolve().then(() => {
      this.#inFirstRun = false;
    });
  }

  async #watch(dispatch: Promise<unknown>, own: Origin): Promise<unknown> {
    const mark = createMark();
    this.#waiting.set(mark.name, own);
    try {
      return await mark(dispatch);
    } finally {
      this.#waiting.delete(mark.name);
    }
  }
}
