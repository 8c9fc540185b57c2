// Calls one hook of any phase, or `main`.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { Scopes } from '../scope/scopes.js';
import type { Tracers } from '../trace/tracers.js';
import type { Abort } from './abort.js';
import type { AddedHook } from './hook-lists.js';
import type { InnerStops } from './inner-stops.js';
import type { PendingWork } from './pending-work.js';
import { within } from './within.js';

/** How long a hook may take. */
export interface TimeLimit {
  readonly ms: number;
  /** Called when the time is up. Gives the failure that this is, if it is one. */
  expire(): Error | undefined;
}

interface Needs {
  readonly abort: Pick<Abort, 'explains'>;
  readonly pending: Pick<PendingWork, 'leaveBehind'>;
  readonly innerStops: Pick<InnerStops, 'skippable' | 'essential'>;
  readonly tracers: Pick<Tracers, 'wrap'>;
  readonly scopes: Pick<Scopes, 'enter' | 'follow'>;
  /** Gives a hook its arguments. */
  invoke(hook: AddedHook, signal: AbortSignal): unknown;
  fail(error: unknown): void;
}

/** Calls one hook: inside its trace, and under its time limit. */
export class HookCaller {
  readonly #needs: Needs;
  #plugin: string | undefined;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  /** The plugin whose hook is running. Execute hooks do not count, since they run side by side. */
  get runningPlugin(): string | undefined {
    return this.#plugin;
  }

  /** Resolves when the hook has ended, or is waited for no longer. Rejects with its failure. */
  call(hook: AddedHook, signal: AbortSignal, limit?: TimeLimit): Promise<void> {
    const { tracers, abort } = this.#needs;
    return tracers.wrap('hook', hook.name, async () => {
      if (hook.phase !== 'execute') this.#plugin = hook.plugin;
      try {
        await this.#run(hook, signal, limit);
      } catch (error) {
        // The app's abort is no reason for a shutdown hook to give up.
        if (hook.phase === 'shutdown' || !(abort.explains(error) || hook.scope?.explains(error))) throw error;
      } finally {
        if (this.#plugin === hook.plugin) this.#plugin = undefined;
      }
    });
  }

  async #run(hook: AddedHook, signal: AbortSignal, limit: TimeLimit | undefined): Promise<void> {
    const { innerStops, pending, scopes, invoke } = this.#needs;
    const { phase, scope } = hook;
    // What the other hooks register is nobody's: one runs for long and may drive frames, and the other is too late.
    const registers = scope !== undefined && (phase === 'startup' || phase === 'analyze');
    const returned = scopes.enter(registers ? scope : undefined, () => invoke(hook, signal));
    if (!isPromiseLike(returned)) return;
    const result = registers ? scopes.follow(scope, returned) : returned;
    const work =
      phase === 'shutdown' ? innerStops.essential(result) : innerStops.skippable(result, this.#failLate);
    if (await within(limit?.ms ?? Infinity, work)) return;
    pending.leaveBehind(work, this.#failLate);
    const failure = limit?.expire();
    if (failure) throw failure;
  }

  readonly #failLate = (error: unknown): void => {
    if (!this.#needs.abort.explains(error)) this.#needs.fail(error);
  };
}
