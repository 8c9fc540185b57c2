import type { Task } from './task.js';

/** Cancels tasks when their signals abort. A signal gets one listener, since Node warns past ten. */
export class Cancellations {
  readonly #tasks = new Map<EventTarget | null, Set<Task<unknown>>>();

  add(signal: AbortSignal, task: Task<unknown>): void {
    this.#tasks.set(signal, (this.#tasks.get(signal) ?? new Set<Task<unknown>>()).add(task));
    signal.addEventListener('abort', this);
  }

  delete(signal: AbortSignal, task: Task<unknown>): void {
    const tasks = this.#tasks.get(signal);
    tasks?.delete(task);
    if (tasks?.size) return;
    this.#tasks.delete(signal);
    signal.removeEventListener('abort', this);
  }

  handleEvent({ target }: Event): void {
    for (const task of this.#tasks.get(target) ?? []) task.cancel();
  }
}
