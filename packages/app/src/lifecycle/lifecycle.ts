import type { App } from '../app.js';
import { check, checkFunction, optionsOf } from '../check.js';
import { hookTimeout, tooLate } from '../errors.js';
import type { AppOptions, Failure, HookOptions, Phase, Runner, ShutdownHook } from './hooks.js';
import { within } from './within.js';

interface Step {
  readonly run: ShutdownHook;
  readonly name: string;
  readonly timeout: number;
}

/** Takes one app through its phases, once. */
export class Lifecycle {
  declare runner: Runner | undefined;
  aborted = false;
  /** Whether shutdown went on without work that would not end. */
  abandoned = false;
  /** Hooks and tracked work that have not ended. These promises never reject. */
  readonly #pending = new Set<Promise<void>>();
  /** In the order of the phases. */
  readonly #steps: Record<Phase, Step[]> = { startup: [], analyze: [], execute: [], shutdown: [] };
  readonly #failures: Failure[] = [];
  readonly #app: App;
  readonly #gracePeriod: number;
  readonly #shutdownTimeout: number;
  #phase: Phase = 'startup';
  /** How many phases take no more hooks. */
  #closed = 0;
  #controller: AbortController | undefined;
  #onAbort: (() => void) | undefined;
  readonly #abortion = new Promise<void>((resolve) => {
    this.#onAbort = resolve;
  });
  #ended: Promise<void> | undefined;
  /** Whether a caller of `run`, `start` or `stop` gets the failures. */
  #claimed = false;

  constructor(app: App, options?: AppOptions) {
    const { gracePeriod = 1000, shutdownTimeout = 10_000 } = optionsOf(
      options,
      'gracePeriod',
      'shutdownTimeout',
    );
    check(gracePeriod >= 0 && shutdownTimeout >= 0, 'A timeout', '0 or more');
    this.#app = app;
    this.#gracePeriod = gracePeriod;
    this.#shutdownTimeout = shutdownTimeout;
  }

  /** Made on demand: loading `AbortController` is a fair part of an empty app's start-up. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.aborted) this.#controller.abort();
    return this.#controller.signal;
  }

  add(phase: Phase, run: ShutdownHook, options?: HookOptions): void {
    const { name, timeout = Infinity } = optionsOf(options, 'name', 'timeout');
    checkFunction(run, 'A hook');
    check(timeout >= 0, 'A timeout', '0 or more');
    if (Object.keys(this.#steps).indexOf(phase) < this.#closed) throw tooLate(`add a ${phase} hook`, phase);
    const steps = this.#steps[phase];
    steps.push({ run, name: name || run.name || `${phase} ${steps.length + 1}`, timeout });
  }

  abort(): void {
    this.aborted = true;
    this.#controller?.abort();
    this.#onAbort!();
  }

  /** Ends the app with an error. Once it has ended, the error is reported instead. */
  readonly fail = (error: unknown): void => {
    if (this.#failures.some((failure) => failure.error === error)) return;
    if (this.#closed > 3) this.#app.report(error);
    else this.#failures.push({ error, phase: this.#phase });
    this.#app.exitCode ||= 1;
    this.abort();
  };

  track(work: PromiseLike<unknown>, onError: (error: unknown) => void): Promise<void> {
    const tracked: Promise<void> = Promise.resolve(work)
      .then(undefined, (error) => this.#isAbort(error) || onError(error))
      .then(() => void this.#pending.delete(tracked));
    this.#pending.add(tracked);
    return tracked;
  }

  async run(main?: Runner): Promise<number> {
    if (main !== undefined) checkFunction(main, 'main');
    this.#begin(async () => {
      const app = this.#app;
      const runner = main ?? this.runner;
      if (!runner) return app.update(0);
      const code = await this.#wrap(main ? 'main' : 'runner', () => runner(app, this.signal));
      if (typeof code === 'number' && !this.aborted) app.exitCode = code;
    });
    return this.#outcome();
  }

  async start(): Promise<void> {
    await new Promise<void>((started) => {
      this.#begin(() => {
        started();
        return this.#abortion;
      });
      void this.#abortion.then(started);
    });
    if (this.aborted) await this.#outcome();
  }

  stop(): Promise<number> {
    this.abort();
    if (!this.#ended) this.#begin(async () => {});
    return this.#outcome();
  }

  #begin(foreground: () => Promise<void>): void {
    if (this.#ended) throw tooLate('start the app', 'start or stop');
    // A turn later, so that a hook which calls `stop` finds the app begun.
    this.#ended = Promise.resolve().then(() => this.#live(foreground));
  }

  async #outcome(): Promise<number> {
    const first = !this.#claimed;
    this.#claimed = true;
    await this.#ended;
    if (first && this.#failures.length) throw this.#combined();
    return this.#app.exitCode;
  }

  #combined(): unknown {
    const errors = this.#failures.map(({ error }) => error);
    return errors.length > 1 ? new AggregateError(errors, 'The app failed with several errors.') : errors[0];
  }

  async #live(foreground: () => Promise<void>): Promise<void> {
    const app = this.#app;
    await this.#enter('startup', async () => {
      app.plugins.check();
      await this.#inSeries();
      if (!this.aborted) app.runStartup();
    });
    await this.#enter('analyze', () => this.#inSeries());
    await this.#enter('execute', async () => {
      this.#closed = 3;
      for (const step of this.#steps.execute) if (!this.aborted) void this.#launch(step);
      if (!this.aborted) void this.track(foreground(), this.fail);
      await Promise.race([this.#idle(), this.#abortion]);
    });
    this.#closed = 3;
    this.abort();
    await this.#settle();
    await this.#shutDown();
    this.#closed = 4;
    if (!this.#claimed && this.#failures.length) app.report(this.#combined());
  }

  async #enter(phase: Phase, work: () => Promise<void>): Promise<void> {
    if (this.aborted && phase !== 'shutdown') return;
    this.#phase = phase;
    const before = this.#failures.length;
    const traced = this.#app.tracers.wrap('phase', phase, async () => {
      await work().catch(this.fail);
      if (this.#failures[before]) throw this.#failures[before].error;
    });
    await traced.catch(this.fail);
  }

  async #idle(): Promise<void> {
    while (this.#pending.size) await Promise.all(this.#pending);
  }

  /** Gives the work that is left its grace period, and then waits for it no more. */
  async #settle(): Promise<void> {
    if (!this.#pending.size || (await within(this.#gracePeriod, this.#idle()))) return;
    this.abandoned = true;
    this.#pending.clear();
  }

  async #inSeries(): Promise<void> {
    for (const step of this.#steps[this.#phase]) {
      if (!this.aborted) await Promise.race([this.#launch(step), this.#abortion]);
    }
    this.#closed++;
  }

  #launch(step: Step): Promise<void> {
    return this.track(this.#call(step, this.signal, step.timeout), this.fail);
  }

  async #call({ run, name }: Step, signal: AbortSignal, ms: number): Promise<void> {
    const phase = this.#phase;
    await this.#wrap(name, async () => {
      const work = Promise.resolve(run(this.#app, signal, this.#failures[0]));
      if (await within(ms, work)) return;
      this.abandoned = true;
      work.catch((error) => this.#isAbort(error) || this.fail(error));
      throw hookTimeout(phase, name, ms);
    });
  }

  async #wrap(name: string, work: () => unknown): Promise<unknown> {
    let result: unknown;
    await this.#app.tracers.wrap('hook', name, async () => {
      try {
        result = await work();
      } catch (error) {
        // The app's abort is no reason for a shutdown hook to give up.
        if (this.#phase === 'shutdown' || !this.#isAbort(error)) throw error;
      }
    });
    return result;
  }

  /** Rejecting with the abort is how work obeys it. */
  #isAbort(error: unknown): boolean {
    return this.aborted && (error as Error | undefined)?.name === 'AbortError';
  }

  async #shutDown(): Promise<void> {
    const app = this.#app;
    const steps = this.#steps.shutdown;
    const deadline = Date.now() + this.#shutdownTimeout;
    // Past the deadline, each step is still called, but has only until the next timer.
    const unwind = async (): Promise<void> => {
      for (let step = steps.pop(); step; step = steps.pop()) {
        const controller = new AbortController();
        const ms = Math.max(Math.min(step.timeout, deadline - Date.now()), 0);
        await this.#call(step, controller.signal, ms).catch((error) => {
          this.fail(error);
          controller.abort();
        });
      }
    };
    await this.#enter('shutdown', async () => {
      app.jobs.drain();
      await this.#settle();
      await unwind();
      app.jobs.drain();
      app.outbox.drain();
      app.frames.closed = true;
      for (const { entries } of app.schedule.runners.values()) {
        for (const entry of entries.values()) entry.release();
      }
      app.jobs.drain();
      await this.#settle();
    });
    // Outside the phase, so that a resource can flush the trace of the whole run.
    for (const [owned, { name }] of app.owned) {
      const value = owned as Partial<Disposable & AsyncDisposable> | undefined;
      const dispose = value?.[Symbol.asyncDispose] ?? value?.[Symbol.dispose];
      if (dispose) this.add('shutdown', () => dispose.call(value), { name: `dispose ${name}` });
    }
    await unwind();
    for (const tracer of app.tracers.all)
      await this.track((async () => tracer.close?.())(), app.failures.report);
  }
}
