// The life of an app, behind `run`, `start`, `stop` and `exit`. `#goThroughPhases` is the outline.
import type { App } from '../app.js';
import { toMilliseconds } from '../arguments.js';
import { check, tooLate } from '../errors.js';
import type { OwnedValue } from '../resource/ownership.js';
import type { Departure } from '../scope/departure.js';
import { PlacedList } from '../scope/placed-list.js';
import type { Scopes } from '../scope/scopes.js';
import type { Tracers } from '../trace/tracers.js';
import { Abort } from './abort.js';
import { ExitCode } from './exit-code.js';
import { type Claim, Failures } from './failures.js';
import { HookCaller } from './hook-caller.js';
import { type AddedHook, HookLists } from './hook-lists.js';
import type { AppOptions, HookOptions, Phase, Runner, ShutdownHook } from './hooks.js';
import { InnerStops } from './inner-stops.js';
import { PendingWork } from './pending-work.js';
import { Phases } from './phases.js';
import { seeOff } from './see-off.js';
import { Shutdown } from './shutdown.js';
import type { Supervision, Supervisor } from './supervisor.js';

interface Needs {
  /** Only handed on, to hooks and runners. */
  readonly app: App;
  readonly tracers: Pick<Tracers, 'wrap' | 'close'>;
  readonly scopes: Scopes;
  report(error: unknown): void;
  checkPlugins(): void;
  runStartupStages(): void;
  runOneFrame(): void;
  runDeferredJobs(): void;
  closeFrames(): void;
  takeNewestOwned(): OwnedValue | undefined;
}

/** Takes one app from `new` through its phases to `ended`, once: `run`, `start`, `stop` and `exit`. */
export class Lifecycle {
  readonly phases: Phases;
  readonly #needs: Needs;
  readonly #abort = new Abort();
  readonly #exitCode = new ExitCode(this.#abort);
  readonly #failures = new Failures();
  readonly #hooks: HookLists;
  readonly #departures = new Set<Promise<void>>();
  readonly #limits: { readonly gracePeriod: number; readonly shutdownTimeout: number };
  readonly #innerStops = new InnerStops();
  readonly #pending: PendingWork;
  readonly #caller: HookCaller;
  readonly #shutdown: Shutdown;
  #state: 'new' | Phase | 'ended' = 'new';
  /** Resolves when the state is `ended`. Until the app begins, there is nothing to wait for. */
  #whenEnded = Promise.resolve();
  readonly #runners: PlacedList<Runner>;
  #supervisor: Supervisor | undefined;

