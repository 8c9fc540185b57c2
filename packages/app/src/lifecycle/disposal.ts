import type { OwnedValue } from '../resource/ownership.js';
import type { HookCaller } from './hook-caller.js';
import type { AddedHook } from './hook-lists.js';
import { ShutdownClock } from './shutdown-clock.js';

interface Needs {
  readonly caller: Pick<HookCaller, 'call'>;
  takeHook(): AddedHook | undefined;
  takeNewestOwned(): OwnedValue | undefined;
  fail(error: unknown): void;
}

/** The method that disposes a value, if it has one. */
export function disposerOf(value: object): (() => unknown) | undefined {
  const disposable = value as Partial<Disposable & AsyncDisposable>;
  return disposable[Symbol.asyncDispose] ?? disposable[Symbol.dispose];
}

/** Runs shutdown hooks and disposes resources within one time limit. Each step runs, whatever failed before it. */
export class Disposal {
  readonly #needs: Needs;
  readonly #clock: ShutdownClock;

  constructor(needs: Needs, shutdownTimeout: number) {
    this.#needs = needs;
    this.#clock = new ShutdownClock(shutdownTimeout);
  }

  async runHooks(): Promise<void> {
    const { takeHook } = this.#needs;
    for (let hook = takeHook(); hook; hook = takeHook()) await this.#run(hook);
  }

  /** The hooks that are left, and then the resources, newest first. */
  async runAll(): Promise<void> {
    const { takeNewestOwned, fail } = this.#needs;
    await this.runHooks();
    for (let owned = takeNewestOwned(); owned; owned = takeNewestOwned()) {
      await this.#disposeOf(owned).catch(fail);
      // A disposal may have added a hook.
      await this.runHooks();
    }
  }

  async #disposeOf({ value, key, plugin }: OwnedValue): Promise<void> {
    const dispose = disposerOf(value);
    if (!dispose) return;
    const run = () => dispose.call(value);
    await this.#run({ phase: 'shutdown', run, name: `dispose ${key.name}`, timeout: Infinity, plugin });
  }

  async #run(hook: AddedHook): Promise<void> {
    const controller = new AbortController();
    const limit = this.#clock.limitFor(hook);
    const expire = (): Error | undefined => {
      controller.abort();
      return limit.expire();
    };
    const began = performance.now();
    try {
      await this.#needs.caller.call(hook, controller.signal, { ms: limit.ms, expire });
    } catch (error) {
      this.#needs.fail(error);
      controller.abort();
    }
    this.#clock.spend(hook, performance.now() - began);
  }
}
