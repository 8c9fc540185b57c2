// The public face of an app. Each method hands over to one of the parts that `parts.ts` makes.
import type { Key, TypeKey } from '@orrery/containers';
import type { EventType, SubscribeOptions, Subscriber } from '@orrery/events';
import { INTERNALS, type Internals } from './copies/internals.js';
import { check } from './errors.js';
import type { AppOptions, Hook, HookOptions, Runner, ShutdownHook } from './lifecycle/hooks.js';
import { hooksOf, type Session } from './lifecycle/session.js';
import { assembleParts, type Parts } from './parts.js';
import type { ConfiguredPlugin, Plugin, PluginFactory, PluginHandle } from './plugin/plugin.js';
import type { ResourceEntries } from './resource/resource-store.js';
import { type NamedType, TypeRegistry } from './resource/type-registry.js';
import type { ActivateOptions } from './schedule/activation.js';
import type { Stage, StagePosition } from './schedule/stage.js';
import type { Place } from './scope/place.js';
import { toRegistration, type Undo } from './scope/undo.js';
import type { ParamBinding } from './system/param.js';
import type { Chain, ScheduleOptions, SystemSet } from './system/rules.js';
import type { System } from './system/system.js';
import { Time } from './time/time.js';
import { type AppDescription, describe } from './trace/describe.js';
import type { Tracer } from './trace/tracer.js';

/**
 * Holds plugins, resources, systems and subscribers, and runs them. As a system's parameter, it gives the app.
 *
 * @example
 * ```ts
 * import { App, Stage, system } from '@orrery/app';
 *
 * const app = new App().addSystems(Stage.Update, system('greet', {}, () => console.log('hello')));
 * await app.run();
 * ```
 */
export class App {
  /** While true, `update` runs nothing, whoever calls it. `step` still does. */
  paused = false;
  readonly #parts: Parts;

