// Ends an app: its shutdown hooks, the disposal of its resources, and the closing of its tracers.
import type { OwnedValue } from '../resource/ownership.js';
import type { Tracers } from '../trace/tracers.js';
import type { HookCaller } from './hook-caller.js';
import type { AddedHook, HookLists } from './hook-lists.js';
import type { InnerStops } from './inner-stops.js';
import type { PendingWork } from './pending-work.js';
import { ShutdownClock } from './shutdown-clock.js';

interface Needs {
  readonly hooks: Pick<HookLists, 'takeShutdownHook'>;
  readonly caller: Pick<HookCaller, 'call'>;
  readonly pending: Pick<PendingWork, 'windDown'>;
  readonly innerStops: Pick<InnerStops, 'essential'>;
  readonly tracers: Pick<Tracers, 'close'>;
  runDeferredJobs(): void;
  /** Delivers what systems have sent, ends the frames for good, and disposes the systems' parameters. */
  closeFrames(): void;
  takeNewestOwned(): OwnedValue | undefined;
  fail(error: unknown): void;
}

/** The steps that end an app, in order. Each one runs, whatever failed before it. */
export class Shutdown {
  readonly #needs: Needs;
  readonly #clock: ShutdownClock;

  constructor(needs: Needs, shutdownTimeout: number) {
    this.#needs = needs;
    this.#clock = new ShutdownClock(shutdownTimeout);
  }

  /** The shutdown phase: deferred jobs, the hooks from the newest to the oldest, and then the systems. */
  async runPhase(): Promise<void> {
    this.#needs.runDeferredJobs();
    await this.#needs.pending.windDown();
    await this.#runHooks();
    this.#needs.closeFrames();
    await this.#needs.pending.windDown();
  }

  /** Disposes what the app made, newest first, and closes its tracers. */
  async dispose(): Promise<void> {
    const { takeNewestOwned, tracers, innerStops, fail } = this.#needs;
    await this.#runHooks();
    for (let owned = takeNewestOwned(); owned; owned = takeNewestOwned()) {
      await this.#disposeOf(owned).catch(fail);
      // A disposal may have added a hook.
      await this.#runHooks();
    }
    await innerStops.essential(tracers.close());
  }

  async #runHooks(): Promise<void> {
    const { hooks } = this.#needs;
    for (let hook = hooks.takeShutdownHook(); hook; hook = hooks.takeShutdownHook()) await this.#run(hook);
  }

  async #disposeOf({ value, key, plugin }: OwnedValue): Promise<void> {
    const disposable = value as Partial<Disposable & AsyncDisposable>;
    const dispose = disposable[Symbol.asyncDispose] ?? disposable[Symbol.dispose];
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
