// Runs an app's stages in order. `#frame` is the outline of one frame.
import { reentrant, tooLate } from '../errors.js';
import type { Channels } from '../event/channels.js';
import type { PluginRegistry } from '../plugin/plugin-registry.js';
import type { ResourceStore } from '../resource/resource-store.js';
import type { SurvivedFailures } from '../runner/survived-failures.js';
import type { Scopes } from '../scope/scopes.js';
import type { FrameClock } from '../time/frame-clock.js';
import { Time } from '../time/time.js';
import type { Tracers } from '../trace/tracers.js';
import type { JobQueue } from './job-queue.js';
import type { ScheduledSystem } from './scheduled-system.js';
import type { Stage } from './stage.js';
import type { StageList } from './stage-list.js';
import type { StageRunner } from './stage-runner.js';

interface Needs {
  readonly stages: Omit<StageList, 'add' | 'clear'>;
  readonly clock: Pick<FrameClock, 'delta' | 'restart'>;
  readonly jobs: Pick<JobQueue, 'drain'>;
  readonly channels: Pick<Channels, 'deliver' | 'endFrame'>;
  readonly tracers: Pick<Tracers, 'beginFrame' | 'watchFrame' | 'enter' | 'exit'>;
  readonly plugins: Pick<PluginRegistry, 'check'>;
  readonly resources: Pick<ResourceStore, 'require'>;
  readonly scopes: Pick<Scopes, 'mayBeInPlugin' | 'outside'>;
  report(error: unknown): void;
}

/** The fixed steps of one frame, for whoever runs them in the app's place. */
export interface DrivenSteps {
  readonly time: Time;
  readonly runner: StageRunner;
  runStage(): void;
  hasFailed(): boolean;
}

