import { check } from '../errors/check.js';
import { badInput } from '../errors/rollback.js';
import { fingerprint } from './fingerprint.js';

/** Who gives an input. */
export type Player = number | string;

/** Guesses a missing input from the player's latest one, which was `age` ticks earlier. */
export type Predict<Input> = (latest: Input, age: number, player: Player) => Input;

/** One player's input for one tick. */
export interface Turn<Input> {
  readonly input: Input;
  readonly print: string;
  readonly isGuess: boolean;
}

/** The turn of each player in one tick, in the order of `byPlayer`. */
export type Turns<Input> = ReadonlyMap<Player, Turn<Input>>;

interface Seat<Input> {
  /** The player takes part from this tick on, and up to but not in that one. */
  readonly from: number;
  until: number;
  readonly turns: Map<number, Turn<Input>>;
}

/** Numbers first, and then texts by their code units, so that every machine has one order. */
function byPlayer(a: Player, b: Player): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : 1;
}

/** A copy that nobody can change, so that a replay reads what the first run did. */
function turnOf<Input>(input: Input, isGuess: boolean): Turn<Input> {
  const copy = frozenCopy(input, 0) as Input;
  return { input: copy, print: fingerprint(copy), isGuess };
}

const MAX_DEPTH = 16;

function frozenCopy(value: unknown, depth: number): unknown {
  if (value === null || !['object', 'function', 'symbol'].includes(typeof value)) return value;
  const inner = (item: unknown): unknown => frozenCopy(item, depth + 1);
  if (depth < MAX_DEPTH && Array.isArray(value)) return Object.freeze(Array.from(value, inner));
  const prototype = Object.getPrototypeOf(value);
  if (
    depth === MAX_DEPTH ||
    typeof value !== 'object' ||
    (prototype !== null && Object.getPrototypeOf(prototype) !== null)
  )
    throw check.badArgument(
      'An input',
      `made of primitives, arrays and plain objects, at most ${MAX_DEPTH} deep`,
      value,
    );
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([name, item]) => [name, inner(item)])));
}

/** The inputs of every player by tick, and the guesses for those that are missing. */
export class InputLog<Input> {
  /** The inputs of every earlier tick are final, and forgotten but for each player's last. */
  #first = 0;
  #seats = new Map<Player, Seat<Input>>();
  /** The players whose leaving is confirmed. Inputs of theirs may still be under way. */
  readonly #departed = new Set<Player>();
  readonly #idle: Input;
  readonly #predict: Predict<Input>;

  constructor(idle: Input, predict: Predict<Input>) {
    this.#idle = turnOf(idle, true).input;
    this.#predict = predict;
  }

  get first(): number {
    return this.#first;
  }

  /** Forgets all inputs, and begins at a tick with these players. */
  restart(tick: number, players: readonly Player[]): void {
    this.#first = tick;
    this.#seats.clear();
    this.#departed.clear();
    for (const player of players) this.join(player, tick);
  }

  join(player: Player, from: number): void {
    if (this.#seats.has(player))
      throw badInput(
        `${nameOf(player)} takes part already.`,
        'Give each player an id of its own, and a new one if it comes back before its leaving is confirmed.',
      );
    this.#checkOpen(from, `${nameOf(player)} cannot join`);
    this.#departed.delete(player);
    const seat: Seat<Input> = { from, until: Number.POSITIVE_INFINITY, turns: new Map() };
    this.#seats = new Map([...this.#seats, [player, seat] as const].sort(([a], [b]) => byPlayer(a, b)));
  }

  leave(player: Player, from: number): void {
    const seat = this.#seatOf(player);
    this.#checkOpen(from, `${nameOf(player)} cannot leave`);
    seat.until = Math.min(seat.until, from);
  }

  /** Returns whether the input was news. */
  add(tick: number, player: Player, input: Input): boolean {
    const turn = turnOf(input, false);
    if (tick < this.#first || this.#departed.has(player)) return false;
    const seat = this.#seatOf(player);
    if (tick < seat.from || tick >= seat.until) return false;
    const known = seat.turns.get(tick);
    if (known && known.print !== turn.print)
      throw badInput(
        `${nameOf(player)} has another input for tick ${tick} already.`,
        'Set each input once. It may be repeated, but not changed.',
      );
    if (!known) seat.turns.set(tick, turn);
    return !known;
  }

  /** The players of a tick. */
  playersAt(tick: number): Player[] {
    return [...this.#seats]
      .filter(([, { from, until }]) => from <= tick && tick < until)
      .map(([player]) => player);
  }

  isComplete(tick: number): boolean {
    return this.playersAt(tick).every((player) => this.#seats.get(player)!.turns.has(tick));
  }

  turnsAt(tick: number): Turns<Input> {
    return new Map(this.playersAt(tick).map((player) => [player, this.#turn(player, tick)]));
  }

  /** Makes the first open tick final. It must be complete. */
  confirm(): void {
    const tick = this.#first++;
    for (const [player, seat] of this.#seats) {
      seat.turns.delete(tick - 1);
      if (seat.until > this.#first) continue;
      this.#seats.delete(player);
      this.#departed.add(player);
    }
  }

  #turn(player: Player, tick: number): Turn<Input> {
    const { turns } = this.#seats.get(player)!;
    const known = turns.get(tick);
    if (known) return known;
    for (let earlier = tick - 1; earlier >= this.#first - 1; earlier--) {
      const latest = turns.get(earlier);
      if (latest) return turnOf(this.#predict(latest.input, tick - earlier, player), true);
    }
    return turnOf(this.#idle, true);
  }

  #seatOf(player: Player): Seat<Input> {
    const seat = this.#seats.get(player);
    if (seat) return seat;
    throw badInput(
      `${nameOf(player)} does not take part.`,
      'List the player in the players option, or call addPlayer first.',
    );
  }

  #checkOpen(tick: number, refusal: string): void {
    if (tick < this.#first)
      throw badInput(
        `${refusal} at tick ${tick}, which is confirmed.`,
        'Agree on a tick that is still ahead on every machine.',
      );
  }
}

/** A player in a message. The id may have come over the network. */
export function nameOf(player: Player): string {
  return `The player ${JSON.stringify(typeof player === 'string' ? player.slice(0, 80) : player)}`;
}
