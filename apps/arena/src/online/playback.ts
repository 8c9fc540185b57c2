// Shows the server's world a little late, so that there is always a later state to move towards.
import { type Entity, query, type World } from '@orrery/ecs';
import { Interpolation, Replica } from '@orrery/replica';
import { Position } from '../simulation/components.js';
import { SHARED } from './protocol.js';

/** In packets. It bridges two lost ones in a row. */
const DELAY = 3;
/** A hidden tab runs no steps, and its packets must not pile up. */
const MAX_WAITING = 30;

const placed = query({}, { with: [Position] });

/** Packets wait here until their moment, so things also appear and vanish in step with the motion. */
export class Playback {
  readonly #world: World;
  readonly #replica: Replica;
  readonly #positions: Interpolation<typeof Position.fields>;
  /** Only its `tick` is read: the moment to show. */
  readonly #clock: Interpolation<typeof Position.fields>;
  readonly #waiting: Uint8Array[] = [];

  /** `newest` is a replica that is given each packet as it arrives. */
  constructor(world: World, newest: Replica) {
    this.#world = world;
    this.#replica = new Replica(world, SHARED);
    this.#positions = new Interpolation(this.#replica, Position);
    this.#clock = new Interpolation(newest, Position, { delay: DELAY, capacity: DELAY + 2 });
  }

  /** Takes a packet that `newest` has taken. */
  add(packet: Uint8Array): void {
    if (this.#waiting.push(packet) > MAX_WAITING) this.#replica.apply(this.#waiting.shift()!);
  }

  /** Moves the world on by a time that is counted in packets. */
  advance(ticks: number): void {
    this.#clock.advance(ticks);
    const { tick } = this.#clock;
    while (this.#waiting.length > 0 && this.#replica.tick < tick) this.#replica.apply(this.#waiting.shift()!);
    for (const entity of this.#world.query(placed).entities()) {
      const position = this.#positions.get(entity, tick);
      if (position) this.#world.set(entity, Position, position);
    }
  }

  localOf(serverEntity: Entity): Entity | undefined {
    return this.#replica.localOf(serverEntity);
  }
}
