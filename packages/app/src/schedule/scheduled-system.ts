// The state that one system has in one stage.
import type { App } from '../app.js';
import type { Place } from '../scope/place.js';
import type { Scope } from '../scope/scope.js';
import type { System } from '../system/system.js';
import type { Gate } from './gate.js';
import type { SystemArguments } from './system-arguments.js';

/** Stands for no limit on the runs of a system. Unlike `Infinity`, it keeps the count a small integer. */
export const UNLIMITED = -1;

/** The first pass of a system whose plugin has yet to start. It too is a small integer. */
const HELD = 2 ** 30 - 1;

/** Systems that run at startup again when their plugin is replaced, since they start what its build has made. */
export const startsAnew: WeakSet<System> = /* @__PURE__ */ new WeakSet();

/** Where a system comes from. */
interface Origin {
  readonly scope: Scope | undefined;
  readonly place: Place;
  readonly run: System['run'];
}

/** One system in one stage of one app: whether it is due to run, and with what arguments. */
export class ScheduledSystem {
  readonly system: System;
  readonly args: SystemArguments;
  // These two are copied here to spare the stage's loop some loads for each system.
  readonly run: System['run'];
  readonly values: object;
  readonly scope: Scope | undefined;
  /** Decides its order where no rule does. */
  place: Place;
  /** Whether the running program, and no build, has activated or deactivated it. A replacement then does as it does. */
  isSteered = false;
  /** What it last failed with. */
  failure: Error | undefined = undefined;
  /** Whether it has taken over from a system that it replaces. */
  isHeir = false;
  #hasHadItsRun = false;
  #alwaysRuns = false;
  #runsLeft: number;
  /** The first pass of its stage that it may run in. */
  #firstPass = 0;
  #gates: readonly Gate[] = [];
  readonly #remove: (scheduled: ScheduledSystem) => void;

  /** `remove` takes it out of its stage, which a `once` system asks for as it runs. */
  constructor(
    system: System,
    args: SystemArguments,
    { scope, place, run }: Origin,
    runs: number,
    remove: (scheduled: ScheduledSystem) => void,
  ) {
    this.system = system;
    this.args = args;
    this.scope = scope;
    this.place = place;
    this.run = run;
    this.values = args.values;
    this.#runsLeft = system.options.active === false ? 0 : runs;
    this.#remove = remove;
  }

  get active(): boolean {
    return this.#runsLeft !== 0;
  }

  /** Whether `prepare` would do nothing but say yes, so that the stage's loop can skip it. */
  get alwaysRuns(): boolean {
    return this.#alwaysRuns;
  }

  /** Gives it some runs, or `UNLIMITED`. If it was inactive, they begin with `nextPass`. */
  activate(runs: number, nextPass: number): void {
    if (!this.active && this.#firstPass !== HELD) this.#firstPass = nextPass;
    this.#runsLeft = runs;
    this.#alwaysRuns = false;
  }

  deactivate(): void {
    this.#runsLeft = 0;
    this.#alwaysRuns = false;
  }

  /** Keeps it from running until `release`. Its events wait for it meanwhile. */
  hold(): void {
    this.args.setWaiting(true);
    this.#firstPass = HELD;
    this.#alwaysRuns = false;
  }

  /** If its plugin has failed to start, it never runs, and nothing waits for it any longer. */
  release(hasStarted: boolean): void {
    this.args.setWaiting(false);
    if (hasStarted && this.#firstPass === HELD) this.#firstPass = 0;
  }

  /** Carries on from a namesake. What was to run only once, and has done so without a failure, does not run again. */
  takeOver(old: ScheduledSystem, isStartup: boolean): void {
    const { once } = this.system.options;
    this.isHeir = true;
    this.args.takeOver(old.args);
    if (old.isSteered) [this.isSteered, this.#runsLeft, this.place] = [true, old.#runsLeft, old.place];
    if (!(isStartup || (once && old.system.options.once)) || !old.#hasHadItsRun) return;
    this.#hasHadItsRun = !old.failure && !startsAnew.has(this.system);
    if (!this.#hasHadItsRun) this.#runsLeft ||= 1;
    else if (once) this.#remove(this);
    else this.deactivate();
  }

  /** Sets the conditions that must hold for it to run, the outermost set's first. */
  setGates(gates: readonly Gate[]): void {
    this.#gates = gates;
    this.#alwaysRuns = false;
  }

  /** Says whether the system runs in this pass. If so, it counts the run and fills in the arguments. */
  prepare(app: App, pass: number): boolean {
    if (this.#runsLeft === 0 || pass < this.#firstPass) return false;
    const gates = this.#gates;
    for (let i = 0; i < gates.length; i++) if (!gates[i]!.isOpen(app, pass)) return false;
    this.args.refresh();
    if (this.#runsLeft > 0 || this.system.options.once) this.#countRun();
    this.#alwaysRuns = this.#runsLeft === UNLIMITED && gates.length === 0 && this.args.isEmpty;
    return true;
  }

  #countRun(): void {
    this.#hasHadItsRun = true;
    if (this.#runsLeft > 0) this.#runsLeft--;
    if (this.system.options.once) this.#remove(this);
  }
}
