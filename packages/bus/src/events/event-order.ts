// Keeps the events of one type in the order of their commits, across concurrent calls.
//
// Each call tells its own events, one subscriber at a time. So order costs waiting: an event must not reach a
// subscriber before an earlier one has, which may still be with a slow subscriber before it. That subscriber may even
// await the very call that waits for it, and the bus cannot see that. So the waiting is rationed.

import { Place } from './place.js';

/** After the waiting is used up, events go unordered for this many times as long. Order thus costs under a tenth. */
const PAUSE_FACTOR = 10;

/** The committed events of one type that have not been through all their subscribers, linked from oldest to newest. */
export class EventOrder {
  readonly #timeout: number;
  #newest: Place | undefined;
  #pausedUntil: number | undefined;
  #waiters = 0;
  /** For how long some event has been waiting, since there last was no event at all. */
  #waited = 0;
  #waitingSince = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  /** Puts an event behind the others. Gives nothing while no order is kept. */
  join(): Place | undefined {
    if (this.#timeout === 0) return undefined;
    if (this.#pausedUntil !== undefined && performance.now() < this.#pausedUntil) return undefined;
    this.#pausedUntil = undefined;
    if (this.#newest === undefined) this.#waited = 0;
    this.#newest = new Place(this, this.#newest);
    return this.#newest;
  }

  /** The newest event has left, and this one was before it. */
  setNewest(place: Place | undefined): void {
    this.#newest = place;
  }

  beginWait(): void {
    if (this.#waiters++ > 0 || this.#timeout === Infinity) return;
    this.#waitingSince = performance.now();
    this.#timer = setTimeout(() => this.#pause(), Math.max(0, this.#timeout - this.#waited));
  }

  endWait(): void {
    if (--this.#waiters > 0) return;
    clearTimeout(this.#timer);
    this.#waited += performance.now() - this.#waitingSince;
  }

  /** Lets every event go on as it can, the oldest first. */
  #pause(): void {
    this.#pausedUntil = performance.now() + PAUSE_FACTOR * this.#timeout;
    const places = [];
    for (let place = this.#newest; place; place = place.earlier) places.push(place);
    for (const place of places.reverse()) place.leave();
  }
}
