import type { App, FixedSteps, SentEvent } from '@orrery/app';
import type { TypeKey } from '@orrery/containers';
import { World } from '@orrery/ecs';
import { changedOutside, notDeterministic } from '../errors/rollback.js';
import { History } from '../history/history.js';
import type { InputLog, Turns } from './input-log.js';
import type { Memento } from './memento.js';
import { newsAmong } from './news.js';
import { eventDifference, Outcome } from './outcome.js';
import { rememberResources } from './resources.js';

/** What a timeline is set up with. It reads them anew each time. */
export interface TimelineSettings {
  readonly window: number;
  readonly check: boolean;
  resources(): readonly TypeKey[];
}

/** A tick that has run and is not confirmed. */
interface OpenTick<Input> {
  readonly turns: Turns<Input>;
  /** Puts back all but the world as it was before the tick. There is none if nothing can change the tick. */
  readonly memento: Memento | undefined;
  /** What has been heard of it, over all its runs. */
  heard: readonly SentEvent[];
}

/** Runs the ticks of an app, and runs them again when their inputs turn out to be others. */
export class Timeline<Input> {
  /** The tick that is running, or else the next. */
  tick = 0;
  /** The turns of the tick that is running. */
  turns: Turns<Input> | undefined = undefined;
  isReplaying = false;
  replayedTicks = 0;
  /** The first tick that has never run. It is past `tick` in a replay, and after a failure in one. */
  #frontier = 0;
  /** The first tick that has run whose inputs may have changed. */
  #doubtedFrom = Number.POSITIVE_INFINITY;
  readonly #open = new Map<number, OpenTick<Input>>();
  #recorded: { readonly world: World; readonly history: History } | undefined;
  /** In checking mode, how the last tick ended. */
  #outcome: Outcome | undefined;
  readonly #app: App;
  readonly #inputs: InputLog<Input>;
  readonly #settings: TimelineSettings;

  constructor(app: App, inputs: InputLog<Input>, settings: TimelineSettings) {
    this.#app = app;
    this.#inputs = inputs;
    this.#settings = settings;
  }

  /** Whether the next tick would be too far ahead of the inputs. */
  get isWaiting(): boolean {
    const { first } = this.#inputs;
    return this.tick - first >= this.#settings.window && !this.#inputs.isComplete(first);
  }

  /** Notes that the inputs of a tick, and so the guesses after it, may have changed. */
  doubt(tick: number): void {
    const hasBegun = tick < this.tick || (tick === this.tick && this.turns !== undefined);
    if (hasBegun) this.#doubtedFrom = Math.min(this.#doubtedFrom, tick);
  }

  restart(tick: number): void {
    this.tick = this.#frontier = tick;
    this.#doubtedFrom = Number.POSITIVE_INFINITY;
    this.#open.clear();
    this.#recorded = this.#outcome = undefined;
  }

