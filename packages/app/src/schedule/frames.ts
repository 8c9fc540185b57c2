import type { App } from '../app.js';
import { check } from '../check.js';
import { reentrant, tooLate } from '../errors.js';
import { Time } from '../time/time.js';
import { Stage } from './stage.js';
import type { StageRunner } from './stage-runner.js';

/** Runs an app's stages: at startup, in a frame, or one on request. */
export class Frames {
  /** The seconds that the next frame stands for. */
  delta = 0;
  /** Whether shutdown has ended the frames for good. */
  closed = false;
  readonly #app: App;
  #clock = NaN;
  #busy = false;
  #inSystems = false;
  /** The first failure of the work in hand. It ends that work, and is thrown once all is tidy. */
  #failure: Error | undefined;

  constructor(app: App) {
    this.#app = app;
  }

  /** Small enough to be inlined, so that the caller's double is not boxed. */
  setDelta(delta: number | undefined): void {
    if (delta === undefined) this.#measure();
    else {
      check(Number.isFinite(delta) && delta >= 0, 'A delta', 'a finite number, 0 or more');
      this.delta = delta;
      this.#clock = NaN;
    }
  }

  frame(): void {
    this.#guard(this.#frame);
  }

  startup(): void {
    this.#guard(this.#startup);
  }

  stage(runner: StageRunner): void {
    if (this.#inSystems) throw reentrant();
    const work = () => {
      this.#app.jobs.drain();
      this.#stage(runner);
    };
    if (this.#busy) work();
    else this.#guard(work);
  }

  #measure(): void {
    const now = performance.now();
    this.delta = (now - this.#clock) / 1000 || 0;
    this.#clock = now;
  }

  #guard(work: (this: Frames) => void): void {
    if (this.#busy) throw reentrant();
    if (this.closed) throw tooLate('run systems', 'shutdown');
    const { plugins, tracers, outbox } = this.#app;
    plugins.check();
    tracers.active = tracers.all;
    this.#busy = true;
    this.#failure = undefined;
    try {
      work.call(this);
    } finally {
      outbox.drain();
      this.#busy = false;
    }
    if (this.#failure) throw this.#failure;
  }

  /** After a failure, the next call goes on with the systems that have not run. */
  #startup(): void {
    const { schedule } = this.#app;
    if (schedule.started) return;
    for (const runner of schedule.runners.values()) runner.order();
    this.#app.jobs.drain();
    while (!this.#failure) {
      const runner = schedule.stages.startup.find(({ done }) => !done);
      schedule.started = !runner;
      if (!runner) return;
      const order = runner.order();
      this.#stage(runner);
      // A stage that gained systems while it ran goes round again for them.
      runner.done = !this.#failure && runner.sorted === order;
    }
  }

  #frame(): void {
    const { schedule, tracers, events, outbox } = this.#app;
    if (!schedule.started) {
      this.#startup();
      // A slow startup is not the second frame's delta.
      this.#clock &&= performance.now();
    }
    if (this.#failure) return;
    const time = this.#app.resource(Time);
    const stages = schedule.stages.frame;
    let steps = 0;
    time.advance(this);
    if (tracers.active.length) tracers.tell('enter', 'frame', 'frame');
    this.#app.jobs.drain();
    for (let i = 0; i < stages.length && !this.#failure; i++) {
      const runner = stages[i]!;
      if (runner.stage !== Stage.FixedUpdate) this.#stage(runner);
      else for (; time.nextStep(steps, !!this.#failure); steps++) this.#stage(runner);
    }
    outbox.drain();
    if (!this.#failure) events.endFrame(steps > 0);
    if (tracers.active.length) tracers.tell('exit', 'frame', 'frame', this.#failure);
  }

  #stage(runner: StageRunner): void {
    if (runner.sorted?.length !== 0) this.#systems(runner);
  }

  #systems(runner: StageRunner): void {
    const tracers = this.#app.tracers.active.length ? this.#app.tracers : undefined;
    let failure: Error | undefined;
    tracers?.tell('enter', 'stage', runner.stage.name);
    this.#inSystems = true;
    try {
      failure = runner.run(runner.order(), tracers);
    } catch (error) {
      failure = error as Error;
    }
    this.#inSystems = false;
    if (failure && this.#failure) this.#app.report(failure);
    this.#failure ??= failure;
    this.#app.jobs.drain();
    tracers?.tell('exit', 'stage', runner.stage.name, failure);
  }
}