  constructor(options?: AppOptions) {
    this.#parts = assembleParts(this, options);
    this.initResource(Time).initResource(TypeRegistry, () => new TypeRegistry().follow(this.#parts.scopes));
    this.addDefaultStages();
  }

  /** An app with no stages. */
  static empty(options?: AppOptions): App {
    const app = new App(options);
    app.#parts.schedule.stages.clear();
    return app;
  }

  /** Makes `App` a `SystemParam`. */
  static bindParam(app: App): ParamBinding<App> {
    return { get: () => app };
  }

  /** Adds plugins and groups. Each builds as soon as its requirements have, and in a running app then starts. */
  addPlugins(...plugins: readonly (Plugin | Iterable<Plugin>)[]): this {
    this.#parts.changes.add(plugins);
    return this;
  }

  /** Undoes all that a plugin has registered, and resolves when it has shut down. Refused if another requires it. */
  removePlugin(plugin: PluginHandle): Promise<void> {
    return this.#parts.changes.remove(plugin);
  }

  /** Builds a plugin in place of its namesake. Resources keep their values. If the build throws, nothing changes. */
  replacePlugin(plugin: Plugin): Promise<void> {
    return this.#parts.changes.replace(plugin);
  }

  /** Has something undone when the plugin leaves that is building or starting now. Returns the function that forgets it. */
  addUndo(undo: Undo | (() => unknown)): () => void {
    return this.#parts.scopes.own(toRegistration(undo));
  }

  /** The name of the plugin that `addUndo` would serve now, if any. */
  get currentPlugin(): string | undefined {
    return this.#parts.scopes.current?.name;
  }

  /** Runs `work` now and returns its result. What it registers is no plugin's, whichever is building or starting. */
  outsidePlugins<T>(work: () => T): T {
    const what = 'The work of outsidePlugins';
    check.syncFunction(what, work);
    return check.syncResult(what, this.#parts.scopes.outside(work));
  }

  /** The place of what is being registered now, for a list whose order is to outlast `replacePlugin`. */
  nextPlace(): Place {
    return this.#parts.scopes.nextPlace();
  }

  /** Whether a plugin of that name was added, built or not. */
  hasPlugin(plugin: PluginHandle): boolean {
    return this.#parts.plugins.has(plugin);
  }

  /** The added plugins that a factory made, with their options; or those of a name. */
  getPlugins<Options>(factory: PluginFactory<Options>): ConfiguredPlugin<Options>[];
  getPlugins(plugin: PluginHandle): Plugin[];
  getPlugins(handle: PluginHandle): Plugin[] {
    return this.#parts.plugins.find(handle);
  }

  /** Stores a resource, in place of any other. The caller keeps the duty to dispose it. */
  insertResource<T>(key: TypeKey<T>, value: NoInfer<T>): this {
    this.#parts.resources.insert(key, value);
    return this;
  }

  /** Inserts several `[key, value]` pairs, or none if one is refused. */
  insertResources<T extends unknown[]>(...entries: ResourceEntries<T>): this {
    this.#parts.resources.insertAll(entries);
    return this;
  }

  /** Inserts a resource, and refuses to replace one. */
  addResource<T>(key: TypeKey<T>, value: NoInfer<T>): this {
    this.#parts.resources.add(key, value);
    return this;
  }

  /**
   * Makes an absent resource from the key's default, its class or a factory. Shutdown disposes it,
   * unless the factory only handed on a value that an app already held.
   */
  initResource<T>(key: Key<T> | (new () => T)): this;
  initResource<T>(key: TypeKey<T>, factory: (app: this) => NoInfer<T>): this;
  initResource<T>(key: TypeKey<T>, factory?: (app: this) => T): this {
    this.#parts.resources.init(key, factory, this);
    return this;
  }

  /** Calls `initResource` for each key. */
  initResources(...keys: readonly (Key<unknown> | (new () => unknown))[]): this {
    for (const key of keys) this.initResource(key);
    return this;
  }

  /** Takes a resource out and returns it. The app no longer disposes it. */
  removeResource<T>(key: TypeKey<T>): T | undefined {
    return this.#parts.resources.remove(key);
  }

  /** Whether the resource is there. */
  hasResource(key: TypeKey): boolean {
    return this.#parts.resources.values.has(key);
  }

  /** A resource. Throws if it is absent. */
  resource<T>(key: TypeKey<T>): T {
    return this.#parts.resources.require(key);
  }

  /** A resource, or `undefined`. */
  findResource<T>(key: TypeKey<T>): T | undefined {
    return this.#parts.resources.values.find(key);
  }

  /** Every resource with its key, in the order they were inserted. */
  resources(): [key: TypeKey, value: unknown][] {
    return this.#parts.resources.values.entries();
  }

  /** Adds types to the `TypeRegistry`. */
  registerType(...types: readonly NamedType[]): this {
    for (const type of types) this.resource(TypeRegistry).register(type);
    return this;
  }

  /** Adds the stages of `Stage` that the app lacks, after its own. */
  addDefaultStages(): this {
    this.#parts.schedule.stages.addDefaults();
    return this;
  }

  /** Adds a stage that runs in every frame; or, if `'manual'`, only on `runStage`. */
  addStage(stage: Stage, position?: StagePosition | 'manual'): this {
    if (position === 'manual') this.#parts.schedule.stages.add('manual', stage);
    else this.#parts.schedule.stages.add('frame', stage, position);
    return this;
  }

  /** Adds a stage that runs once, before the first frame. */
  addStartupStage(stage: Stage, position?: StagePosition): this {
    this.#parts.schedule.stages.add('startup', stage, position);
    return this;
  }

  /** Adds systems and chains to a stage, or none if one is refused. */
  addSystems(stage: Stage, ...systems: readonly (System | Chain)[]): this {
    this.#parts.schedule.add(stage, systems);
    return this;
  }

  /** Whether the system is in any stage, active or not. */
  hasSystem(system: System): boolean {
    return this.#parts.schedule.has(system);
  }

  /** Removes a system from every stage, at once. Returns whether it was in any. */
  removeSystem(system: System): boolean {
    return this.#parts.schedule.remove(system);
  }

  /** Lets a system run from the next pass of each stage that it is in, for good or for some ticks. */
  activateSystem(system: System, options?: ActivateOptions): this {
    this.#parts.schedule.activate(system, options);
    return this;
  }

  /** Stops a system from running, at once. It keeps its place and its state. */
  deactivateSystem(system: System): this {
    this.#parts.schedule.deactivate(system);
    return this;
  }

  /** Gives a system or a set more rules than it was defined with, in this app only. */
  configureSystems(target: System | SystemSet, options: ScheduleOptions): this {
    this.#parts.schedule.configure(target, options);
    return this;
  }

  /** Subscribes to an event, until the `signal` of the options aborts. */
  on<Payload, Data>(
    type: EventType<Payload, Data>,
    subscriber: NoInfer<Subscriber<Payload, Data>>,
    options?: SubscribeOptions,
  ): this {
    this.#parts.channels.subscribe(type, subscriber as Subscriber<unknown, unknown>, options);
    return this;
  }

  /** Runs an event's subscribers now, and queues it for readers. Rejects if a subscriber fails. */
  emit<Payload, Data>(
    type: EventType<Payload, Data>,
    ...payload: undefined extends Payload ? [payload?: NoInfer<Payload>] : [payload: NoInfer<Payload>]
  ): Promise<Data>;
  emit(type: EventType, payload?: unknown): Promise<unknown> {
    return this.#parts.channels.emit(type, payload);
  }

  /** Whether an event has a subscriber, or a system that reads it. */
  hasListeners(type: EventType): boolean {
    return this.#parts.channels.hasListeners(type);
  }

  /** Discards the events that systems have yet to read, and those from systems that subscribers have yet to hear. */
  dropEvents(): void {
    this.#parts.channels.drop();
  }

  /** Runs one frame, after the startup stages if they have not run. With no delta, it reads the clock. */
  update(deltaSeconds?: number): void {
    this.#parts.clock.set(deltaSeconds);
    if (!this.paused) this.#parts.frames.runFrame();
  }

  /** Runs one frame even while `paused`, as long as one fixed step by default. */
  step(deltaSeconds: number = this.resource(Time).fixedDelta): void {
    this.#parts.clock.set(deltaSeconds);
    this.#parts.frames.runFrame();
  }

  /** Runs the startup stages, if they have not run, without a frame. */
  runStartup(): void {
    this.#parts.frames.runStartup();
  }

  /** Runs the systems of one stage now. A system must do so through `defer`. */
  runStage(stage: Stage): void {
    this.#parts.frames.runStage(stage);
  }

  /** Runs a job at the end of this stage, or else at the next stage boundary. A throw is reported. */
  defer(job: () => void): void {
    check.function('A job', job);
    this.#parts.jobs.push(job, undefined);
  }

  /** Makes the app wait for async work before it shuts down, and report its failure. */
  track(work: PromiseLike<unknown>): void {
    this.#parts.lifecycle.track(work);
  }

  /**
   * Marks work that one of your shutdown hooks will wait for, such as a request that it drains, and settles as that
   * work does. If the work awaits `stop()`, the call then resolves at once instead of waiting for the hook.
   */
  neededByShutdown<T>(work: PromiseLike<T>): Promise<T> {
    return this.#parts.lifecycle.neededByShutdown(work);
  }

  /** Adds an error to `errors` and tells the error handlers. The app goes on. */
  report(error: unknown): void {
    if (!this.#parts.lifecycle.endQuietlyOn(error)) this.#parts.errors.add(error);
  }

  /** Adds a handler of reported errors. With none, they are printed. */
  onError(handler: (error: unknown) => void): this {
    this.#parts.errors.addHandler(handler);
    return this;
  }

  /** The reported errors, oldest first. */
  errors(): unknown[] {
    return this.#parts.errors.list();
  }

  /** Returns the reported errors and forgets them. */
  takeErrors(): unknown[] {
    return this.#parts.errors.take();
  }

  /** Adds a hook that runs before the startup stages, after the hooks before it. */
  onStartup(hook: Hook, options?: HookOptions): this {
    this.#parts.lifecycle.addHook('startup', hook, options);
    return this;
  }

  /** Adds a hook that runs after startup, after the hooks before it. */
  onAnalyze(hook: Hook, options?: HookOptions): this {
    this.#parts.lifecycle.addHook('analyze', hook, options);
    return this;
  }

  /** Adds a hook that runs beside `main` or the runner. */
  onExecute(hook: Hook, options?: HookOptions): this {
    this.#parts.lifecycle.addHook('execute', hook, options);
    return this;
  }

  /** Adds a hook that always runs at the end, before those that were added earlier. */
  onShutdown(hook: ShutdownHook, options?: HookOptions): this {
    this.#parts.lifecycle.addHook('shutdown', hook, options);
    return this;
  }

  /** Adds an object's `startup`, `analyze`, `execute` and `shutdown` methods as hooks, and returns it. */
  addSession<S extends object>(session: S & Session & ThisType<S>): S {
    for (const hook of hooksOf(session)) this.#parts.lifecycle.addHook(...hook);
    return session;
  }

  /** Sets what `run` executes when it has no `main`. By default that is one frame. */
  setRunner(runner: Runner): this {
    this.#parts.lifecycle.setRunner(runner);
    return this;
  }

  /** Goes through every phase. Resolves to the exit code, or rejects with the failure. */
  run(main?: Runner): Promise<number> {
    return this.#parts.lifecycle.run(main);
  }

  /** Runs startup and analyze and launches the execute hooks, for a caller that owns the loop. */
  start(): Promise<void> {
    return this.#parts.lifecycle.start();
  }

  /** Aborts the app's work and shuts it down. Resolves to the exit code. Work of the app may await it too. */
  stop(): Promise<number> {
    return this.#parts.lifecycle.stop();
  }

  /** Stops the app, for `await using`. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
  }

  /** Aborts the app's work and skips to shutdown. A frame in progress finishes. */
  exit(code: number = this.exitCode): void {
    this.#parts.lifecycle.exit(code);
  }

  /** What `run` resolves to, from 0 to 255. Setting it ends nothing. */
  get exitCode(): number {
    return this.#parts.lifecycle.exitCode;
  }

  set exitCode(code: number) {
    this.#parts.lifecycle.setExitCode(code);
  }

  /** Aborts when the app is to end, for whatever reason. */
  get signal(): AbortSignal {
    return this.#parts.lifecycle.signal;
  }

  /** Adds a tracer, and returns the function that removes it. */
  addTracer(tracer: Tracer): () => void {
    return this.#parts.tracers.add(tracer);
  }

  /** The plugins, stages and order of systems, as data. `toMermaid` draws it. */
  describe(): AppDescription {
    return describe(this.#parts.plugins.all, this.#parts.schedule);
  }

  /** @internal */
  get [INTERNALS](): Internals {
    return this.#parts.internals;
  }
}
