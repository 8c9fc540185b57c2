// Keeps a subscriber's events in order on their way to its handler, past async middleware, factories and connections.
import { Lock } from '../lock.js';

/** One event's place in the line. */
export interface Place {
  /** Present while earlier events have yet to reach the handler. It never rejects. */
  readonly turn: Promise<void> | undefined;
  /** Lets the next event go ahead. */
  leave(): void;
}

/** The events that one subscriber was started on, and that have not reached its handler. */
export class HandlerLine {
  readonly #timeout: number;
  readonly #lock: Lock<Place>;

  /** An event that keeps others waiting for `timeout` is passed, since it may be waiting for one of them. */
  constructor(timeout: number) {
    this.#timeout = timeout;
    this.#lock = new Lock(timeout);
  }

  join(): Place {
    const lock = this.#lock;
    const place = {
      turn: undefined as Promise<void> | undefined,
      leave: (): void => (lock.holder === place ? lock.release() : lock.cancel(place, undefined)),
    };
    const endWait = (): void => {
      place.turn = undefined;
    };
    place.turn = lock.acquire(place, this.#passStuckHolder)?.then(endWait, endWait);
    return place;
  }

  #passStuckHolder = (heldFor: number): void => {
    if (heldFor >= this.#timeout) this.#lock.release();
  };
}
