import type { App } from '../app.js';
import { check, checkApp, checkFunction, optionsOf } from '../check.js';
import { notAdded } from '../errors.js';
import { definePlugin, type PluginFactory } from '../plugin/plugin.js';
import type { ParamBinding } from '../system/param.js';
import { Cancellations } from './cancellations.js';
import { RunningTask, type Task, type TaskOptions } from './task.js';

/** Starts async work for systems. As a system's parameter, it needs no plugin. */
export class Tasks {
  readonly #app: App;
  /** Each task whose work has not ended, and each whose outcome still waits for a boundary. */
  readonly #tasks = new Set<RunningTask<unknown>>();
  readonly #cancellations = new Cancellations();

  constructor(app: App) {
    checkApp(app);
    this.#app = app;
    app.signal.addEventListener('abort', () => {
      for (const task of this.#tasks) {
        if (task.ended) continue;
        task.cancel();
        app.track(task.finished);
      }
    });
  }

  /** Makes `Tasks` a `SystemParam`. */
  static bindParam(app: App): ParamBinding<Tasks> {
    initTasks(app);
    return { get: () => app.resource(Tasks) };
  }

  /** How many tasks are at work, or wait for a boundary to show their outcome. */
  get size(): number {
    return this.#tasks.size;
  }

  /** Starts work now. Its failure is reported, and it is cancelled when the app ends. */
  spawn<T>(work: (signal: AbortSignal) => T | PromiseLike<T>, options: TaskOptions<T> = {}): Task<T> {
    const { wake, apply, signal } = optionsOf(options, 'name', 'signal', 'apply', 'wake');
    check(!signal || signal.addEventListener, 'signal', 'an AbortSignal');
    checkFunction(work, 'The work of a task');
    if (apply !== undefined) checkFunction(apply, 'apply');
    if (wake && !this.#app.hasSystem(wake)) throw notAdded('system', wake.name, 'Add it with active: false.');
    const task: RunningTask<T> = new RunningTask(this.#app, work, options, () => {
      this.#tasks.delete(task);
      if (signal) this.#cancellations.delete(signal, task);
    });
    this.#tasks.add(task);
    if (signal) this.#cancellations.add(signal, task);
    // The work itself may have aborted either.
    if (this.#app.signal.aborted || signal?.aborted) task.cancel();
    return task;
  }

  /** Resolves when the work of every task so far has ended. Outcomes show at the next boundary. */
  async finished(): Promise<void> {
    await Promise.all(Array.from(this.#tasks, (task) => task.finished));
  }
}

/** Inserts `Tasks`, for hooks and subscribers that ask the app for it. */
export const tasksPlugin: PluginFactory = /* @__PURE__ */ definePlugin({ name: 'tasks', build: initTasks });

function initTasks(app: App): void {
  app.initResource(Tasks, () => new Tasks(app));
}
