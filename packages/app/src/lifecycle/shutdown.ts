// Ends an app: its shutdown hooks, the disposal of its resources, and the closing of its tracers.
import type { OwnedValue } from '../resource/ownership.js';
import type { Tracers } from '../trace/tracers.js';
import { Disposal } from './disposal.js';
import type { HookCaller } from './hook-caller.js';
import type { HookLists } from './hook-lists.js';
import type { InnerStops } from './inner-stops.js';
import type { PendingWork } from './pending-work.js';

interface Needs {
  readonly hooks: Pick<HookLists, 'take'>;
  readonly caller: Pick<HookCaller, 'call'>;
  readonly pending: Pick<PendingWork, 'windDown'>;
  readonly innerStops: Pick<InnerStops, 'essential'>;
  readonly tracers: Pick<Tracers, 'close'>;
  /** The shutdowns of plugins that have left, which keep their own time limits. */
  readonly departures: ReadonlySet<Promise<void>>;
  runDeferredJobs(): void;
  /** Delivers what systems have sent, ends the frames for good, and disposes the systems' parameters. */
  closeFrames(): void;
  takeNewestOwned(): OwnedValue | undefined;
  fail(error: unknown): void;
}

/** The steps that end an app, in order. Each one runs, whatever failed before it. */
export class Shutdown {
  readonly #needs: Needs;
  readonly #disposal: Disposal;

  constructor(needs: Needs, shutdownTimeout: number) {
    this.#needs = needs;
    this.#disposal = new Disposal(
      { ...needs, takeHook: () => needs.hooks.take('shutdown') },
      shutdownTimeout,
    );
  }

  /** The shutdown phase: deferred jobs, the hooks from the newest to the oldest, and then the systems. */
  async runPhase(): Promise<void> {
    this.#needs.runDeferredJobs();
    await this.#needs.pending.windDown();
    for (const departure of this.#needs.departures) await departure;
    await this.#disposal.runHooks();
    this.#needs.closeFrames();
    await this.#needs.pending.windDown();
  }

  /** Disposes what the app made, newest first, and closes its tracers. */
  async dispose(): Promise<void> {
    await this.#disposal.runAll();
    await this.#needs.innerStops.essential(this.#needs.tracers.close());
  }
}
