// The schedules of one bus. The store's scheduler says when one is due, and this raises its event.
import type { EventType } from '@orrery/events';
import { admitCall } from '../call/admit.js';
import { runFrame } from '../call/pipeline.js';
import { duplicate, noStore, unsupported } from '../errors/setup.js';
import { raiseTick } from '../events/raise.js';
import type { Registration } from '../leaving/registrations.js';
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

  add(schedule: Schedule): Registration {
    const runtime = this.#runtime;
    const { name, event } = schedule;
    const list = (): void => {
      if (this.#registered.has(name)) throw duplicate(`a schedule named "${name}"`);
      this.#registered.set(name, schedule);
      runtime.onChange?.();
    };
    if (runtime.storeSlot.registered || runtime.isStarted) this.#schedulerFor(schedule).check(schedule);
    list();
    return {
      detach: () => this.#registered.get(name) === schedule && this.#registered.delete(name),
      reattach: list,
      leave: () => {
        this.#stop(schedule);
        // A tick that is being raised must still find its event external.
        return ({ route, input }) => route.type === event && input === schedule;
      },
    };
  }

  events(): EventType[] {
    return [...this.#registered.values()].map(({ event }) => event);
  }

  /** Throws for the first schedule that the store could not fire. */
  verify(): void {
    for (const schedule of this.#registered.values()) this.#schedulerFor(schedule).check(schedule);
  }

  /** Fires the registered schedules from now on. Resolves when the new ones are stored. */
  async run(): Promise<void> {
    if (!this.#runtime.storeSlot.isSettled) return;
    const fresh = [...this.#registered.values()].filter((schedule) => !this.#running.has(schedule));
    const started = fresh.map((schedule) => {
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
    this.#running.get(schedule)?.stop();
    this.#running.delete(schedule);
  }

  #schedulerFor({ name }: Schedule): Scheduler {
    const store = this.#runtime.storeSlot.registered;
    if (!store) throw noStore(`The schedule "${name}"`);
    if (!store.features?.scheduler) throw unsupported(`The schedule "${name}"`, 'store', 'scheduler');
    return store.features.scheduler;
  }

  #firingOf(schedule: Schedule): Firing {
    const { name, event } = schedule;
    const runtime = this.#runtime;
    const route = createOwnRoute(event);
    return {
      transact: (claim) =>
        new Promise((resolve, reject) => {
          const frame = admitCall(runtime, route, schedule, undefined, {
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
