import type { EventType, SubscribeOptions, Subscriber } from '@orrery/events';
import { check, checkFunction } from './check.js';
import { Events } from './event/events.js';
import { Failures } from './lifecycle/failures.js';
import type { AppOptions, Hook, HookOptions, Runner, ShutdownHook } from './lifecycle/hooks.js';
import { Lifecycle } from './lifecycle/lifecycle.js';
import {
  type ConfiguredPlugin,
  nameOf,
  type Plugin,
  type PluginFactory,
  type PluginHandle,
} from './plugin/plugin.js';
import { Plugins } from './plugin/plugins.js';
import { Resources } from './resource/resources.js';
import { TypeRegistry } from './resource/type-registry.js';
import { Frames } from './schedule/frames.js';
import { Jobs } from './schedule/jobs.js';
import { Schedule } from './schedule/schedule.js';
import { Stage, type StagePosition } from './schedule/stage.js';
import type { ParamBinding } from './system/param.js';
import type { Chain } from './system/rules.js';
import type { System } from './system/system.js';
import { Time } from './time/time.js';
import { type AppDescription, describe } from './trace/describe.js';
import { type Tracer, Tracers } from './trace/tracer.js';

/** Holds plugins, resources, systems and subscribers, and runs them. As a system's parameter, it gives the app. */
export class App extends Resources {
  /** While true, `update` runs nothing, whoever calls it. `step` still does. */
  paused = false;
  /** @internal */ readonly failures = new Failures();
  /** @internal */ readonly jobs: Jobs = new Jobs(this);
  /** @internal */ readonly tracers: Tracers = new Tracers(this);
  /** @internal */ readonly plugins: Plugins = new Plugins(this);
  /** @internal */ readonly schedule: Schedule = new Schedule(this);
  /** @internal */ readonly events = new Events();
  /** @internal What systems sent in this update, in order. */
  readonly outbox: Jobs = new Jobs(this);
  /** @internal */ readonly frames: Frames = new Frames(this);
  /** @internal */ declare readonly lifecycle: Lifecycle;
  #exitCode = 0;

  constructor(options?: AppOptions) {
    super();
    this.lifecycle = new Lifecycle(this, options);
    this.initResources(Time, TypeRegistry).addDefaultStages();
  }

  /** An app with no stages. */
  static empty(options?: AppOptions): App {
    const app = new App(options);
    app.schedule.runners.clear();
    app.schedule.stages.startup = app.schedule.stages.frame = [];
    return app;
  }

  /** Makes `App` a `SystemParam`. */
  static bindParam(app: App): ParamBinding<App> {
    return { get: () => app };
  }

  /** Adds plugins and groups. Each builds as soon as its requirements have. */
  addPlugins(...plugins: readonly (Plugin | Iterable<Plugin>)[]): this {
    this.plugins.add(plugins);
    return this;
  }

  /** Whether a plugin of that name was added, built or not. */
  hasPlugin(plugin: PluginHandle): boolean {
    return this.getPlugins(nameOf(plugin)).length > 0;
  }

  /** The added plugins that a factory made, with their options; or those of a name. */
  getPlugins<Options>(factory: PluginFactory<Options>): ConfiguredPlugin<Options>[];
  getPlugins(plugin: PluginHandle): Plugin[];
  getPlugins(handle: PluginHandle): Plugin[] {
    return this.plugins.all.filter((plugin) =>
      typeof handle === 'function'
        ? (plugin as ConfiguredPlugin<unknown>).factory === handle
        : plugin.name === nameOf(handle),
    );
  }

  /** Adds the stages of `Stage` that the app lacks, after its own. */
  addDefaultStages(): this {
    for (const [index, stage] of Object.values(Stage).entries()) {
      if (!this.schedule.runners.has(stage)) this.schedule.addStage(index < 3 ? 'startup' : 'frame', stage);
    }
    return this;
  }

  /** Adds a stage that runs in every frame; or, if `'manual'`, only on `runStage`. */
  addStage(stage: Stage, position?: StagePosition | 'manual'): this {
    if (position === 'manual') this.schedule.addStage('manual', stage);
    else this.schedule.addStage('frame', stage, position);
    return this;
  }

  /** Adds a stage that runs once, before the first frame. */
  addStartupStage(stage: Stage, position?: StagePosition): this {
    this.schedule.addStage('startup', stage, position);
    return this;
  }

  /** Adds systems and chains to a stage, or none if one is refused. */
  addSystems(stage: Stage, ...systems: readonly (System | Chain)[]): this {
    this.schedule.add(stage, systems);
    return this;
  }

  /** Whether the system is in any stage, active or not. */
  hasSystem(system: System): boolean {
    return this.schedule.entriesOf(system).length > 0;
  }

  /** Removes a system from every stage, at once. Returns whether it was in any. */
  removeSystem(system: System): boolean {
    const entries = this.schedule.entriesOf(system);
    for (const entry of entries) this.schedule.remove(entry);
    return entries.length > 0;
  }

