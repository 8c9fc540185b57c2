import { check } from '../errors.js';
import { type EventReader, RingReader } from './event-reader.js';
import { checkCapacity, MAX_CAPACITY, Ring } from './ring.js';

/** Updates in a row that must leave the ring mostly empty before it halves, so bursts do not thrash it. */
const QUIET_UPDATES = 256;

/**
 * Events for frames. Each stays until the second `update` after it was sent, for any number of readers.
 *
 * @example
 * ```ts
 * import { EventQueue } from '@orrery/events';
 *
 * const hits = new EventQueue<number>();
 * const unread = hits.reader();
 * hits.send(3);
 * for (const damage of unread) console.log(damage);
 * hits.update();
 * ```
 */
export class EventQueue<T> {
  readonly #ring = new Ring<T>();
  readonly #capacity: number;
  #frameStart = 0;
  #quiet = 0;

  /** `capacity` is the most events that it keeps, 2^24 at most and by default. Past it the oldest goes. */
  constructor(options?: { readonly capacity?: number }) {
    const { capacity = MAX_CAPACITY } = check.options('EventQueue', options, ['capacity']);
    checkCapacity(capacity);
    this.#capacity = capacity;
  }

  /** How many events it holds. */
  get length(): number {
    return this.#ring.length;
  }

  /** How many events were ever sent. */
  get sent(): number {
    return this.#ring.end;
  }

  /** Adds an event. */
  send(event: T): void {
    const ring = this.#ring;
    if (ring.length === this.#capacity) ring.shift();
    ring.push(event);
  }

  /** Makes a reader that starts at the oldest event held. The queue keeps no reference to it. */
  reader(): EventReader<T> {
    return new RingReader(this.#ring);
  }

  /** Ends a frame: drops the events sent before the previous `update`. Skip it to keep them longer. */
  update(): void {
    const ring = this.#ring;
    if (this.length * 4 > ring.slots.length) this.#quiet = 0;
    else if (++this.#quiet === QUIET_UPDATES) {
      this.#quiet = 0;
      ring.resize(ring.slots.length / 2);
    }
    ring.dropBefore(this.#frameStart);
    this.#frameStart = ring.end;
  }

  /** Drops every event. Readers count those that they had not read as missed. */
  clear(): void {
    this.#ring.dropBefore(this.#ring.end);
  }
}
