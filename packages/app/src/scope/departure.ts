import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { AddedHook } from '../lifecycle/hook-lists.js';
import type { OwnedValue } from '../resource/ownership.js';
import type { Tracer } from '../trace/tracer.js';
import type { Scope } from './scope.js';

/** A resource that has left, and that its plugin's shutdown hooks still get to see. */
export interface Loan {
  /** Shows it for as long as no other value has its key. Returns the function that takes it away. */
  linger(): () => void;
  /** Shows it in place of any other value. Returns the function that puts that one back. */
  cover(): () => void;
}

/** A startup, analyze or execute hook that has begun. */
export interface RunningHook {
  readonly ended: Promise<unknown>;
  /** Lets whatever waits for it go on, if it has not ended. */
  leaveBehind(): void;
}

/** What is left to do for plugins that have been taken out of an app. `Lifecycle.seeOff` does it. */
export class Departure {
  /** Their startup, analyze and execute hooks that have yet to end. */
  readonly running: RunningHook[] = [];
  /** What their undos have begun. */
  readonly undoing: { readonly plugin: string; readonly work: Promise<unknown> }[] = [];
  readonly hooks: AddedHook[] = [];
  /** Newest first. */
  readonly owned: OwnedValue[] = [];
  readonly tracers: Tracer[] = [];
  readonly loans: Loan[] = [];
  readonly failures: unknown[] = [];
  /** The scopes that take over, by those that leave. The scope of a resource's factory has none. */
  readonly heirs: ReadonlyMap<Scope, Scope>;

  constructor(heirs: ReadonlyMap<Scope, Scope> = new Map()) {
    this.heirs = heirs;
  }

  get hasWork(): boolean {
    return [this.running, this.undoing, this.hooks, this.owned, this.tracers].some(
      ({ length }) => length > 0,
    );
  }

  /** Runs the `dispose` of an undo, and keeps its failure or its promise. */
  attempt(plugin: string, dispose: () => unknown): void {
    const fail = (error: unknown): void => void this.failures.push(error);
    try {
      const result = dispose();
      if (isPromiseLike(result)) this.undoing.push({ plugin, work: Promise.resolve(result).catch(fail) });
    } catch (error) {
      fail(error);
    }
  }

  /** Calls a shutdown hook, which up to its first `await` finds the resources that its own build knew. */
  withOldResources<T>(call: () => T): T {
    const covers = this.loans.map((loan) => loan.cover());
    try {
      return call();
    } finally {
      for (const uncover of covers.reverse()) uncover();
    }
  }
}
