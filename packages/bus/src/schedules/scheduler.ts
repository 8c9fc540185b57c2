// Fires stored schedules: once for each tick, however many processes run them.
import type { StoredSchedule, StoreTransaction } from '../messages/store.js';
import type { Timing } from './schedule.js';
import { lastTick, tickAfter } from './ticks.js';

/** The longest sleep. It bounds how late a tick is after the clock was set, or the machine slept. */
const MAX_SLEEP = 30_000;
const PAUSE_AFTER_FAILURE = 1000;

/** What a bus lends to the scheduler for one schedule. */
export interface Firing {
  /** Runs `claim` in a unit of work, and raises the tick that it gives, if any. Resolves at the commit. */
  transact(claim: (transaction: StoreTransaction) => Promise<Date | undefined>): Promise<Committed>;
  report(error: unknown): void;
}

/** A unit of work that has committed. */
export interface Committed {
  /** Follows once its in-process subscribers have ended. */
  readonly ended: Promise<unknown>;
}

/** Calls `wake` after some milliseconds, and gives a way to cancel that. `wake` never rejects. */
export type SetAlarm = (wake: () => Promise<void>, delay: number) => () => void;

/** A schedule that is being fired. */
export interface RunningSchedule {
  /** Settles with the first attempt to store the schedule. After a failure, it goes on trying. */
  readonly stored: Promise<void>;
  stop(): void;
}

/**
 * For authors of stores: fires the schedules of a bus. A store hands one over as `features.scheduler`, so that a bus
 * with no such store loads no cron library.
 */
export class Scheduler {
  /** @internal The in-memory store puts its own clock here. */
  setAlarm: SetAlarm = (wake, delay) => {
    const timer = setTimeout(wake, Math.min(delay, MAX_SLEEP));
    return () => clearTimeout(timer);
  };

  /** @internal The in-memory clock must not move before a new schedule has read it. */
  onRun: ((stored: Promise<void>) => void) | undefined;

  /** @internal Refuses an expression that is malformed or never due. */
  check(timing: Timing): void {
    tickAfter(timing, new Date());
  }

  /** @internal Stores the schedule, and fires it until it is stopped. */
  run(timing: Timing, firing: Firing): RunningSchedule {
    const loop = new Loop(timing, firing, this.setAlarm);
    this.onRun?.(loop.stored);
    return loop;
  }
}

class Loop implements RunningSchedule {
  readonly stored: Promise<void>;
  readonly #timing: Timing;
  readonly #firing: Firing;
  readonly #setAlarm: SetAlarm;
  /** `new`: the store may still hold another expression under this name. */
  #state: 'new' | 'stored' | 'stopped' = 'new';
  #lastUnit: Committed | undefined;
  #cancelAlarm: (() => void) | undefined;
  /** What was last reported, while the turns keep failing. */
  #failure: { code: unknown } | undefined;

  constructor(timing: Timing, firing: Firing, setAlarm: SetAlarm) {
    this.#timing = timing;
    this.#firing = firing;
    this.#setAlarm = setAlarm;
    this.stored = this.#turn();
  }

  stop(): void {
    this.#state = 'stopped';
    this.#cancelAlarm?.();
  }

  async #turn(): Promise<void> {
    let sleep = PAUSE_AFTER_FAILURE;
    try {
      // Under strict isolation, the process that loses a tick gets an error. Its second look finds the tick gone.
      sleep = await this.#attempt().catch(() => this.#attempt());
      this.#failure = undefined;
    } finally {
      const wake = (): Promise<void> => this.#turn().catch((error) => this.#report(error));
      if (this.#state !== 'stopped') this.#cancelAlarm = this.#setAlarm(wake, sleep);
    }
    // After the alarm is set, so a slow subscriber holds up no tick. The in-memory clock waits for this.
    await this.#lastUnit?.ended;
  }

  /** An outage fails a turn each second, and is worth one report. */
  #report(error: unknown): void {
    const { code } = Object(error) as { code?: unknown };
    if (!this.#failure || this.#failure.code !== code) this.#firing.report(error);
    this.#failure = { code };
  }

  /** Moves the stored schedule on if it must, and gives the milliseconds until it should be looked at again. */
  async #attempt(): Promise<number> {
    if (this.#state === 'stopped') return 0;
    const { name } = this.#timing;
    let sleep = 0;
    let isStored = false;
    this.#lastUnit = await this.#firing.transact(async (transaction) => {
      const { now, schedule } = await transaction.readSchedule!(name);
      if (this.#state === 'stopped') return undefined;
      const { next, tick } =
        this.#state === 'stored' && schedule ? fire(schedule, now) : adopt(this.#timing, schedule, now);
      if (next !== schedule && !(await transaction.swapSchedule!(schedule, next))) return undefined;
      isStored = true;
      sleep = Math.max(0, next.due.getTime() - now.getTime());
      return tick;
    });
    if (isStored && this.#state === 'new') this.#state = 'stored';
    return sleep;
  }
}

interface Step {
  readonly next: StoredSchedule;
  readonly tick?: Date;
}

/** Makes this process's expression the stored one. A tick that is overdue stays so. */
function adopt({ name, cron, timeZone }: Timing, stored: StoredSchedule | undefined, now: Date): Step {
  if (stored?.cron === cron && stored.timeZone === timeZone) return { next: stored };
  const timing = { name, cron, timeZone };
  return { next: { ...timing, due: stored && stored.due <= now ? stored.due : tickAfter(timing, now) } };
}

/** Goes by the stored expression, so old and new processes agree during an upgrade. */
function fire(stored: StoredSchedule, now: Date): Step {
  if (stored.due > now) return { next: stored };
  return { next: { ...stored, due: tickAfter(stored, now) }, tick: lastTick(stored, stored.due, now) };
}
