// The public types of the lifecycle: phases, hooks, runners and their options.
import type { App } from '../app.js';

/** The phases of a run, in order. */
export type Phase = 'startup' | 'analyze' | 'execute' | 'shutdown';

/** Work in a phase. Its signal aborts when the app is to end. */
export type Hook = (app: App, signal: AbortSignal) => unknown;

/** Work at shutdown. Its signal aborts when its time is up. */
export type ShutdownHook = (app: App, signal: AbortSignal, failure: Failure | undefined) => unknown;

/** The first error of a run, and the phase that it came from. */
export interface Failure {
  readonly error: unknown;
  readonly phase: Phase;
}

/** What a hook may have beside its function. */
export interface HookOptions {
  /** For errors and traces. The function's name by default. */
  readonly name?: string;
  /** Milliseconds after which it has failed. No limit by default. */
  readonly timeout?: number;
}

/** The foreground of the execute phase: a `main`, or what drives the frames. A number is the exit code. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit
export type Runner = (app: App, signal: AbortSignal) => number | void | Promise<number | void>;

/** How an app ends. */
export interface AppOptions {
  /** Milliseconds that aborted work gets to end before shutdown goes on without it. 1,000 by default. */
  readonly gracePeriod?: number;
  /** Milliseconds for all shutdown hooks and disposals together. 10,000 by default. */
  readonly shutdownTimeout?: number;
}

/** Every phase, in order. */
export const PHASES: readonly Phase[] = ['startup', 'analyze', 'execute', 'shutdown'];
