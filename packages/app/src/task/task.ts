// The public types of a task: its handle and its options.
import type { App } from '../app.js';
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
