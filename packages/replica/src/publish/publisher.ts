import { type Entity, World } from '@orrery/ecs';
import { check } from '../errors/check.js';
import { publisherClosed, reentered } from '../errors/replication.js';
import { Failures } from '../failures.js';
import { type ReplicatedComponents, Schema } from '../schema/schema.js';
import { Capture } from './capture.js';
import { Channel } from './channel.js';
import { Encoder } from './encoder.js';
import { Feed } from './feed.js';
import type { Visibility } from './members.js';
import { View } from './view.js';

/** Options of a publisher. */
export interface PublisherOptions {
  /**
   * A whole number that is higher each time that the server starts, by which clients tell a restart from a
   * late packet. By default it is made from the clock.
   */
  readonly epoch?: number;
}

/** Options of `publisher.connect`. */
export interface FeedOptions {
  /**
   * Whether this client may see an entity. Each capture asks about every one. Feeds that are given the same
   * function share that work, and their packets.
   */
  readonly visible?: (entity: Entity) => boolean;
}

let lastEpoch = 0;

/** The time in thousandths of a millisecond. They are random, to keep apart servers that start together. */
function nextEpoch(): number {
  lastEpoch = Math.max(lastEpoch + 1, Date.now() * 1000 + Math.floor(Math.random() * 1000));
  return lastEpoch;
}

/**
 * Turns a server's world into packets for its clients. It owns no socket.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { Publisher } from '@orrery/replica';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const world = new World();
 * const publisher = new Publisher(world, [Position]);
 * const feed = publisher.connect({ visible: (entity) => world.get(entity, Position)!.x < 100 });
 *
 * world.spawn(Position({ x: 1 }));
 * publisher.capture();
 * console.log(feed.packet() instanceof Uint8Array); // true
 * ```
 */
export class Publisher implements Disposable {
  readonly #world: World;
  readonly #schema: Schema;
  readonly #epoch: number;
  readonly #capture: Capture;
  readonly #encoder: Encoder;
  readonly #channels = new Map<Visibility | undefined, Channel>();
  readonly #feeds = new Map<number, Feed>();
  #lastFeed = 0;
  #state: 'idle' | 'capturing' | 'closed' = 'idle';

  constructor(world: World, components: ReplicatedComponents, options?: PublisherOptions) {
    if (!(world instanceof World)) throw check.badArgument('The world', 'a World', world);
    const { epoch = nextEpoch() } = check.options('a publisher', options, ['epoch']);
    if (!Number.isSafeInteger(epoch) || epoch < 0)
      throw check.badArgument('epoch', 'a whole number from 0', epoch);
    this.#world = world;
    this.#epoch = epoch;
    this.#schema = new Schema(components);
    this.#capture = new Capture(world, this.#schema);
    this.#encoder = new Encoder(this.#schema);
  }

  /** How many captures there have been. A client that shows the last one has the same `replica.tick`. */
  get tick(): number {
    return this.#capture.tick;
  }

  /** Makes the feed for one connection of one client. Close it when that ends. */
  connect(options?: FeedOptions): Feed {
    const { visible } = check.options('a feed', options, ['visible']);
    if (visible !== undefined) check.syncFunction('visible', visible);
    if (this.#state === 'closed') throw publisherClosed();
    const id = ++this.#lastFeed;
    const channel =
      this.#channels.get(visible) ??
      new Channel(this.#epoch, id, new View(this.#capture, this.#schema), this.#encoder);
    this.#channels.set(visible, channel);
    channel.feeds++;
    const feed = new Feed(id, channel, {
      prepare: () => this.#prepare(channel, visible),
      wasClosed: (other) => other <= this.#lastFeed && !this.#feeds.has(other),
      release: () => {
        this.#feeds.delete(id);
        if (--channel.feeds === 0) this.#channels.delete(visible);
      },
    });
    this.#feeds.set(id, feed);
    return feed;
  }

  /** Notes the world as it is now, for the packets that follow. Call it once a tick. */
  capture(): void {
    const failures = new Failures();
    this.#whileCapturing('capture()', () => {
      this.#capture.update();
      for (const [visible, { view }] of this.#channels)
        failures.attempt(() => view.update(this.#guarded(visible)));
    });
    failures.rethrow();
  }

  /** Closes every feed, and lets the world stop keeping removed links for this publisher. */
  close(): void {
    this.#state = 'closed';
    for (const feed of this.#feeds.values()) feed.close();
    for (const links of this.#capture.links) links.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #prepare({ view }: Channel, visible: Visibility | undefined): void {
    this.#whileCapturing('packet()', () => {
      if (this.tick === 0) this.#capture.update();
      view.update(this.#guarded(visible));
    });
  }

  #whileCapturing(call: string, work: () => void): void {
    if (this.#state === 'closed') throw publisherClosed();
    if (this.#state === 'capturing') throw reentered(call, 'a `visible` function');
    this.#state = 'capturing';
    try {
      work();
    } finally {
      if (this.#state === 'capturing') this.#state = 'idle';
    }
  }

  /** A feed that joins between captures may meet entities that have died. And a promise must not pass for true. */
  #guarded(visible: Visibility | undefined): Visibility | undefined {
    if (visible === undefined) return undefined;
    return (entity) => {
      const answer = this.#world.isAlive(entity) && visible(entity);
      return typeof answer === 'boolean' ? answer : Boolean(check.syncResult('visible', answer));
    };
  }
}
