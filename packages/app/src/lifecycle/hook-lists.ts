// Stores the hooks that were added to an app, until their phase.
import { toMilliseconds } from '../arguments.js';
import { check, tooLate } from '../errors.js';
import { PlacedList } from '../scope/placed-list.js';
import type { Scope } from '../scope/scope.js';
import type { Scopes } from '../scope/scopes.js';
import { type HookOptions, PHASES, type Phase, type ShutdownHook } from './hooks.js';

/** A hook as an app holds it. */
export interface AddedHook {
  readonly phase: Phase;
  readonly run: ShutdownHook;
  readonly name: string;
  readonly timeout: number;
  /** The name of the plugin that added it, if one did. */
  readonly plugin: string | undefined;
  /** What it leaves with. */
  readonly scope?: Scope | undefined;
}

/** The hooks of one app, by phase. A phase that has passed takes no more, but from plugins that are starting late. */
export class HookLists {
  readonly #scopes: Scopes;
  readonly #hooks: Record<Phase, PlacedList<AddedHook>>;
  readonly #added: Record<Phase, number> = { startup: 0, analyze: 0, execute: 0, shutdown: 0 };
  readonly #closed = new Set<Phase>();

  constructor(scopes: Scopes) {
    const list = (): PlacedList<AddedHook> => new PlacedList(scopes);
    this.#scopes = scopes;
    this.#hooks = { startup: list(), analyze: list(), execute: list(), shutdown: list() };
  }

  add(phase: Phase, run: ShutdownHook, options: HookOptions | undefined, plugin: string | undefined): void {
    const { name, timeout: given } = check.options('a hook', options, ['name', 'timeout']);
    check.function('A hook', run);
    const timeout = toMilliseconds('The timeout of a hook', given, Infinity);
    const scope = this.#scopes.current;
    const hook = {
      phase,
      run,
      name: name || run.name || `${phase} ${this.#added[phase] + 1}`,
      timeout,
      plugin,
      scope,
    };
    const isClosed = this.#closed.has(phase);
    const startsLate = (isClosed || scope?.start.hasHooks) && scope?.start.addHook(hook);
    if (isClosed && !startsLate) throw tooLate(`add a hook to ${phase}`, phase);
    this.#added[phase]++;
    if (!startsLate)
      this.#hooks[phase].add(hook, (departure) => phase === 'shutdown' && departure.hooks.push(hook));
  }

  /** Takes the next hook of a phase off its list: the oldest, or at shutdown the newest. */
  take(phase: Phase): AddedHook | undefined {
    return this.#hooks[phase].take(phase === 'shutdown' ? 'last' : 'first');
  }

  /** Refuses further hooks for a phase and for those before it. */
  closeThrough(last: Phase): void {
    for (const phase of PHASES.slice(0, PHASES.indexOf(last) + 1)) this.#closed.add(phase);
  }
}
