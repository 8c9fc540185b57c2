import { foreign } from '../errors/replication.js';
import type { Acknowledgement } from '../wire/acknowledgement.js';
import type { Header } from '../wire/header.js';

/** How many earlier connections are remembered, so that their late packets are no error. */
const REMEMBERED = 64;

/**
 * What to do with a packet. A `'repeat'` has nothing new, and an `'outdated'` one is not of the feed
 * that is followed.
 */
export type Verdict = 'apply' | 'repeat' | 'outdated';

/** Which feed a replica follows, and how far. */
export class Connection implements Acknowledgement {
  epoch = -1;
  feed = 0;
  tick = 0;
  #view = 0;
  readonly #earlier: { epoch: number; view: number }[] = [];

  /** Throws for a packet of no connection that this replica has had or can begin. */
  judge({ epoch, view, tick, base, feed }: Header): Verdict {
    const isFull = base === 0;
    if (isFull && epoch > this.epoch) return 'apply';
    if (epoch === this.epoch) {
      if (isFull && feed > this.feed) return tick >= this.tick ? 'apply' : 'outdated';
      if (view === this.#view) {
        if (isFull && feed !== this.feed) return 'outdated';
        if (base > this.tick)
          throw foreign('packet', `it builds on tick ${base}, which this replica never had`);
        return tick > this.tick ? 'apply' : 'repeat';
      }
    }
    if (this.#earlier.some((each) => each.epoch === epoch && each.view === view)) return 'outdated';
    throw foreign(
      'packet',
      `it is from ${epoch === this.epoch ? 'a feed' : 'a publisher'} that this replica does not follow`,
    );
  }

  /** Notes that a packet has been applied. */
  advance({ epoch, view, tick, base, feed }: Header): void {
    if (epoch !== this.epoch || view !== this.#view) {
      if (this.#earlier.push({ epoch: this.epoch, view: this.#view }) > REMEMBERED) this.#earlier.shift();
      this.epoch = epoch;
      this.#view = view;
    }
    if (base === 0) this.feed = feed;
    this.tick = tick;
  }
}
