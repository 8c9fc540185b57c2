import type { Encoder } from './encoder.js';
import type { View } from './view.js';

/** The packets of one view. Its feeds share them, so a further client costs next to nothing. */
export class Channel {
  /** How many open feeds it has. */
  feeds = 0;
  /** By base: the packets of the tick `#packetsTick`. */
  readonly #packets = new Map<number, Uint8Array<ArrayBuffer>>();
  #packetsTick = 0;

  constructor(
    readonly epoch: number,
    readonly id: number,
    readonly view: View,
    readonly encoder: Encoder,
  ) {}

  /** A packet in memory of its own. */
  encode(base: number, feed: number): Uint8Array<ArrayBuffer> {
    const { epoch, id, view } = this;
    return this.encoder.encode(view, { epoch, view: id, tick: view.tick, base, feed });
  }

  /** What has changed since `base`, as the same array for every feed that asks. */
  shared(base: number): Uint8Array<ArrayBuffer> {
    if (this.#packetsTick !== this.view.tick) this.#packets.clear();
    this.#packetsTick = this.view.tick;
    let packet = this.#packets.get(base);
    // An array is empty once its buffer has been transferred to a worker.
    if (packet === undefined || packet.length === 0) {
      packet = this.encode(base, 0);
      this.#packets.set(base, packet);
    }
    return packet;
  }
}
