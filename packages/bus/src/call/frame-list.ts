// The list of the calls that are under way, on a bus or inside one call.
import type { CallFrame } from './call-frame.js';

/** Frames that are under way, linked through themselves: a Set would cost more than the rest of a call. */
export class FrameList {
  #last: CallFrame | undefined;
  #onEmpty: (() => void) | undefined;

  get isEmpty(): boolean {
    return this.#last === undefined;
  }

  get newest(): CallFrame | undefined {
    return this.#last;
  }

  add(frame: CallFrame): void {
    frame.previous = this.#last;
    if (this.#last !== undefined) this.#last.next = frame;
    this.#last = frame;
  }

  delete(frame: CallFrame): void {
    const { previous, next } = frame;
    if (previous !== undefined) previous.next = next;
    if (next !== undefined) next.previous = previous;
    else this.#last = previous;
    // A context that someone keeps must not keep a chain of other calls alive.
    frame.previous = frame.next = undefined;
    if (this.#last === undefined) this.#onEmpty?.();
  }

  /** A copy, the newest first. */
  toArray(): CallFrame[] {
    const frames = [];
    for (let frame = this.#last; frame; frame = frame.previous) frames.push(frame);
    return frames;
  }

  /** Resolves when no frame is left. */
  emptied(): Promise<void> {
    if (!this.#last) return Promise.resolve();
    const earlier = this.#onEmpty;
    return new Promise((resolve) => {
      this.#onEmpty = () => {
        this.#onEmpty = undefined;
        earlier?.();
        resolve();
      };
    });
  }
}
