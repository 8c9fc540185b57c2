import type { ScheduledSystem } from '../schedule/scheduled-system.js';
import type { Scope } from '../scope/scope.js';
import type { AddedHook } from './hook-lists.js';

/** What a late start needs of its app. */
export interface LateStartNeeds {
  isEnding(): boolean;
  /** Whether the app was started, and so may never be given a frame. */
  hasBegun(): boolean;
  /** Rejects with the hook's failure. */
  call(hook: AddedHook): Promise<void>;
  launch(hook: AddedHook): void;
  /** Keeps a plugin from starting, and those that are waiting for it. */
  markFailed(scope: Scope): void;
  defer(job: () => void): void;
  /** Whether every plugin has built, without which no system may run. */
  canRunSystems(): boolean;
  runSystems(systems: ReadonlySet<ScheduledSystem>): void;
}

type StartPhase = 'startup' | 'analyze' | 'execute';

/** The startup work of plugins that were added together to a running app. It runs in the order of an app's own. */
export class LateStart {
  /** Resolves when the work has been done, if it has hooks or waits for any. */
  pending: Promise<unknown> | undefined;
  /** The same, if the plugins' systems wait for it. */
  holding: Promise<unknown> | undefined;
  /** Resolves when the plugins that these replace have shut down, if any has yet to. */
  predecessors: Promise<unknown> | undefined;
  readonly #needs: LateStartNeeds;
  readonly #hooks = new Map<StartPhase, AddedHook[]>([
    ['startup', []],
    ['analyze', []],
    ['execute', []],
  ]);
  #startupSystems = new Set<ScheduledSystem>();
  #frameSystems: ScheduledSystem[] = [];
  #manualSystems: ScheduledSystem[] = [];
  #hasHooks = false;
  #takesSystems = true;

  constructor(needs: LateStartNeeds) {
    this.#needs = needs;
  }

  get hasHooks(): boolean {
    return this.#hasHooks;
  }

  get takesSystems(): boolean {
    return this.#takesSystems && !this.#needs.isEnding();
  }

  /** Takes a hook, unless its phase has passed here too. */
  addHook(hook: AddedHook): boolean {
    const hooks = this.#needs.isEnding() ? undefined : this.#hooks.get(hook.phase as StartPhase);
    hooks?.push(hook);
    this.#hasHooks ||= hooks !== undefined;
    return hooks !== undefined;
  }

  addStartupSystem(scheduled: ScheduledSystem): void {
    this.#startupSystems.add(scheduled);
  }

  /** Notes a system that must not run before its plugin has started. */
  addFrameSystem(scheduled: ScheduledSystem): void {
    if (this.#takesSystems) this.#frameSystems.push(scheduled);
  }

  /** Notes a system that runs on request, which the startup work itself may make. */
  addManualSystem(scheduled: ScheduledSystem): void {
    if (this.#takesSystems) this.#manualSystems.push(scheduled);
  }

  /**
   * Begins the work, and resolves to its failures. All of it comes after the starts of the plugins that are `required`,
   * and its hooks after the shutdown of those that it `replaces`.
   */
  begin(
    required: readonly Promise<unknown>[],
    replaces: readonly Promise<unknown>[],
  ): Promise<unknown[]> | undefined {
    if (replaces.length > 0)
      this.predecessors = Promise.all(replaces).then(() => {
        this.predecessors = undefined;
      });
    if (!this.#hasHooks && required.length === 0) return this.#beginWithoutHooks();
    const isNeededByFrames =
      required.length + this.#hooks.get('startup')!.length + this.#hooks.get('analyze')!.length > 0;
    if (isNeededByFrames) for (const scheduled of this.#frameSystems) scheduled.hold();
    const failures = this.#goThroughPhases([...required, ...replaces]);
    this.pending = failures;
    if (isNeededByFrames) this.holding = failures;
    return failures;
  }

  /** The startup systems then run at the next stage boundary, which comes before any of the plugins' other systems. */
  #beginWithoutHooks(): Promise<unknown[]> | undefined {
    this.#hooks.clear();
    this.#frameSystems = [];
    this.#manualSystems = [];
    this.#takesSystems = false;
    if (![...this.#startupSystems].some(({ active }) => active)) return void this.#startupSystems.clear();
    this.#needs.defer(() => this.#runSystems());
    return this.#needs.hasBegun() ? Promise.resolve().then(() => this.#runSystemsSoon()) : undefined;
  }

  async #goThroughPhases(earlier: readonly Promise<unknown>[]): Promise<unknown[]> {
    await Promise.all(earlier);
    const failures = await this.#inSeries('startup');
    this.#takesSystems = false;
    this.#stopFailedManualSystems();
    failures.push(...this.#runSystemsSoon(), ...(await this.#inSeries('analyze')));
    for (const scheduled of this.#frameSystems.splice(0)) scheduled.release(this.#goesOn(scheduled.scope));
    this.#stopFailedManualSystems();
    this.#manualSystems = [];
    const hooks = this.#hooks.get('execute')!;
    this.#hooks.clear();
    this.pending = this.holding = undefined;
    for (const hook of hooks) if (this.#goesOn(hook.scope)) this.#needs.launch(hook);
    return failures;
  }

  async #inSeries(phase: StartPhase): Promise<unknown[]> {
    const failures: unknown[] = [];
    for (const hook of this.#hooks.get(phase)!) {
      if (!this.#goesOn(hook.scope)) continue;
      await this.#needs.call(hook).catch((error) => {
        this.#needs.markFailed(hook.scope!);
        failures.push(error);
      });
    }
    this.#hooks.delete(phase);
    return failures;
  }

  #stopFailedManualSystems(): void {
    for (const scheduled of this.#manualSystems) if (!this.#goesOn(scheduled.scope)) scheduled.deactivate();
  }

  /** Whether a plugin's start has been cut short by nothing: a failure, its leaving, or the end of the app. */
  #goesOn(scope: Scope | undefined): boolean {
    return mayStart(scope) && !this.#needs.isEnding();
  }

  #runSystemsSoon(): unknown[] {
    try {
      if (this.#needs.canRunSystems()) this.#runSystems();
      else this.#needs.defer(() => this.#runSystems());
      return [];
    } catch (error) {
      return [error];
    }
  }

  #runSystems(): void {
    const due = new Set([...this.#startupSystems].filter(({ scope, active }) => active && mayStart(scope)));
    this.#startupSystems = new Set();
    if (due.size > 0 && !this.#needs.isEnding()) this.#needs.runSystems(due);
  }
}

function mayStart(scope: Scope | undefined): boolean {
  return scope?.state === 'attached' && !scope.hasFailed;
}
