// The schedules of one bus. The store's scheduler says when one is due, and this raises its event.
import { admitCall } from '../call/admit.js';
import { runFrame } from '../call/pipeline.js';
import { duplicate, noStore, unsupported } from '../errors/setup.js';
import { raiseTick } from '../events/raise.js';
import { createOwnRoute } from '../route-builder.js';
import type { Runtime } from '../runtime.js';
import type { Schedule } from './schedule.js';
import type { Firing, RunningSchedule, Scheduler } from './scheduler.js';

/** The registered schedules, and those that are being fired. */
export class Schedules {
  readonly #runtime: Runtime;
  readonly #registered = new Map<string, Schedule>();
  readonly #running = new Map<Schedule, RunningSchedule>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  add(schedule: Schedule): void {
    if (this.#registered.has(schedule.name)) throw duplicate(`a schedule named "${schedule.name}"`);
    if (this.#runtime.store || this.#runtime.isStarted) this.#schedulerFor(schedule).check(schedule);
    this.#registered.set(schedule.name, schedule);
  }

  /** Throws for the first schedule that the store could not fire. */
  verify(): void {
    for (const schedule of this.#registered.values()) this.#schedulerFor(schedule).check(schedule);
  }

  /** Fires the registered schedules from now on, and no others. Resolves when the new ones are stored. */
  async run(): Promise<void> {
    const wanted = new Set(this.#registered.values());
    for (const schedule of this.#running.keys()) if (!wanted.delete(schedule)) this.#stop(schedule);
    const started = [...wanted].map((schedule) => {
      const running = this.#schedulerFor(schedule).run(schedule, this.#firingOf(schedule));
      this.#running.set(schedule, running);
      return running.stored;
    });
    await Promise.all(started);
  }

  stopAll(): void {
    for (const schedule of this.#running.keys()) this.#stop(schedule);
  }

  #stop(schedule: Schedule): void {
    this.#running.get(schedule)!.stop();
    this.#running.delete(schedule);
  }

  #schedulerFor({ name }: Schedule): Scheduler {
    const { store } = this.#runtime;
    if (!store) throw noStore(`The schedule "${name}"`);
    if (!store.features?.scheduler) throw unsupported(`The schedule "${name}"`, 'store', 'scheduler');
    return store.features.scheduler;
  }

  #firingOf({ name, event }: Schedule): Firing {
    const runtime = this.#runtime;
    const route = createOwnRoute(event);
    return {
      transact: (claim) =>
        new Promise((resolve, reject) => {
          const frame = admitCall(runtime, route, undefined, undefined, {
            onCommit: () => resolve({ ended }),
          });
          const ended: Promise<unknown> = runFrame(frame, async () => {
            const due = await frame.scope.use(claim);
            if (due) raiseTick(frame, event, { due }, name);
          }).catch(reject);
        }),
      report: (error) => runtime.report(error, { event: event.name }),
    };
  }
}
