// One connection's share of a match: it sends inputs, takes packets, and keeps the page's world fit to be drawn.
import { ChildOf, type Entity, query, World } from '@orrery/ecs';
import { Replica } from '@orrery/replica';
import { Position, Ship } from '../simulation/components.js';
import type { Input } from '../simulation/inputs.js';
import type { Send } from './link.js';
import { Playback } from './playback.js';
import type { Prediction } from './prediction.js';
import { INPUTS_PER_MESSAGE, type InputMessage, PACKETS_PER_SECOND, Seat, SHARED } from './protocol.js';

/** Two seconds of inputs. A server that is further behind is not predicted well anyway. */
const MAX_PENDING = 120;

const seats = query({ seat: Seat });
const ships = query({ ship: Ship });

export class Session {
  /** The server's world as the latest packet has it. Nothing else writes to it. */
  readonly newest: World = new World();
  readonly replica: Replica = new Replica(this.newest, SHARED);
  readonly #world: World;
  readonly #prediction: Prediction;
  readonly #send: Send;
  readonly #playback: Playback;
  /** The latest inputs, which the server is not known to have played. The last has the number `#inputsMade`. */
  readonly #pending: Input[] = [];
  #inputsMade = 0;
  #correctedAt = 0;
  #player: number | undefined;
  /** By the server's id. */
  #ship: Entity | undefined;

  constructor(world: World, prediction: Prediction, send: Send) {
    this.#world = world;
    this.#prediction = prediction;
    this.#send = send;
    this.#playback = new Playback(world, this.replica);
  }

  /** The number that the server has given this player, once that is known. */
  get player(): number | undefined {
    return this.#player;
  }

  /** A bad packet throws, and changes nothing. */
  receive(packet: Uint8Array): void {
    this.#send(this.replica.apply(packet));
    this.#playback.add(packet);
  }

  /** Plays a fixed step of that many seconds. */
  step(input: Input, seconds: number): void {
    if (this.#correctedAt !== this.replica.tick) this.#correct();
    this.#sendInput(input);
    this.#playback.advance(seconds * PACKETS_PER_SECOND);
    if (this.#ship === undefined) return;
    this.#prediction.step(input);
    const shown = this.#playback.localOf(this.#ship);
    if (shown !== undefined) this.#showPrediction(shown);
  }

  #sendInput(input: Input): void {
    this.#inputsMade++;
    if (this.#pending.push(input) > MAX_PENDING) this.#pending.shift();
    const inputs = this.#pending.slice(-INPUTS_PER_MESSAGE);
    const message: InputMessage = { first: this.#inputsMade - inputs.length + 1, inputs };
    this.#send(JSON.stringify(message));
  }

  #correct(): void {
    this.#correctedAt = this.replica.tick;
    const seat = this.newest.query(seats).toArray()[0]?.seat;
    if (!seat) return;
    this.#player = seat.player;
    this.#pending.splice(0, this.#pending.length - (this.#inputsMade - seat.inputsDone));

    const all = this.newest.query(ships).toArray();
    const mine = all.find(({ ship }) => ship.player === seat.player)?.entity;
    const before = this.#ship;
    this.#ship = mine === undefined ? undefined : this.replica.serverOf(mine);
    if (mine !== undefined)
      this.#prediction.correct(this.newest, mine, this.#pending, { isNewShip: this.#ship !== before });
  }

  /** The ship's turrets go along with it. */
  #showPrediction(ship: Entity): void {
    const world = this.#world;
    const late = world.get(ship, Position)!;
    this.#prediction.show(world, ship);
    const now = world.get(ship, Position)!;
    for (const turret of world.related(ship, ChildOf)) {
      const { x, y } = world.get(turret, Position)!;
      world.set(turret, Position, { x: x + now.x - late.x, y: y + now.y - late.y });
    }
  }
}
