import type { Frame } from './frame.js';

/** Frames that are under way, linked through themselves: a Set would cost more than the rest of a call. */
export class FrameList {
  last: Frame | undefined;
  #onEmpty: (() => void) | undefined;

  add(frame: Frame): void {
    frame.previous = this.last;
    if (this.last !== undefined) this.last.next = frame;
    this.last = frame;
  }

  delete(frame: Frame): void {
    const { previous, next } = frame;
    if (previous !== undefined) previous.next = next;
    if (next !== undefined) next.previous = previous;
    else this.last = previous;
    // A context that someone keeps must not keep a chain of other calls alive.
    frame.previous = frame.next = undefined;
    if (this.last === undefined) this.#onEmpty?.();
  }

  /** A copy, the newest first. */
  toArray(): Frame[] {
    const frames = [];
    for (let frame = this.last; frame; frame = frame.previous) frames.push(frame);
    return frames;
  }

  /** Resolves when no frame is left. */
  emptied(): Promise<void> {
    if (!this.last) return Promise.resolve();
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
