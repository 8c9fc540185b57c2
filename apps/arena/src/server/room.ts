import type { Entity, World } from '@orrery/ecs';
import { type Feed, Publisher } from '@orrery/replica';
import { Seat, SHARED } from '../online/protocol.js';
import { InputQueue } from './input-queue.js';

const MAX_PLAYERS = 4;

export interface Guest {
  readonly player: number;
  readonly seat: Entity;
  readonly inputs: InputQueue;
  readonly feed: Feed;
  readonly send: (packet: Uint8Array) => void;
}

/** Who is in the match, and what each is sent. */
export class Room {
  readonly #world: World;
  readonly #publisher: Publisher;
  readonly #guests = new Map<number, Guest>();

  constructor(world: World) {
    this.#world = world;
    this.#publisher = new Publisher(world, SHARED);
  }

  /** By the player's number. */
  get guests(): ReadonlyMap<number, Guest> {
    return this.#guests;
  }

  /** Gives the lowest free number, or nothing if the room is full. */
  join(send: Guest['send']): Guest | undefined {
    let player = 0;
    while (this.#guests.has(player)) player++;
    if (player >= MAX_PLAYERS) return undefined;
    const world = this.#world;
    const seat = world.spawn(Seat({ player }));
    const feed = this.#publisher.connect({
      visible: (entity) => entity === seat || !world.has(entity, Seat),
    });
    const guest = { player, seat, inputs: new InputQueue(), feed, send };
    this.#guests.set(player, guest);
    return guest;
  }

  leave(guest: Guest): void {
    if (this.#guests.get(guest.player) !== guest) return;
    this.#guests.delete(guest.player);
    guest.feed.close();
    this.#world.despawn(guest.seat);
  }

  /** Sends each guest the world as it is now. */
  publish(): void {
    for (const { seat, inputs } of this.#guests.values())
      this.#world.set(seat, Seat, { inputsDone: inputs.done });
    this.#publisher.capture();
    for (const { feed, send } of this.#guests.values()) send(feed.packet());
  }
}
