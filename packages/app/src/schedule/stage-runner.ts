// One stage of one app, with the loop that calls its systems.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { App } from '../app.js';
import { asyncSystem, systemFailed } from '../errors.js';
import type { SurvivedFailures } from '../runner/survived-failures.js';
import type { System } from '../system/system.js';
import type { Tracers } from '../trace/tracers.js';
import { type ScheduledSystem, UNLIMITED } from './scheduled-system.js';
import { isFixedUpdate, type Stage } from './stage.js';
import { type Destination, StageMembers } from './stage-members.js';

/** When a stage runs: once at startup, in every frame, or on `app.runStage`. */
export type StageKind = 'startup' | 'frame' | 'manual';

/** What a stage needs of its app. */
export interface StageNeeds {
  /** Only handed on, to conditions. */
  readonly app: App;
  order(runner: StageRunner, members: StageMembers): readonly ScheduledSystem[];
  /** The stage has left the app. */
  forget(runner: StageRunner): void;
  track(work: PromiseLike<unknown>): void;
}

type SystemTracers = Pick<Tracers, 'enter' | 'exit'> | undefined;

/** Where in its order a pass has stopped, and why. */
interface Stop {
  readonly at: number;
  readonly error: Error;
  /** What the system returned, if that is its mistake. */
  readonly promise?: PromiseLike<unknown>;
}

/** Holds the systems of one stage of one app, and runs them in order. Each such run is a pass. */
export class StageRunner {
  /** Changes when a replacement adds a namesake. */
  stage: Stage;
  readonly kind: StageKind;
  readonly isFixedUpdate: boolean;
  readonly #needs: StageNeeds;
  readonly #members = new StageMembers();
  /** Dropped on every edit, never changed, so that a pass can go on with the one that it has. */
  #order: readonly ScheduledSystem[] | undefined = [];
  #passesBegun = 0;
  #finished = false;

  constructor(stage: Stage, kind: StageKind, needs: StageNeeds) {
    this.stage = stage;
    this.kind = kind;
    this.isFixedUpdate = isFixedUpdate(stage);
    this.#needs = needs;
  }

  /** Whether it is known to have no systems, so that a frame can skip it. */
  get isEmpty(): boolean {
    return this.#order?.length === 0;
  }

  get hasBegun(): boolean {
    return this.#passesBegun > 0;
  }

  /** Whether it is a startup stage that has run. */
  get finished(): boolean {
    return this.#finished;
  }

  /** How often a system runs here unless it is given a limit. */
  get defaultRuns(): number {
    return this.kind === 'startup' ? 1 : UNLIMITED;
  }

  find(system: System): ScheduledSystem | undefined {
    return this.#members.get(system);
  }

  get size(): number {
    return this.#members.size;
  }

  /** Its systems in no particular order, which cannot fail. */
  systems(): readonly ScheduledSystem[] {
    return this.#members.values();
  }

  /** Changes its systems or chains. */
  edit(change: (members: StageMembers) => void): void {
    change(this.#members);
    this.forgetOrder();
  }

  activate(scheduled: ScheduledSystem, ticks: number | undefined, to: Destination | undefined): void {
    const isStartup = this.kind === 'startup';
    scheduled.activate(isStartup ? 1 : (ticks ?? UNLIMITED), this.#passesBegun + 1);
    if (to) this.#members.move(scheduled, to);
    // A startup stage goes round again only if its order was dropped.
    if (to || isStartup) this.forgetOrder();
  }

  /** Its systems in the order that they run. Throws if their rules have a cycle. */
  order(): readonly ScheduledSystem[] {
    this.#order ??= this.#needs.order(this, this.#members);
    return this.#order;
  }

  forgetOrder(): void {
    this.#order = undefined;
  }

  /** Ends a startup stage, unless it has changed since it gave `order`, and must go round again. */
  finishUnlessChanged(order: readonly ScheduledSystem[]): void {
    this.#finished = this.#order === order;
  }

  /** Ends a startup stage that was added after its time. */
  finish(): void {
    this.#finished = true;
  }

  /** Does work in which a pass takes only some of its systems. */
  withOnly(isTaken: (scheduled: ScheduledSystem) => boolean, work: () => void): void {
    this.#order = this.order().filter(isTaken);
    work();
    this.forgetOrder();
  }

  /** Disposes the parameters of every system. */
  release(): void {
    for (const { args } of this.#members.values()) args.release();
  }

  /** Runs one pass up to the first failure of a system, and returns that. With `survived`, runs all of it. */
  run(tracers: SystemTracers, survived: SurvivedFailures | undefined): Error | undefined {
    const order = this.order();
    const pass = ++this.#passesBegun;
    let stop = this.#runFrom(0, order, pass, tracers);
    while (stop) {
      const { at, error, promise } = stop;
      order[at]!.failure = error;
      if (!survived) {
        if (promise) this.#needs.track(promise);
        return error;
      }
      const { system } = order[at]!;
      survived.add(system, error);
      if (promise) {
        const rejected = (cause: unknown): void =>
          survived.add(system, systemFailed(system.name, this.stage.name, cause));
        this.#needs.track(promise.then(undefined, rejected));
      }
      stop = this.#runFrom(at + 1, order, pass, tracers);
    }
    return undefined;
  }

  #runFrom(
    first: number,
    order: readonly ScheduledSystem[],
    pass: number,
    tracers: SystemTracers,
  ): Stop | undefined {
    const { app } = this.#needs;
    let entered = false;
    let running = -1;
    let i = first;
    try {
      for (; i < order.length; i++) {
        const scheduled = order[i]!;
        if (!scheduled.alwaysRuns && !scheduled.prepare(app, pass)) continue;
        const { run } = scheduled;
        if (tracers !== undefined) {
          entered = true;
          tracers.enter('system', scheduled.system.name);
        }
        running = i;
        const result = run(scheduled.values as never);
        if (result !== undefined && isPromiseLike(result))
          return { at: i, error: refusePromise(scheduled, tracers), promise: result };
        if (tracers !== undefined) {
          entered = false;
          tracers.exit('system', scheduled.system.name);
        }
      }
      return undefined;
    } catch (cause) {
      const { args, system } = order[i]!;
      if (running === i) args.fail();
      const error = args.isMissingResource(cause) ? cause : systemFailed(system.name, this.stage.name, cause);
      if (entered) tracers!.exit('system', system.name, error);
      return { at: i, error };
    }
  }
}

function refusePromise({ system }: ScheduledSystem, tracers: SystemTracers): Error {
  const error = asyncSystem(system.name);
  tracers?.exit('system', system.name, error);
  return error;
}
