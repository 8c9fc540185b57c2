import { feedClosed, foreign } from '../errors/replication.js';
import { readAcknowledgement } from '../wire/acknowledgement.js';
import type { Channel } from './channel.js';

/** What a feed needs of its publisher. */
export interface FeedOwner {
  /** Gives the feed's view its first state. */
  prepare(): void;
  /** Whether a number is that of a feed which has been closed. */
  wasClosed(feed: number): boolean;
  release(): void;
}

/** The packets for one client. `publisher.connect` makes it. */
export class Feed implements Disposable {
  readonly #id: number;
  readonly #owner: FeedOwner;
  #channel: Channel | undefined;
  #firstSent = 0;
  #lastSent = 0;
  #acknowledged = 0;

  /** @internal */
  constructor(id: number, channel: Channel, owner: FeedOwner) {
    this.#id = id;
    this.#channel = channel;
    this.#owner = owner;
  }

  /** The latest tick that the client has acknowledged, or 0. */
  get acknowledged(): number {
    return this.#acknowledged;
  }

  /**
   * All that the client has not acknowledged, up to the last capture. Feeds with the same view may return the
   * same array, so do not write to it.
   */
  packet(): ReturnType<Uint8Array['slice']> {
    const channel = this.#channel;
    if (channel === undefined) throw feedClosed();
    if (channel.view.tick === 0) this.#owner.prepare();
    const isRepeat = this.#lastSent === channel.view.tick;
    this.#lastSent = channel.view.tick;
    this.#firstSent ||= this.#lastSent;
    const base = this.#acknowledged;
    return base === 0 || isRepeat ? channel.encode(base, this.#id) : channel.shared(base);
  }

  /** Takes what `replica.apply` returned. A late or repeated one does nothing, and a bad one throws. */
  acknowledge(acknowledgement: Uint8Array): void {
    const { epoch, feed, tick } = readAcknowledgement(acknowledgement);
    if (this.#channel === undefined || feed === 0) return;
    if (epoch !== this.#channel.epoch) throw foreign('acknowledgement', 'it answers another publisher');
    if (feed !== this.#id) {
      if (this.#owner.wasClosed(feed)) return;
      throw foreign('acknowledgement', 'it answers another feed');
    }
    // The client may be ahead of what this feed sent, by a packet of its earlier connection to the same view.
    if (this.#firstSent === 0 || tick < this.#firstSent || tick > this.#channel.view.tick)
      throw foreign('acknowledgement', `it answers tick ${tick}, which was never sent`);
    if (tick > this.#acknowledged) this.#acknowledged = tick;
  }

  /** Ends the feed. The publisher stops working for its view once no other feed has that. */
  close(): void {
    if (this.#channel === undefined) return;
    this.#channel = undefined;
    this.#owner.release();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
