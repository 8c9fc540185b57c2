import type { App } from '../app.js';
import { internalsOf } from '../copies/internals.js';
import { check, reentrant, twoCopies } from '../errors.js';
import type { DrivenSteps } from '../schedule/frames.js';
import type { Time } from '../time/time.js';
import { type SentEvent, StepEvents } from './step-events.js';

export type { SentEvent };

/** The fixed steps of one frame. It is valid until the driver returns. */
export interface FixedSteps {
  /** Whether a system's failure has ended the frame. Run no more steps then. */
  readonly hasFailed: boolean;
  /** Runs `FixedUpdate` once, a step later in `Time`, and returns its events. `quietly` keeps those within `FixedUpdate`. */
  run(options?: { readonly quietly?: boolean }): SentEvent[];
  /** Gives an event of a quiet step to the subscribers, and to the readers in other stages. */
  announce(event: SentEvent): void;
  /** Calls a function, such as a rewind, and drops the events that are sent meanwhile. */
  mute(work: () => void): void;
  /** What steps carry to the next, beside resources: their clock, and the `memory` of each system's parameters. */
  memory(): object[];
}

/**
 * Takes over `FixedUpdate`, as a rollback does. In each frame `drive` is told how many steps are due, and runs as many as
 * it likes. An app has one driver, which leaves with its plugin.
 *
 * @example
 * ```ts
 * import { App, driveFixedSteps, Stage, system } from '@orrery/app';
 *
 * const app = new App().addSystems(Stage.FixedUpdate, system('step', {}, () => console.log('step')));
 * driveFixedSteps(app, (due, steps) => {
 *   for (let i = 0; i < due * 2 && !steps.hasFailed; i++) steps.run();
 * });
 * app.update(1 / 60); // step, twice
 * ```
 */
export function driveFixedSteps(app: App, drive: (due: number, steps: FixedSteps) => void): void {
  const { stepping } = internalsOf(app);
  check.syncFunction('A driver of fixed steps', drive);
  if (!stepping) throw twoCopies();
  const { frames, channels } = stepping;
  if (frames.driver) throw check.badArgument('The app', 'one whose fixed steps nothing else drives');
  const events = new StepEvents();
  const driver = (driven: DrivenSteps): number => {
    const due = takeDueSteps(driven.time);
    const steps = new FrameSteps(app, driven, events);
    // This puts every reader on the log of the steps. Until its first run, one would age its events by frames.
    steps.memory();
    events.isDriving = true;
    try {
      check.syncResult('A driver of fixed steps', drive(due, steps));
    } finally {
      events.isDriving = false;
      steps.end();
    }
    return due;
  };
  const reattach = (): void => {
    [frames.driver, channels.tap] = [driver, events];
  };
  const detach = (): void => {
    frames.driver = channels.tap = undefined;
  };
  reattach();
  app.addUndo({ detach, reattach });
}

/** Uses up the frame's time as its steps would, and leaves their clock where it was. */
function takeDueSteps(time: Time): number {
  const restore = time.checkpointFixedTime();
  let due = 0;
  while (time.beginFixedStep(due)) due++;
  restore();
  time.endFixedSteps();
  return due;
}

class FrameSteps implements FixedSteps {
  #canRun = true;
  readonly #app: App;
  readonly #driven: DrivenSteps;
  readonly #events: StepEvents;

  constructor(app: App, driven: DrivenSteps, events: StepEvents) {
    this.#app = app;
    this.#driven = driven;
    this.#events = events;
  }

  get hasFailed(): boolean {
    return this.#driven.hasFailed();
  }

  run(options?: { readonly quietly?: boolean }): SentEvent[] {
    const { quietly = false } = check.options('a fixed step', options, ['quietly']);
    if (!this.#canRun) throw reentrant();
    this.#canRun = false;
    try {
      this.#driven.time.advanceFixedTime();
      return this.#events.during(this.#driven.runStage, quietly);
    } finally {
      this.#canRun = true;
    }
  }

  announce(event: SentEvent): void {
    if (!event?.type)
      throw check.badArgument('What is announced', 'an event that a step has returned', event);
    const { type, payload } = event;
    const writer = internalsOf(this.#app).bindWriter(type);
    this.#events.bypass(() => writer.get().send(payload));
    writer.dispose?.();
  }

  mute(work: () => void): void {
    check.syncFunction('What is muted', work);
    this.#events.mute(work);
  }

  memory(): object[] {
    const { time, runner } = this.#driven;
    const clock = { checkpoint: () => time.checkpointFixedTime() };
    return [clock, ...runner.systems().flatMap(({ args }) => args.memory())];
  }

  end(): void {
    this.#canRun = false;
  }
}
