// The phases before shutdown: startup, analyze and execute.
import { hookTimeout } from '../errors.js';
import type { RunningHook } from '../scope/departure.js';
import type { Scope } from '../scope/scope.js';
import type { Abort } from './abort.js';
import type { HookCaller } from './hook-caller.js';
import type { AddedHook, HookLists } from './hook-lists.js';
import type { PendingWork } from './pending-work.js';

interface Needs {
  readonly abort: Pick<Abort, 'requested' | 'whenRequested' | 'signal'>;
  readonly hooks: Pick<HookLists, 'take' | 'closeThrough'>;
  readonly caller: Pick<HookCaller, 'call'>;
  readonly pending: Pick<PendingWork, 'add' | 'idle' | 'leaveBehind'>;
  checkPlugins(): void;
  runStartupStages(): void;
  fail(error: unknown): void;
  report(error: unknown): void;
}

/** What happens in the phases before shutdown: startup, analyze and execute. An abort cuts each short. */
export class Phases {
  readonly #needs: Needs;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  async startup(): Promise<void> {
    this.#needs.checkPlugins();
    await this.#inSeries('startup');
    if (!this.#needs.abort.requested) this.#needs.runStartupStages();
  }

  analyze(): Promise<void> {
    return this.#inSeries('analyze');
  }

  /** Runs the execute hooks beside the foreground, until they and all other pending work have ended. */
  async execute(foreground: () => Promise<void>): Promise<void> {
    const { abort, hooks, pending, fail } = this.#needs;
    hooks.closeThrough('execute');
    for (let hook = hooks.take('execute'); hook; hook = hooks.take('execute'))
      if (!abort.requested) void this.launch(hook);
    if (!abort.requested) void pending.add(foreground(), fail);
    await Promise.race([pending.idle(), abort.whenRequested]);
  }

  async #inSeries(phase: 'startup' | 'analyze'): Promise<void> {
    const { abort, hooks } = this.#needs;
    for (let hook = hooks.take(phase); hook; hook = hooks.take(phase)) {
      const predecessors = hook.scope?.start.predecessors;
      if (predecessors) await Promise.race([predecessors, abort.whenRequested]);
      if (predecessors && hook.scope!.state === 'ended') continue;
      if (!abort.requested) await Promise.race([this.launch(hook), abort.whenRequested]);
    }
    hooks.closeThrough(phase);
  }

  /** Calls a hook, whose failure ends the app. */
  launch(hook: AddedHook): Promise<void> {
    return this.#needs.pending.add(this.call(hook), this.#needs.fail);
  }

  /** Calls a hook, and rejects with its failure. Its signal also aborts when its plugin leaves. */
  call(hook: AddedHook): Promise<void> {
    const { abort, caller } = this.#needs;
    const { scope } = hook;
    const limit = { ms: hook.timeout, expire: () => hookTimeout(hook, hook.timeout, 'past its timeout') };
    if (!scope) return caller.call(hook, abort.signal, limit);
    return this.#whileNeeded(caller.call(hook, scope.signalWithin(abort.signal), limit), scope);
  }

  /** Settles as a hook does, or resolves once its plugin has left and its grace period is over. */
  #whileNeeded(ended: Promise<void>, scope: Scope): Promise<void> {
    const { pending, report } = this.#needs;
    return new Promise((resolve, reject) => {
      const running: RunningHook = {
        ended,
        leaveBehind() {
          if (!scope.running.delete(running)) return;
          pending.leaveBehind(ended, report);
          resolve();
        },
      };
      const forget = (): void => void scope.running.delete(running);
      scope.running.add(running);
      ended.then(forget, forget);
      ended.then(resolve, reject);
    });
  }
}
