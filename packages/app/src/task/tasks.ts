// `Tasks`, through which systems start async work, and its plugin.
import { onAbort } from '@orrery/diagnostics/checks';
import type { App } from '../app.js';
import { checkApp, internalsOf } from '../copies/internals.js';
import { check, notAdded } from '../errors.js';
import { definePlugin, type PluginFactory } from '../plugin/plugin.js';
import type { ParamBinding } from '../system/param.js';
import { RunningTask } from './running-task.js';
import type { Task, TaskOptions } from './task.js';

/**
 * Starts async work for systems. As a system's parameter, it needs no plugin.
 *
 * @example
 * ```ts
 * import { App, runLoop, Stage, system, Tasks } from '@orrery/app';
 *
 * const load = system('load', { tasks: Tasks }, ({ tasks }) => {
 *   tasks.spawn(async () => 'cave', {
 *     apply(level, app) {
 *       console.log(`loaded ${level}`);
 *       app.exit();
 *     },
 *   });
 * });
 * await new App().addSystems(Stage.Startup, load).run(runLoop());
 * ```
 */
export class Tasks {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'Tasks';
  /** @internal Makes it the same key in every installed copy. */
  static readonly orreryId = 'Tasks';
  readonly #app: App;
  /** Each task whose work has not ended, and each whose outcome still waits for a boundary. */
  readonly #tasks = new Set<RunningTask<unknown>>();

  constructor(app: App) {
    checkApp(app);
    this.#app = app;
    const stopWatching = onAbort(app.signal, () => {
      for (const task of this.#tasks) this.#endWithApp(task);
    });
    app.addUndo?.(() => {
      stopWatching();
      for (const task of this.#tasks) task.cancel();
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

  /** Starts work now. Its failure is reported, and it is cancelled when the app ends or its plugin leaves. */
  spawn<T>(work: (signal: AbortSignal) => T | PromiseLike<T>, options: TaskOptions<T> = {}): Task<T> {
    const { name, wake, apply, signal } = check.options('a task', options, [
      'name',
      'signal',
      'apply',
      'wake',
    ]);
    check.function('The work of a task', work);
    if (signal) check.signal('The signal of a task', signal);
    if (apply !== undefined) check.function('The apply of a task', apply);
    if (wake && wake.kind !== 'system') throw check.badArgument('The wake of a task', 'a system', wake);
    if (wake && !this.#app.hasSystem(wake)) {
      throw notAdded(
        'system',
        wake.name,
        'Define the system with active: false, and add it before a task wakes it.',
      );
    }
    const applyAsOwner: typeof apply =
      apply && ((result, app) => (tie ? tie.carryOn(() => apply(result, app)) : apply(result, app)));
    const settings = { name, wake, signal, apply: applyAsOwner };
    const task: RunningTask<T> = new RunningTask(this.#app, work, settings, () => {
      this.#tasks.delete(task);
      stopWatching?.();
      tie?.forget();
    });
    this.#tasks.add(task);
    // The work has begun, and may already have aborted either signal.
    const stopWatching = signal ? onAbort(signal, () => task.cancel()) : undefined;
    const tie = internalsOf(this.#app).tieTask?.(() => task.cancel());
    if (this.#app.signal.aborted) this.#endWithApp(task);
    return task;
  }

  /** Resolves when the work of every task so far has ended. Outcomes show at the next boundary. */
  async finished(): Promise<void> {
    await Promise.all(Array.from(this.#tasks, (task) => task.finished));
  }

  /** Cancels a task that is still at work, and gives it the app's grace period. */
  #endWithApp(task: RunningTask<unknown>): void {
    if (task.ended) return;
    task.cancel();
    this.#app.track(task.finished);
  }
}

/**
 * Inserts `Tasks`, for hooks and subscribers that ask the app for it.
 *
 * @example
 * ```ts
 * import { App, Tasks, tasksPlugin } from '@orrery/app';
 *
 * const tasks = new App().addPlugins(tasksPlugin()).resource(Tasks);
 * await tasks.spawn(async () => console.log('working')).finished;
 * ```
 */
export const tasksPlugin: PluginFactory = /* @__PURE__ */ definePlugin({ name: 'tasks', build: initTasks });

function initTasks(app: App): void {
  app.initResource(Tasks, () => new Tasks(app));
}
