// A clock that moves only when it is told to.

interface Alarm {
  readonly time: number;
  readonly ring: () => unknown;
}

/** The time of an in-memory store, and all that waits for it. */
export class Clock {
  now: number;
  /** The latest first, so that the next is popped. Of two with one time, the one that was set first rings first. */
  readonly #alarms: Alarm[] = [];

  constructor(now: number) {
    this.now = now;
  }

  /** The time of the next alarm, or `Infinity`. */
  get nextTime(): number {
    return this.#alarms.at(-1)?.time ?? Infinity;
  }

  /** Gives a way to cancel the alarm. */
  setAlarm(time: number, ring: () => unknown): () => void {
    const alarm = { time, ring };
    this.#alarms.splice(this.#countLaterThan(time), 0, alarm);
    return () => {
      const index = this.#alarms.indexOf(alarm, this.#countLaterThan(time));
      if (index >= 0) this.#alarms.splice(index, 1);
    };
  }

  /** Rings the alarms that are due, and gives what they returned. */
  ringDue(): unknown[] {
    const results = [];
    while (this.nextTime <= this.now) results.push(this.#alarms.pop()!.ring());
    return results;
  }

  #countLaterThan(time: number): number {
    let [low, high] = [0, this.#alarms.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#alarms[middle]!.time > time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
