import { onAbort, onRejection } from '@orrery/diagnostics/checks';
import type { LateStart } from '../lifecycle/late-start.js';
import type { AddedPlugin } from '../plugin/plugin-registry.js';
import type { Departure, RunningHook } from './departure.js';
import type { Place } from './place.js';

/** An `Undo`, which inside this package may leave work to its plugin's departure. */
export interface Registration {
  detach?(): unknown;
  reattach?(): unknown;
  dispose?(departure: Departure): unknown;
}

/** What one build of a plugin has registered; or one factory of a resource, which may outlast that build. */
export class Scope {
  readonly owner: AddedPlugin;
  readonly place: Place;
  /** Takes the startup work that comes too late for the app's own startup. */
  readonly start: LateStart;
  /** Its hooks that have begun and not ended. */
  readonly running: Set<RunningHook> = new Set();
  state: 'attached' | 'detached' | 'ended' = 'attached';
  /** Whether it is being built in place of detached scopes, whose state it may take over. */
  isReplacing = false;
  /** Whether its build, or one of its late hooks, has thrown. */
  hasFailed = false;
  readonly #registrations = new Set<Registration>();
  readonly #report: (error: unknown) => void;
  #controller: AbortController | undefined;
  #placesTaken = 0;

  constructor(owner: AddedPlugin, place: Place, start: LateStart, report: (error: unknown) => void) {
    this.owner = owner;
    this.place = place;
    this.start = start;
    this.#report = report;
  }

  /** The name of its plugin. */
  get name(): string {
    return this.owner.plugin.name;
  }

  /** The signal of its hooks, which aborts when it ends or the app does. */
  signalWithin(appSignal: AbortSignal): AbortSignal {
    if (!this.#controller) {
      const controller = new AbortController();
      this.#controller = controller;
      if (appSignal.aborted) controller.abort();
      else this.add({ dispose: onAbort(appSignal, () => controller.abort()) });
    }
    return this.#controller.signal;
  }

  /** Whether one of its hooks threw this only to obey that signal. */
  explains(error: unknown): boolean {
    return this.state === 'ended' && (error as Error | undefined)?.name === 'AbortError';
  }

  nextPlace(): Place {
    return { within: this.place, index: this.#placesTaken++ };
  }

  /** Returns the function that forgets the registration. */
  add(registration: Registration): () => void {
    this.#registrations.add(registration);
    return () => void this.#registrations.delete(registration);
  }

  detach(): void {
    if (this.state === 'detached') return;
    if (this.state === 'attached') this.state = 'detached';
    for (const each of [...this.#registrations].reverse()) this.#attempt(() => each.detach?.());
  }

  reattach(): void {
    if (this.state !== 'detached') return;
    this.state = 'attached';
    for (const each of [...this.#registrations]) this.#attempt(() => each.reattach?.());
  }

  /** Disposes what has been detached, newest first. */
  end(departure: Departure): void {
    const registrations = [...this.#registrations].reverse();
    this.#registrations.clear();
    this.state = 'ended';
    for (const each of registrations) departure.attempt(this.name, () => each.dispose?.(departure));
    this.#controller?.abort();
    // Its reason has a stack trace, which holds the replacement.
    this.#controller = undefined;
    departure.running.push(...this.running);
  }

  #attempt(step: () => unknown): void {
    try {
      onRejection(step(), this.#report);
    } catch (error) {
      this.#report(error);
    }
  }
}
