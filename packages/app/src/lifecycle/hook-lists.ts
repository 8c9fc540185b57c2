// Stores the hooks that were added to an app, until their phase.
import { toMilliseconds } from '../arguments.js';
import { check, tooLate } from '../errors.js';
import { type HookOptions, PHASES, type Phase, type ShutdownHook } from './hooks.js';

/** A hook as an app holds it. */
export interface AddedHook {
  readonly phase: Phase;
  readonly run: ShutdownHook;
  readonly name: string;
  readonly timeout: number;
  /** The name of the plugin that added it, if one did. */
  readonly plugin: string | undefined;
}

/** The hooks of one app, by phase. A phase that has passed takes no more. */
export class HookLists {
  readonly #hooks: Record<Phase, AddedHook[]> = { startup: [], analyze: [], execute: [], shutdown: [] };
  readonly #closed = new Set<Phase>();

  add(phase: Phase, run: ShutdownHook, options: HookOptions | undefined, plugin: string | undefined): void {
    const { name, timeout: given } = check.options('a hook', options, ['name', 'timeout']);
    check.function('A hook', run);
    const timeout = toMilliseconds('The timeout of a hook', given, Infinity);
    if (this.#closed.has(phase)) throw tooLate(`add a hook to ${phase}`, phase);
    const hooks = this.#hooks[phase];
    hooks.push({ phase, run, name: name || run.name || `${phase} ${hooks.length + 1}`, timeout, plugin });
  }

  /** The hooks of a phase, oldest first. A loop over them also reaches those that are added meanwhile. */
  of(phase: Phase): readonly AddedHook[] {
    return this.#hooks[phase];
  }

  /** Takes the newest shutdown hook off its list. */
  takeShutdownHook(): AddedHook | undefined {
    return this.#hooks.shutdown.pop();
  }

  /** Refuses further hooks for a phase and for those before it. */
  closeThrough(last: Phase): void {
    for (const phase of PHASES.slice(0, PHASES.indexOf(last) + 1)) this.#closed.add(phase);
  }
}
