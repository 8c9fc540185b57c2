import { type Entity, MAX_ENTITIES, World } from '@orrery/ecs';
import { check } from '../errors/check.js';
import { reentered, superseded } from '../errors/replication.js';
import { type ReplicatedComponents, Schema } from '../schema/schema.js';
import { writeAcknowledgement } from '../wire/acknowledgement.js';
import { type OpenPacket, openPacket } from '../wire/header.js';
import { Connection } from './connection.js';
import { Decoder } from './decoder.js';
import { Mirror } from './mirror.js';
import { WorldSync } from './world-sync.js';

/** Options of a replica. */
export interface ReplicaOptions {
  /** The longest packet that it takes. Defaults to 16 MiB. */
  readonly maxBytes?: number;
  /** The most entities that it takes, and the most links of each relation. Defaults to 262,144. */
  readonly maxEntities?: number;
}

/** Hears of each state that a replica receives, before the world is changed. */
export type StateListener = (mirror: Mirror, tick: number, isRestart: boolean) => void;

/** The replica that each world follows. */
const newest = new WeakMap<World, WorldSync>();

function checkLimit(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw check.badArgument(name, `a whole number from 1 to ${most}`, value);
}

/**
 * Keeps a client's world like the server's, from the packets of a feed. The world may hold entities of its own.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { Publisher, Replica } from '@orrery/replica';
 *
 * const Position = component('Position', { x: 'f32' });
 * const [server, client] = [new World(), new World()];
 * const publisher = new Publisher(server, [Position]);
 * const feed = publisher.connect();
 * const replica = new Replica(client, [Position]);
 *
 * const ship = server.spawn(Position({ x: 3 }));
 * publisher.capture();
 * feed.acknowledge(replica.apply(feed.packet()));
 * console.log(client.get(replica.localOf(ship)!, Position)); // { x: 3 }
 * ```
 */
export class Replica {
  /** @internal */
  readonly schema: Schema;
  /** @internal */
  readonly listeners: Set<StateListener> = new Set();
  readonly #world: World;
  readonly #maxBytes: number;
  readonly #decoder: Decoder;
  readonly #sync: WorldSync;
  readonly #connection = new Connection();
  #steps: readonly number[] = [];
  #isApplying = false;

  constructor(world: World, components: ReplicatedComponents, options?: ReplicaOptions) {
    if (!(world instanceof World)) throw check.badArgument('The world', 'a World', world);
    const { maxBytes = 2 ** 24, maxEntities = 2 ** 18 } = check.options('a replica', options, [
      'maxBytes',
      'maxEntities',
    ]);
    this.#world = world;
    this.#maxBytes = checkLimit('maxBytes', maxBytes, 2 ** 31 - 1);
    this.schema = new Schema(components);
    this.#decoder = new Decoder(this.schema, checkLimit('maxEntities', maxEntities, MAX_ENTITIES));
    this.#sync = new WorldSync(world, this.schema);
    newest.get(world)?.close();
    newest.set(world, this.#sync);
  }

  /** The `publisher.tick` of the state that it shows, or 0 before the first. */
  get tick(): number {
    return this.#connection.tick;
  }

  /**
   * Makes the world show a packet's state, unless it shows a newer one, and returns the acknowledgement for
   * the feed. That undoes what the client has done to the listed components of replicated entities.
   * A bad packet throws, and changes nothing.
   */
  apply(packet: Uint8Array): ReturnType<Uint8Array['slice']> {
    if (this.#isApplying) throw reentered('apply()', 'an observer that a packet set off');
    if (newest.get(this.#world) !== this.#sync) throw superseded();
    this.schema.checkCurrent();
    const opened = openPacket(packet, this.schema, this.#maxBytes);
    const verdict = this.#connection.judge(opened);
    if (verdict === 'outdated') return writeAcknowledgement({ epoch: 0, feed: 0, tick: 0 });
    if (verdict === 'apply') this.#show(opened);
    return writeAcknowledgement(this.#connection);
  }

  /** The id in the client's world of one of the server's entities, if it is there. */
  localOf(serverEntity: Entity): Entity | undefined {
    const local = this.#sync.ids.locals.get(serverEntity);
    return this.#sync.owns(local) ? local : undefined;
  }

  /** The server's id of an entity in the client's world, if it is a replicated one. */
  serverOf(localEntity: Entity): Entity | undefined {
    const server = this.#sync.ids.servers.get(localEntity);
    return server !== undefined && this.#sync.owns(localEntity) ? (server as Entity) : undefined;
  }

  /** @internal Tells a listener of the state that it shows, and of each later one. */
  listen(listener: StateListener): void {
    this.listeners.add(listener);
    if (this.tick !== 0) listener(this.#sync.mirror, this.tick, true);
  }

  #show(packet: OpenPacket): void {
    const sync = this.#sync;
    const steps = packet.steps ?? this.#steps;
    const sections = this.#decoder.decode(packet.reader, steps);
    const mirror = packet.base === 0 ? new Mirror(this.schema) : sync.mirror;
    const change = mirror.apply(sections);

    // The packet is sound, and nothing from here on refuses it.
    const isRestart = packet.epoch !== this.#connection.epoch;
    if (mirror !== sync.mirror) sync.replace(mirror, !isRestart);
    this.#steps = steps;
    this.#connection.advance(packet);
    for (const listener of this.listeners) listener(mirror, packet.tick, isRestart);
    this.#isApplying = true;
    try {
      sync.sync(change);
    } finally {
      this.#isApplying = false;
    }
    sync.failures.rethrow();
  }
}