/** Runs an app's stages: at startup, in a frame, or one on request. Deferred jobs run between them. */
export class Frames {
  /** Called once, when the work in hand has ended. */
  afterwards: (() => void) | undefined = undefined;
  /** Runs the fixed steps in its place, and returns how many were due. */
  driver: ((steps: DrivenSteps) => number) | undefined = undefined;
  readonly #needs: Needs;
  #state: 'idle' | 'between stages' | 'in a stage' | 'closed' = 'idle';
  /** The first failure of the work in hand. It ends that work, and is thrown once all is tidy. */
  #failure: Error | undefined;
  /** While there is one, it takes every failure, and no work ends early. */
  #survived: SurvivedFailures | undefined;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  get isRunning(): boolean {
    return this.#state === 'between stages' || this.#state === 'in a stage';
  }

  runFrame(): void {
    this.#exclusively(this.#frame);
  }

  runStartup(): void {
    this.#exclusively(this.#startup);
  }

  runStage(stage: Stage): void {
    const runner = this.#needs.stages.get(stage);
    const work = (): void => {
      this.#needs.jobs.drain();
      this.#stage(runner);
    };
    this.#atBoundary(work);
  }

  /** Runs the startup systems of plugins that have come after their stages. A failure holds up none of the others. */
  runLate(systems: ReadonlySet<ScheduledSystem>): void {
    this.#atBoundary(() => {
      const isDue = (scheduled: ScheduledSystem): boolean => systems.has(scheduled) && !scheduled.failure;
      const countDue = (): number => [...systems].filter(isDue).length;
      for (const runner of this.#needs.stages.all()) {
        for (let due = Infinity; runner.finished && countDue() < due; ) {
          due = countDue();
          runner.withOnly(isDue, () => this.#stage(runner));
        }
      }
    });
  }

  /** Goes on after failures, until the function that it returns is called. */
  surviveFailures(failures: SurvivedFailures): () => void {
    const before = this.#survived;
    this.#survived = failures;
    return () => {
      this.#survived = before;
    };
  }

  /** Finishes what systems have left, refuses further frames, and disposes the systems' parameters. */
  close(): void {
    const { jobs, channels, stages } = this.#needs;
    jobs.drain();
    channels.deliver();
    this.#state = 'closed';
    for (const runner of stages.all()) runner.release();
    jobs.drain();
  }

  #atBoundary(work: () => void): void {
    if (this.#state === 'between stages') this.#outsidePlugins(work);
    else this.#exclusively(work);
  }

  /** A build, a hook or an `apply` may run systems, and does not own what they register. */
  #outsidePlugins(work: (this: Frames) => void): void {
    const { scopes } = this.#needs;
    if (scopes.mayBeInPlugin) scopes.outside(work.bind(this));
    else work.call(this);
  }

  /** Does work that no other may be inside of, and throws its failure once subscribers have heard what it sent. */
  #exclusively(work: (this: Frames) => void): void {
    if (this.#state !== 'idle')
      throw this.#state === 'closed' ? tooLate('run systems', 'shutdown') : reentrant();
    const { plugins, tracers } = this.#needs;
    plugins.check();
    tracers.beginFrame();
    this.#state = 'between stages';
    this.#failure = undefined;
    try {
      this.#outsidePlugins(work);
    } catch (error) {
      this.#failure = error as Error;
    } finally {
      this.#outsidePlugins(this.#deliver);
      this.#state = 'idle';
    }
    const failure = this.#failure;
    if (this.afterwards !== undefined) this.#callAfterwards();
    if (failure) throw failure;
  }

  #deliver(): void {
    this.#needs.channels.deliver();
  }

  #callAfterwards(): void {
    const { afterwards } = this;
    this.afterwards = undefined;
    afterwards!();
  }

  /** After a failure, the next call goes on with the systems that have not run. */
  #startup(): void {
    const { stages, jobs } = this.#needs;
    if (stages.startupEnded) {
      // The startup systems of late plugins wait among the jobs.
      jobs.drain();
      return;
    }
    // A cycle in any stage is found before the first system runs.
    for (const runner of stages.all()) runner.order();
    jobs.drain();
    while (!this.#failure) {
      const runner = stages.nextStartupStage();
      if (!runner) return;
      const order = runner.order();
      this.#stage(runner);
      if (!this.#failure) runner.finishUnlessChanged(order);
    }
  }

  #frame(): void {
    const { stages, clock, resources, tracers, jobs, channels } = this.#needs;
    if (!stages.startupEnded) {
      this.#startup();
      // A slow startup is not the second frame's delta.
      clock.restart();
    }
    if (this.#failure) return;
    const time = resources.require(Time);
    const runners = stages.frameStages();
    let steps = 0;
    time.beginFrame(clock);
    if (tracers.watchFrame) tracers.enter('frame', 'frame');
    jobs.drain();
    for (let i = 0; i < runners.length && !this.#failure; i++) {
      const runner = runners[i]!;
      if (runner.isFixedUpdate) steps = this.#fixedSteps(runner, time);
      else this.#stage(runner);
    }
    channels.deliver();
    if (!this.#failure) channels.endFrame(steps > 0);
    if (tracers.watchFrame) tracers.exit('frame', 'frame', this.#failure);
  }

  /** Runs the fixed steps that are due, and returns how many that were. */
  #fixedSteps(runner: StageRunner, time: Time): number {
    let steps = 0;
    if (this.driver !== undefined) steps = this.#drive(runner, time);
    else for (; !this.#failure && time.beginFixedStep(steps); steps++) this.#stage(runner);
    time.endFixedSteps();
    return steps;
  }

  #drive(runner: StageRunner, time: Time): number {
    try {
      return this.driver!({
        time,
        runner,
        runStage: () => this.#stage(runner),
        hasFailed: () => !!this.#failure,
      });
    } catch (error) {
      this.#fail(runner, error as Error);
      return 0;
    }
  }

  #stage(runner: StageRunner): void {
    if (!runner.isEmpty) this.#systems(runner);
  }

  #systems(runner: StageRunner): void {
    const tracers = this.#needs.tracers.watchFrame ? this.#needs.tracers : undefined;
    let failure: Error | undefined;
    tracers?.enter('stage', runner.stage.name);
    this.#state = 'in a stage';
    try {
      failure = runner.run(tracers, this.#survived);
    } catch (cycle) {
      failure = cycle as Error;
    }
    this.#state = 'between stages';
    if (failure) this.#fail(runner, failure);
    this.#needs.jobs.drain();
    tracers?.exit('stage', runner.stage.name, failure);
  }

  #fail(runner: StageRunner, failure: Error): void {
    if (this.#survived) this.#survived.add(runner, failure);
    else if (this.#failure) this.#needs.report(failure);
    else this.#failure = failure;
  }
}
