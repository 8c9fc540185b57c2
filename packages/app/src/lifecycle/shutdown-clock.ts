// Keeps the time of `shutdownTimeout`, and decides which hook is to blame when it runs out.
import { hookTimeout } from '../errors.js';
import type { TimeLimit } from './hook-caller.js';
import type { AddedHook } from './hook-lists.js';

/** A hook that is cut off with less than this share of the time has had no fair chance. */
const FAIR_SHARE = 0.1;

/** Shares `shutdownTimeout` out among the shutdown hooks, and blames only one when it runs out. */
export class ShutdownClock {
  readonly #total: number;
  readonly #blamed = new Set<AddedHook>();
  #left: number;
  #ranOut = false;
  #slowest: { readonly hook: AddedHook; readonly ms: number } | undefined;

  constructor(shutdownTimeout: number) {
    this.#total = shutdownTimeout;
    this.#left = shutdownTimeout;
  }

  /** The limit of the next hook. With no time left, a hook still has until the next timer. */
  limitFor(hook: AddedHook): TimeLimit {
    const left = this.#left;
    if (hook.timeout > left || this.#ranOut) return { ms: left, expire: () => this.#runOut(hook, left) };
    return {
      ms: hook.timeout,
      expire: () => {
        this.#blamed.add(hook);
        return hookTimeout(hook, hook.timeout, 'past its timeout');
      },
    };
  }

  /** Notes how long a hook took. */
  spend(hook: AddedHook, ms: number): void {
    this.#left = Math.max(this.#left - ms, 0);
    if (!this.#slowest || ms > this.#slowest.ms) this.#slowest = { hook, ms };
  }

  #runOut(hook: AddedHook, had: number): Error | undefined {
    if (this.#ranOut) return undefined;
    this.#ranOut = true;
    this.#left = 0;
    const slowest = this.#slowest;
    if (!slowest || had >= Math.min(slowest.ms, this.#total * FAIR_SHARE)) {
      return hookTimeout(hook, had, 'past the shutdown timeout');
    }
    return this.#blamed.has(slowest.hook)
      ? undefined
      : hookTimeout(slowest.hook, slowest.ms, 'left too little time');
  }
}
