// The state that one system has in one stage.
import type { App } from '../app.js';
import type { System } from '../system/system.js';
import type { Gate } from './gate.js';
import type { SystemArguments } from './system-arguments.js';

/** Stands for no limit on the runs of a system. Unlike `Infinity`, it keeps the count a small integer. */
export const UNLIMITED = -1;

/** One system in one stage of one app: whether it is due to run, and with what arguments. */
export class ScheduledSystem {
  readonly system: System;
  readonly args: SystemArguments;
  // These two are copied here to spare the stage's loop some loads for each system.
  readonly run: System['run'];
  readonly values: object;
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
    runs: number,
    remove: (scheduled: ScheduledSystem) => void,
  ) {
    this.system = system;
    this.args = args;
    this.run = system.run;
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
    if (!this.active) this.#firstPass = nextPass;
    this.#runsLeft = runs;
    this.#alwaysRuns = false;
  }

  deactivate(): void {
    this.#runsLeft = 0;
    this.#alwaysRuns = false;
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
    if (this.#runsLeft > 0) this.#runsLeft--;
    if (this.system.options.once) this.#remove(this);
    this.#alwaysRuns = this.#runsLeft === UNLIMITED && gates.length === 0 && this.args.isEmpty;
    return true;
  }
}
