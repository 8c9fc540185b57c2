// Makes each subscriber start on the events of concurrent calls in the order of their commits.
import type { OneAtATime } from './one-at-a-time.js';

/** For each type of event, those that are committed and have not been through all their subscribers. */
export class EventOrder {
  readonly #newest = new Map<object, Progress>();

  /** Puts an event behind the others of its type. `subscribers` is what runs those of its call. */
  add(type: object, subscribers: OneAtATime): Progress {
    const progress = new Progress(this.#newest.get(type), subscribers, (earlier) => {
      if (earlier) this.#newest.set(type, earlier);
      else this.#newest.delete(type);
    });
    this.#newest.set(type, progress);
    return progress;
  }
}

/** How far one event has come through its subscribers, by their positions. It never passes an earlier event. */
export class Progress {
  #position = -1;
  #earlier: Progress | undefined;
  #later: Progress | undefined;
  #wakeLater: (() => void) | undefined;
  readonly #subscribers: OneAtATime;
  readonly #replaceNewest: (earlier: Progress | undefined) => void;

  constructor(
    earlier: Progress | undefined,
    subscribers: OneAtATime,
    replaceNewest: (earlier: Progress | undefined) => void,
  ) {
    this.#earlier = earlier;
    this.#subscribers = subscribers;
    this.#replaceNewest = replaceNewest;
    if (earlier) earlier.#later = this;
  }

  /** Whether the subscriber at this position has been started on every earlier event. */
  mayStart(position: number): boolean {
    return this.#earlier === undefined || this.#earlier.#position >= position;
  }

  /** Resolves when the earlier event has come further. Its call is told that it keeps this one waiting. */
  async earlierEventMoved(): Promise<void> {
    const earlier = this.#earlier!;
    const stopUrging = earlier.#subscribers.urge();
    await new Promise<void>((resolve) => {
      earlier.#wakeLater = resolve;
    });
    stopUrging();
  }

  /** The subscriber at this position starts now. The later event wakes only after that. */
  starts(position: number): void {
    this.#position = position;
    this.#wakeLater?.();
  }

  finish(): void {
    if (this.#earlier) this.#earlier.#later = this.#later;
    if (this.#later) this.#later.#earlier = this.#earlier;
    else this.#replaceNewest(this.#earlier);
    this.#wakeLater?.();
  }
}