  /** Subscribes to an event, until the `signal` of the options aborts. */
  on<Payload, Data>(
    type: EventType<Payload, Data>,
    subscriber: NoInfer<Subscriber<Payload, Data>>,
    options?: SubscribeOptions,
  ): this {
    this.events.channel(type).on(subscriber as Subscriber<unknown, unknown>, options);
    return this;
  }

  /** Runs an event's subscribers now, and queues it for readers. Rejects if a subscriber fails. */
  emit<Payload, Data>(
    type: EventType<Payload, Data>,
    ...payload: undefined extends Payload ? [payload?: NoInfer<Payload>] : [payload: NoInfer<Payload>]
  ): Promise<Data>;
  emit(type: EventType, payload?: unknown): Promise<unknown> {
    const channel = this.events.channel(type);
    channel.inbox?.queue.send(payload);
    this.tracers.tell('event', type);
    return channel.emit(payload);
  }

  /** Runs one frame, after the startup stages if they have not run. With no delta, it reads the clock. */
  update(deltaSeconds?: number): void {
    this.frames.setDelta(deltaSeconds);
    if (!this.paused) this.frames.frame();
  }

  /** Runs one frame even while `paused`, as long as one fixed step by default. */
  step(deltaSeconds: number = this.resource(Time).fixedDelta): void {
    this.frames.setDelta(deltaSeconds);
    this.frames.frame();
  }

  /** Runs the startup stages, if they have not run, without a frame. */
  runStartup(): void {
    this.frames.startup();
  }

  /** Runs the systems of one stage now. A system must do so through `defer`. */
  runStage(stage: Stage): void {
    this.frames.stage(this.schedule.runner(stage));
  }

  /** Runs a job at the end of this stage, or else at the next stage boundary. A throw is reported. */
  defer(job: () => void): void {
    checkFunction(job, 'A job');
    this.jobs.push(job, undefined);
  }

  /** Makes the app wait for async work before it shuts down, and report its failure. */
  track(work: PromiseLike<unknown>): void {
    void this.lifecycle.track(work, this.failures.report);
  }

  /** Adds an error to `errors` and tells the error handlers. The app goes on. */
  report(error: unknown): void {
    this.failures.report(error);
  }

  /** Adds a handler of reported errors. With none, they are printed. */
  onError(handler: (error: unknown) => void): this {
    checkFunction(handler, 'A handler');
    this.failures.handlers.push(handler);
    return this;
  }

  /** The reported errors, oldest first. */
  errors(): unknown[] {
    return [...this.failures.list];
  }

  /** Returns the reported errors and forgets them. */
  takeErrors(): unknown[] {
    return this.failures.list.splice(0);
  }

  /** Adds a hook that runs before the startup stages, after the hooks before it. */
  onStartup(hook: Hook, options?: HookOptions): this {
    this.lifecycle.add('startup', hook, options);
    return this;
  }

  /** Adds a hook that runs after startup, after the hooks before it. */
  onAnalyze(hook: Hook, options?: HookOptions): this {
    this.lifecycle.add('analyze', hook, options);
    return this;
  }

  /** Adds a hook that runs beside `main` or the runner. */
  onExecute(hook: Hook, options?: HookOptions): this {
    this.lifecycle.add('execute', hook, options);
    return this;
  }

  /** Adds a hook that always runs at the end, before those that were added earlier. */
  onShutdown(hook: ShutdownHook, options?: HookOptions): this {
    this.lifecycle.add('shutdown', hook, options);
    return this;
  }

  /** Sets what `run` executes when it has no `main`. By default that is one frame. */
  setRunner(runner: Runner): this {
    checkFunction(runner, 'A runner');
    this.lifecycle.runner = runner;
    return this;
  }

  /** Goes through every phase. Resolves to the exit code, or rejects with the failure. */
  run(main?: Runner): Promise<number> {
    return this.lifecycle.run(main);
  }

  /** Runs startup and analyze and launches the execute hooks, for a caller that owns the loop. */
  start(): Promise<void> {
    return this.lifecycle.start();
  }

  /** Aborts the app's work and shuts it down. Resolves to the exit code. */
  stop(): Promise<number> {
    return this.lifecycle.stop();
  }

  /** Aborts the app's work and skips to shutdown. A frame in progress finishes. */
  exit(code: number = this.#exitCode): void {
    if (!this.lifecycle.aborted || !this.#exitCode) this.exitCode = code;
    this.lifecycle.abort();
  }

  /** What `run` resolves to, from 0 to 255. Setting it ends nothing. */
  get exitCode(): number {
    return this.#exitCode;
  }

  set exitCode(code: number) {
    check(code === (code & 255), 'An exit code', 'a whole number from 0 to 255');
    this.#exitCode = code;
  }

  /** Aborts when the app is to end, for whatever reason. */
  get signal(): AbortSignal {
    return this.lifecycle.signal;
  }

  /** Adds a tracer, and returns the function that removes it. */
  addTracer(tracer: Tracer): () => void {
    check(tracer && typeof tracer === 'object', 'A tracer', 'an object');
    return this.tracers.add(tracer);
  }

  /** The plugins, stages and order of systems, as data. `toMermaid` draws it. */
  describe(): AppDescription {
    return describe(this);
  }
}
