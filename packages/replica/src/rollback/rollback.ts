import { check } from '../errors/check.js';
import { badInput } from '../errors/rollback.js';
import { checkTick } from '../history/tick.js';
import { type InputLog, nameOf, type Player } from './input-log.js';
import type { Timeline } from './timeline.js';

/** How far ahead an input may be, which bounds the memory that a player can take. */
const MAX_LEAD = 1024;

function checkPlayer(player: Player): void {
  if (typeof player !== 'string' && !Number.isFinite(player))
    throw check.badArgument('A player', 'a string or a finite number', player);
}

/** Throws unless the value is a list of different players. */
export function checkPlayers(players: readonly Player[]): void {
  if (!Array.isArray(players) || new Set(players).size < players.length)
    throw check.badArgument('The players', 'an array of different ids', players);
  players.forEach(checkPlayer);
}

/** The inputs and the ticks of an app that rolls back. `rollbackPlugin` makes it a resource. */
export class Rollback<Input> {
  readonly #inputs: InputLog<Input>;
  readonly #timeline: Timeline<Input>;

  /** @internal */
  constructor(inputs: InputLog<Input>, timeline: Timeline<Input>) {
    this.#inputs = inputs;
    this.#timeline = timeline;
  }

  /** The tick that is running, or else the next. The first is 0. */
  get tick(): number {
    return this.#timeline.tick;
  }

  /** The last tick that has run with everybody's real input, and so will not run again. At first it is -1. */
  get confirmedTick(): number {
    return this.#inputs.first - 1;
  }

  /** The players of `tick`, in an order that is the same on every machine. */
  get players(): Player[] {
    const { turns, tick } = this.#timeline;
    return turns ? [...turns.keys()] : this.#inputs.playersAt(tick);
  }

  /** Whether the world is being rewound, or a tick is running again. It is for sound and logs: the simulation must not depend on it. */
  get isReplaying(): boolean {
    return this.#timeline.isReplaying;
  }

  /** Whether no tick runs until a missing input comes, since `window` ticks have been guessed. */
  get isWaiting(): boolean {
    return this.#timeline.isWaiting;
  }

  /** How many ticks have been run again because a guess was wrong. */
  get replayedTicks(): number {
    return this.#timeline.replayedTicks;
  }

  /** A player's input for `tick`, real or guessed. It is frozen. */
  input(player: Player): Input {
    checkPlayer(player);
    const { turns, tick } = this.#timeline;
    const turn = (turns ?? this.#inputs.turnsAt(tick)).get(player);
    if (turn) return turn.input;
    throw badInput(`${nameOf(player)} does not take part in tick ${tick}.`, 'Loop over rollback.players.');
  }

  /**
   * Gives a player's real input for a tick, early or late, as plain data. Returns false for a repeat, and for a tick that
   * is confirmed or that the player has no part in.
   */
  setInput(tick: number, player: Player, input: Input): boolean {
    this.#checkAhead(tick, player);
    const isNews = this.#inputs.add(tick, player, input);
    if (isNews) this.#timeline.doubt(tick);
    return isNews;
  }

  /** Lets a player take part from a tick on, which must not be confirmed. */
  addPlayer(player: Player, fromTick: number): void {
    this.#checkAhead(fromTick, player);
    this.#checkNotRunning(fromTick);
    this.#inputs.join(player, fromTick);
    this.#timeline.doubt(fromTick);
  }

  /** Ends a player's part before a tick, which must not be confirmed. Its inputs up to there are still needed. */
  removePlayer(player: Player, fromTick: number): void {
    this.#checkAhead(fromTick, player);
    this.#checkNotRunning(fromTick);
    this.#inputs.leave(player, fromTick);
    this.#timeline.doubt(fromTick);
  }

  /** Takes the app as it is now, such as after a load, for the start of a tick. It forgets all inputs and earlier ticks. */
  restart(tick: number, players: readonly Player[] = this.players): void {
    checkTick(tick);
    checkPlayers(players);
    this.#checkNotRunning(0);
    this.#inputs.restart(tick, players);
    this.#timeline.restart(tick);
  }

  #checkAhead(tick: number, player: Player): void {
    checkTick(tick);
    checkPlayer(player);
    if (tick > this.tick + MAX_LEAD)
      throw badInput(
        `Tick ${tick} is more than ${MAX_LEAD} ticks ahead of tick ${this.tick}.`,
        'Send it later, or catch up by loading a snapshot and calling restart.',
      );
  }

  #checkNotRunning(fromTick: number): void {
    if (this.#timeline.turns !== undefined && fromTick <= this.tick)
      throw badInput(
        `Tick ${this.tick} is running, and cannot be changed from inside.`,
        'Do it outside FixedUpdate, or for a later tick.',
      );
  }
}
