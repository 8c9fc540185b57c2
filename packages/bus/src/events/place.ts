// One event's place among those of its type. It passes each checkpoint only after the event before it has.
import type { EventOrder } from './event-order.js';

/** The checkpoint before a subscriber's middleware. Waiting here holds no connection and uses up no timeout. */
export const startOf = (position: number): number => 2 * position;

/** The checkpoint before a subscriber's handler, as async middleware and factories could swap two events. */
export const handlerOf = (position: number): number => 2 * position + 1;

/** The app hears an event after all the subscribers of the bus. */
export const APP_CHECKPOINT = Number.MAX_SAFE_INTEGER;

/** What a subscriber's frame must wait for before its handler. */
export interface Turn {
  readonly place: Place;
  readonly checkpoint: number;
}

/** How far one event has come through the checkpoints of its subscribers. */
export class Place {
  readonly #order: EventOrder;
  #earlier: Place | undefined;
  #later: Place | undefined;
  /** The last checkpoint passed, and `Infinity` after `leave`. */
  #passed = -1;
  /** Several, since a subscriber that timed out may still wait while the event has moved on to the next. */
  #wakers: (() => void)[] | undefined;

  constructor(order: EventOrder, earlier: Place | undefined) {
    this.#order = order;
    this.#earlier = earlier;
    if (earlier) earlier.#later = this;
  }

  get earlier(): Place | undefined {
    return this.#earlier;
  }

  mustWaitAt(checkpoint: number): boolean {
    return this.#earlier !== undefined && this.#earlier.#passed < checkpoint;
  }

  /** Resolves when the checkpoint may be passed. */
  async waitAt(checkpoint: number): Promise<void> {
    this.#order.beginWait();
    while (this.mustWaitAt(checkpoint)) {
      await new Promise<void>((resolve) => {
        this.#wakers ??= [];
        this.#wakers.push(resolve);
      });
    }
    this.#order.endWait();
  }

  /** Call this with no `await` before the step that it guards, since it lets the next event take that step. */
  pass(checkpoint: number): void {
    if (checkpoint <= this.#passed) return;
    this.#passed = checkpoint;
    if (this.#later) this.#later.#wake();
  }

  /** From now on the event waits for none, and none waits for it. */
  leave(): void {
    if (this.#passed === Infinity) return;
    const earlier = this.#earlier;
    const later = this.#later;
    this.#wake();
    this.pass(Infinity);
    if (earlier) earlier.#later = later;
    if (later) later.#earlier = earlier;
    else this.#order.setNewest(earlier);
    this.#earlier = this.#later = undefined;
  }

  #wake(): void {
    if (this.#wakers) for (const wake of this.#wakers.splice(0)) wake();
  }
}
