import type { App } from '../app.js';
import { noResult, taskFailed } from '../errors.js';
import { wakeSystem } from '../schedule/activation.js';
import type { System } from '../system/system.js';

/** Where a task stands. Only `cancel` and `take` change it in mid-system. */
export type TaskStatus = 'running' | 'done' | 'failed' | 'cancelled' | 'taken';

/** What happens around a task's work. */
export interface TaskOptions<T> {
  /** For errors. The function's name by default. */
  readonly name?: string;
  /** Cancels the task when it aborts. */
  readonly signal?: AbortSignal;
  /** Gets the result at the first stage boundary after the work has ended. */
  readonly apply?: (result: T, app: App) => void;
  /** A system to activate for one tick, if it is inactive, when the task is done or has failed. */
  readonly wake?: System;
}

/** A handle on async work. Its outcome shows at a stage boundary. */
export interface Task<T> {
  readonly name: string;
  readonly status: TaskStatus;
  /** What the work threw, once the task has failed. */
  readonly error: unknown;
  /** Resolves when the work has ended in any way, so that a loop can sleep until then. Never rejects. */
  readonly finished: Promise<void>;
  /** The result while the task is done, else `undefined`. */
  poll(): T | undefined;
  /** Hands the result over, once. Throws unless the task is done. */
  take(): T;
  /** Aborts the work's signal and drops its result. Returns whether the task was running. */
  cancel(): boolean;
}

/** Starts the work, and calls `onEnd` once nothing is left of it to cancel. */
export class RunningTask<T> implements Task<T> {
  readonly name: string;
  readonly finished: Promise<void>;
  status: TaskStatus = 'running';
  error: unknown;
  /** Whether the work has ended, though its outcome may not show yet. */
  ended = false;
  readonly #controller = new AbortController();
  #result: T | undefined;

  constructor(
    app: App,
    work: (signal: AbortSignal) => T | PromiseLike<T>,
    options: TaskOptions<T>,
    onEnd: () => void,
  ) {
    const { apply, wake, signal } = options;
    const own = this.#controller.signal;
    const settle = (status: TaskStatus, outcome: () => unknown): void => {
      // The outcome is returned, so that the failure of an async `apply` is reported like a job's.
      const show = (): unknown => {
        onEnd();
        if (own.aborted) return;
        this.status = status;
        if (wake) app.defer(() => wakeSystem(app, wake));
        return outcome();
      };
      this.ended = true;
      if (own.aborted) show();
      else app.defer(show);
    };
    this.name = options.name || work.name || 'task';
    if (signal?.aborted || app.signal.aborted) this.cancel();
    this.finished = (async () => (own.aborted ? undefined : work(own)) as T)().then(
      (result) =>
        settle('done', () => {
          this.#result = result;
          return apply?.(result, app);
        }),
      (error) => {
        // Reported now: an app that runs no frames would reach no boundary.
        if (!own.aborted || error?.name !== 'AbortError') app.report(taskFailed(this.name, error));
        settle('failed', () => {
          this.error = error;
        });
      },
    );
  }

  poll(): T | undefined {
    return this.#result;
  }

  take(): T {
    if (this.status !== 'done') throw noResult(this.name, this.status);
    const result = this.#result as T;
    this.status = 'taken';
    this.#result = undefined;
    return result;
  }

  cancel(): boolean {
    if (this.status !== 'running') return false;
    this.status = 'cancelled';
    this.#controller.abort();
    return true;
  }
}