  constructor(needs: Needs, options: AppOptions | undefined) {
    const given = check.options('App', options, ['gracePeriod', 'shutdownTimeout']);
    const gracePeriod = toMilliseconds('The gracePeriod', given.gracePeriod, 1000);
    const shutdownTimeout = toMilliseconds('The shutdownTimeout', given.shutdownTimeout, 10_000);
    const {
      app,
      scopes,
      tracers,
      report,
      checkPlugins,
      runStartupStages,
      runDeferredJobs,
      closeFrames,
      takeNewestOwned,
    } = needs;
    const [abort, departures, innerStops, fail] = [
      this.#abort,
      this.#departures,
      this.#innerStops,
      this.#fail,
    ];
    const hooks = new HookLists(scopes);
    const invoke = ({ run }: AddedHook, signal: AbortSignal) => run(app, signal, this.#failures.at(0));
    const pending = new PendingWork(gracePeriod);
    const caller = new HookCaller({ abort, pending, innerStops, tracers, scopes, invoke, fail });
    this.#needs = needs;
    this.#hooks = hooks;
    this.#runners = new PlacedList(scopes);
    this.#limits = { gracePeriod, shutdownTimeout };
    this.#pending = pending;
    this.#caller = caller;
    this.phases = new Phases({ abort, hooks, caller, pending, checkPlugins, runStartupStages, fail, report });
    this.#shutdown = new Shutdown(
      {
        hooks,
        caller,
        pending,
        innerStops,
        tracers,
        departures,
        runDeferredJobs,
        closeFrames,
        takeNewestOwned,
        fail,
      },
      shutdownTimeout,
    );
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  get exitCode(): number {
    return this.#exitCode.value;
  }

  /** The plugin whose `build` or hook is running. What is added now is that plugin's. */
  get currentPlugin(): string | undefined {
    return this.#needs.scopes.current?.name ?? this.#caller.runningPlugin;
  }

  get hasBegun(): boolean {
    return this.#state !== 'new';
  }

  get isEnding(): boolean {
    return this.#abort.requested;
  }

  get isShuttingDown(): boolean {
    return this.#state === 'shutdown' || this.#state === 'ended';
  }

  /** Shuts down plugins that have left. The app's own shutdown waits for that. */
  seeOff(departure: Departure): Promise<void> {
    const ended: Promise<void> = seeOff(departure, { caller: this.#caller, ...this.#limits }).then(
      () => void this.#departures.delete(ended),
    );
    this.#departures.add(ended);
    return ended;
  }

  setExitCode(code: number): void {
    this.#exitCode.set(code);
  }

  setRunner(runner: Runner): void {
    check.function('A runner', runner);
    this.#runners.add(runner);
  }

  addHook(phase: Phase, hook: ShutdownHook, options: HookOptions | undefined): void {
    this.#hooks.add(phase, hook, options, this.currentPlugin);
  }

  track(work: PromiseLike<unknown>): void {
    const onError = (error: unknown): void => {
      if (!this.#abort.explains(error)) this.#needs.report(error);
    };
    const reported = Promise.resolve(work).then(undefined, onError);
    void this.#pending.add(this.#innerStops.skippable(reported, onError), onError);
  }

  neededByShutdown<T>(work: PromiseLike<T>): Promise<T> {
    return this.#innerStops.essential(work);
  }

  /** Whether work that was given to `neededByShutdown` awaits the caller, as far as can be seen before `ended`. */
  isCallerNeeded(ended: Promise<unknown>): Promise<boolean> {
    return this.#innerStops.isCallerEssential(ended);
  }

  supervise(supervisor: Supervisor): Supervision {
    this.#supervisor = supervisor;
    return {
      fail: this.#fail,
      leftWorkBehind: () => this.#pending.leftBehind,
      release: () => {
        this.#supervisor = undefined;
      },
    };
  }

  async run(main: Runner | undefined): Promise<number> {
    if (main !== undefined) check.function('The main function', main);
    this.#begin(() => this.#runMain(main));
    const claim = this.#failures.claim();
    await this.#whenEnded;
    // A `main` that awaited `stop` only resumes now, and may yet return a code.
    for (const work of this.#innerStops.takeSkipped()) void this.#pending.add(work, this.#fail);
    await this.#pending.windDown();
    return this.#outcome(claim);
  }

  async start(): Promise<void> {
    const { whenRequested } = this.#abort;
    await new Promise<void>((started) => {
      this.#begin(() => {
        started();
        return whenRequested;
      });
      void whenRequested.then(started);
    });
    if (this.#abort.requested) await this.#outcome(this.#failures.claim());
  }

  async stop(): Promise<number> {
    this.#abort.request();
    if (this.#state === 'new') this.#begin(async () => {});
    const claim = this.#failures.claim();
    const caller = await this.#innerStops.identifyCaller(this.#whenEnded);
    if (caller === 'outside') return this.#outcome(claim);
    // Thrown at work of the app, the failures would only come back to the app.
    claim.withdraw();
    if (caller === 'skipped') await this.#whenEnded;
    return this.exitCode;
  }

  exit(code: number): void {
    this.#exitCode.setByExit(code);
    this.#abort.request();
  }

  /** Ends the app without a failure, if its supervisor takes the error to ask for no more. Returns whether it did. */
  endQuietlyOn(error: unknown): boolean {
    if (!this.#supervisor?.endsQuietly(error)) return false;
    this.#abort.request();
    return true;
  }

  #begin(foreground: () => Promise<void>): void {
    if (this.#state !== 'new') throw tooLate('start the app', 'start or stop');
    this.#state = 'startup';
    // No hook runs before this assignment is done, since one that calls `stop` needs the promise.
    this.#whenEnded = Promise.resolve().then(() => this.#goThroughPhases(foreground));
  }

  async #goThroughPhases(foreground: () => Promise<void>): Promise<void> {
    await this.#enter('startup', () => this.phases.startup());
    await this.#enter('analyze', () => this.phases.analyze());
    await this.#enter('execute', () => this.phases.execute(foreground));
    this.#hooks.closeThrough('execute');
    this.#abort.request();
    await this.#pending.windDown();
    await this.#enter('shutdown', () => this.#shutdown.runPhase());
    // Outside the phase's trace, so that a resource can flush the trace of the whole run.
    await this.#shutdown.dispose();
    this.#hooks.closeThrough('shutdown');
    this.#state = 'ended';
    if (this.#failures.unclaimed) this.#needs.report(this.#failures.combined());
  }

  /** Runs a phase inside its trace, which ends with the first failure that the phase had. */
  async #enter(phase: Phase, work: () => Promise<void>): Promise<void> {
    if (this.#abort.requested && phase !== 'shutdown') return;
    this.#state = phase;
    const failuresBefore = this.#failures.count;
    const traced = this.#needs.tracers.wrap('phase', phase, async () => {
      await work().catch(this.#fail);
      const failure = this.#failures.at(failuresBefore);
      if (failure) throw failure.error;
    });
    await traced.catch(this.#fail);
  }

  async #runMain(main: Runner | undefined): Promise<void> {
    const runner = main ?? this.#runners.items.at(-1);
    if (!runner) return this.#needs.runOneFrame();
    const run = async (app: App, signal: AbortSignal): Promise<void> => {
      const code = await runner(app, signal);
      if (typeof code === 'number') this.#exitCode.setByMain(code);
    };
    const name = main ? 'main' : 'runner';
    await this.#caller.call(
      { phase: 'execute', run, name, timeout: Infinity, plugin: undefined },
      this.signal,
    );
  }

  async #outcome(claim: Claim): Promise<number> {
    await this.#whenEnded;
    claim.settle();
    return this.exitCode;
  }

  /** Ends the app with an error. Once it has ended, the error is reported instead. */
  readonly #fail = (error: unknown): void => {
    if (this.#failures.has(error) || this.endQuietlyOn(error)) return;
    if (this.#state === 'ended') this.#needs.report(error);
    else this.#failures.add(error, this.#state === 'new' ? 'startup' : this.#state);
    this.#exitCode.setByFailure();
    this.#abort.request();
  };
}
