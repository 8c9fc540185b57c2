// The delayed messages of an in-memory store.
import type { Message } from '../messages/message.js';
import type { DelayChanges } from '../messages/store.js';
import type { Clock } from './clock.js';

/** Holds each message until the clock reaches its time, and then hands it to `onDue`. */
export class WaitingRoom {
  readonly #clock: Clock;
  readonly #onDue: (message: Message) => unknown;
  /** How to cancel each message: under its key, or else under the message itself. */
  readonly #waiting = new Map<string | Message, () => void>();

  constructor(clock: Clock, onDue: (message: Message) => unknown) {
    this.#clock = clock;
    this.#onDue = onDue;
  }

  get size(): number {
    return this.#waiting.size;
  }

  apply({ added, cancelled }: DelayChanges): void {
    for (const key of cancelled) this.#drop(key);
    for (const { message, key = message, due } of added) {
      this.#drop(key);
      const time = typeof due === 'number' ? this.#clock.now + due : due.getTime();
      const cancel = this.#clock.setAlarm(time, () => {
        this.#waiting.delete(key);
        return this.#onDue(message);
      });
      this.#waiting.set(key, cancel);
    }
  }

  #drop(key: string | Message): void {
    this.#waiting.get(key)?.();
    this.#waiting.delete(key);
  }
}