  /** Does the fixed steps of one frame: the replay that late inputs call for, and then the ticks that are due. */
  drive(due: number, steps: FixedSteps): void {
    if (this.#settings.check) this.#checkUntouched();
    this.#catchUp(steps);
    for (let done = 0; done < due && !this.isWaiting && !steps.hasFailed; done++) {
      this.#runTick(steps);
      // The tick itself may have given late inputs.
      if (done + 1 < due) this.#catchUp(steps);
    }
  }

  #catchUp(steps: FixedSteps): void {
    if (steps.hasFailed) return;
    this.#rewindIfMistaken(steps);
    this.#confirm();
    while (this.tick < this.#frontier && !steps.hasFailed) this.#runTick(steps);
  }

  #confirm(): void {
    const inputs = this.#inputs;
    while (inputs.first < Math.min(this.tick, this.#doubtedFrom) && inputs.isComplete(inputs.first)) {
      this.#open.delete(inputs.first);
      inputs.confirm();
    }
  }

  #rewindIfMistaken(steps: FixedSteps): void {
    let tick = this.#doubtedFrom;
    while (tick < this.tick && areSame(this.#open.get(tick)!.turns, this.#inputs.turnsAt(tick))) tick++;
    this.#doubtedFrom = Number.POSITIVE_INFINITY;
    if (tick < this.tick) this.#rewind(steps, tick);
  }

  #rewind(steps: FixedSteps, tick: number): void {
    const history = this.#history();
    const canRewind = history.ticks.includes(tick);
    this.#outcome = undefined;
    this.isReplaying = true;
    try {
      // Observers hear of what comes back and goes, but nothing has happened in the game.
      steps.mute(() => history.rewind(tick));
    } finally {
      this.isReplaying = false;
      // If it was an observer that threw, the world has been rewound. What observers did to the rest is undone too.
      if (canRewind) {
        this.tick = tick;
        this.#open.get(tick)!.memento!();
      }
    }
  }

  #history(): History {
    const world = this.#app.resource(World);
    // It drops no tick by itself: `#record` has it forget those that are confirmed.
    if (this.#recorded?.world !== world)
      this.#recorded = { world, history: new History(world, { capacity: Number.MAX_SAFE_INTEGER }) };
    return this.#recorded.history;
  }

  #runTick(steps: FixedSteps): void {
    const { tick } = this;
    const isReplay = tick < this.#frontier;
    const turns = this.#inputs.turnsAt(tick);
    const isFinal = tick === this.#inputs.first && this.#inputs.isComplete(tick) && !this.#settings.check;
    const open: OpenTick<Input> = {
      turns,
      memento: isFinal ? undefined : this.#record(steps),
      heard: this.#open.get(tick)?.heard ?? [],
    };
    this.#open.set(tick, open);
    const sent = this.#step(steps, turns, isReplay);
    const news = isReplay ? newsAmong(sent, open.heard) : sent;
    open.heard = [...open.heard, ...news];
    this.#frontier = Math.max(this.#frontier, this.tick);
    if (isReplay) {
      this.replayedTicks++;
      for (const event of news) steps.announce(event);
    }
    if (this.#settings.check && !steps.hasFailed) this.#checkReplay(steps, turns, sent);
    this.#confirm();
  }

  #record(steps: FixedSteps): Memento {
    const memento = rememberResources(this.#app, this.#settings.resources(), steps.memory());
    const history = this.#history();
    history.forgetBefore(this.#inputs.first);
    history.record(this.tick);
    return memento;
  }

  #step(steps: FixedSteps, turns: Turns<Input>, isReplay: boolean): readonly SentEvent[] {
    this.turns = turns;
    this.isReplaying = isReplay;
    try {
      return steps.run({ quietly: isReplay });
    } finally {
      this.turns = undefined;
      this.isReplaying = false;
      this.tick++;
    }
  }

  #checkReplay(steps: FixedSteps, turns: Turns<Input>, sent: readonly SentEvent[]): void {
    const tick = this.tick - 1;
    const first = this.#takeOutcome();
    this.#rewind(steps, tick);
    const sentAgain = this.#step(steps, turns, true);
    this.#outcome = this.#takeOutcome();
    const difference = first.differenceTo(this.#outcome) ?? eventDifference(sent, sentAgain);
    if (difference && !steps.hasFailed) throw notDeterministic(tick, difference);
  }

  #checkUntouched(): void {
    const before = this.#outcome;
    if (!before) return;
    this.#outcome = this.#takeOutcome();
    const difference = before.differenceTo(this.#outcome);
    if (difference) throw changedOutside(this.tick, difference);
  }

  #takeOutcome(): Outcome {
    return new Outcome(this.#app, this.#settings.resources());
  }
}

function areSame<Input>(a: Turns<Input>, b: Turns<Input>): boolean {
  return a.size === b.size && [...a].every(([player, { print }]) => b.get(player)?.print === print);
}
