import type { App } from '../app.js';
import { internalsOf } from '../copies/internals.js';
import { noResult, taskFailed } from '../errors.js';
import type { System } from '../system/system.js';
import type { Task, TaskOptions, TaskStatus } from './task.js';

/** Runs the work of one task, and shows its outcome at a stage boundary. It calls `onEnd` once nothing is left to cancel. */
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

function wakeSystem(app: App, named: System): void {
  const system = internalsOf(app).newestOf?.(named) ?? named;
  if (app.hasSystem(system)) app.activateSystem(system, { ticks: 1, ifInactive: true });
}
