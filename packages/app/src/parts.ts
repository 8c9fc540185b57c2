// Makes the parts that stand behind an `App`, and gives each what it needs of the others.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { App } from './app.js';
import type { Internals } from './copies/internals.js';
import { check } from './errors.js';
import { Channels } from './event/channels.js';
import type { AppOptions } from './lifecycle/hooks.js';
import { LateStart, type LateStartNeeds } from './lifecycle/late-start.js';
import { Lifecycle } from './lifecycle/lifecycle.js';
import { markFailed } from './plugin/family.js';
import type { Plugin } from './plugin/plugin.js';
import { PluginChanges } from './plugin/plugin-changes.js';
import { PluginRegistry } from './plugin/plugin-registry.js';
import { ErrorLog } from './report/error-log.js';
import { Ownership } from './resource/ownership.js';
import { ResourceStore } from './resource/resource-store.js';
import { Frames } from './schedule/frames.js';
import { JobQueue } from './schedule/job-queue.js';
import { Schedule } from './schedule/schedule.js';
import { isFixedUpdate } from './schedule/stage.js';
import { Scopes } from './scope/scopes.js';
import { FrameClock } from './time/frame-clock.js';
import { Tracers } from './trace/tracers.js';

/** The parts of one app. Only its `App` holds them all. */
export interface Parts {
  readonly plugins: PluginRegistry;
  readonly changes: PluginChanges;
  readonly scopes: Scopes;
  readonly resources: ResourceStore;
  readonly schedule: Schedule;
  readonly channels: Channels;
  readonly jobs: JobQueue;
  readonly clock: FrameClock;
  readonly frames: Frames;
  readonly lifecycle: Lifecycle;
  readonly errors: ErrorLog;
  readonly tracers: Tracers;
  readonly internals: Internals;
}

/** Makes the parts of an app that is being constructed. */
export function assembleParts(app: App, options: AppOptions | undefined): Parts {
  // These go through the app, so that a subclass which overrides one sees every call.
  const report = (error: unknown): void => app.report(error);
  const track = (work: PromiseLike<unknown>): void => app.track(work);
  const defer = (job: () => unknown): void => app.defer(job);

  const scopes = new Scopes((scope) => changes.endAgain(scope));
  const errors = new ErrorLog(scopes);
  const tracers = new Tracers(scopes, report);
  const jobs = new JobQueue({ report, track });
  const channels = new Channels({ report, track }, tracers, scopes);
  const clock = new FrameClock();
  const ownership: Ownership = new Ownership(
    () => lifecycle.currentPlugin,
    (a, b) => resources.values.areTwins(a, b),
  );
  const resources = new ResourceStore(ownership, scopes, report);
  const plugins = new PluginRegistry({
    scopes,
    report,
    build: (plugin) => resources.loans.hideDuring(() => build(plugin, app)),
  });
  const schedule = new Schedule({ app, scopes, resources, defer, report, track });
  const frames = new Frames({
    stages: schedule.stages,
    clock,
    jobs,
    channels,
    tracers,
    plugins,
    resources,
    scopes,
    report,
  });
  const lifecycle: Lifecycle = new Lifecycle(
    {
      app,
      tracers,
      report,
      scopes,
      checkPlugins: () => plugins.check(),
      runStartupStages: () => app.runStartup(),
      runOneFrame: () => app.update(0),
      runDeferredJobs: () => jobs.drain(),
      closeFrames: () => frames.close(),
      takeNewestOwned: () => ownership.takeNewest(),
    },
    options,
  );
  const lateStartNeeds: LateStartNeeds = {
    isEnding: () => lifecycle.isEnding,
    hasBegun: () => lifecycle.hasBegun,
    call: (hook) => lifecycle.phases.call(hook),
    launch: (hook) => void lifecycle.phases.launch(hook),
    markFailed: (scope) => markFailed(scope, plugins.all),
    defer,
    canRunSystems: () => plugins.isComplete,
    runSystems: (systems) => frames.runLate(systems),
  };
  const changes: PluginChanges = new PluginChanges({
    plugins,
    scopes,
    frames,
    lifecycle,
    report,
    resources: resources.values,
    newStart: () => new LateStart(lateStartNeeds),
  });
  const internals: Internals = {
    tieTask: (cancel) => scopes.tieTask(cancel),
    newestOf: (system) => schedule.newestOf(system),
    startAwaitedIn: (stages) => schedule.startAwaitedIn(stages),
    reloading: {
      plugins: () => plugins.all,
      checkPlugins: () => plugins.check(),
      events: () => channels.types(),
      stages: () => schedule.stages.all(),
      matchKeys: (matcher) => resources.matchKeys(matcher),
    },
    stepping: { frames, channels },
    bindReader: (type, stage) => channels.bindReader(type, isFixedUpdate(stage)),
    bindWriter: (type) => channels.bindWriter(type),
    surviveFailures: (failures) => frames.surviveFailures(failures),
    supervise(supervisor) {
      const supervision = lifecycle.supervise(supervisor);
      const printAsBefore = errors.printWith(supervisor.print);
      return {
        ...supervision,
        release() {
          supervision.release();
          printAsBefore();
        },
      };
    },
  };
  // An app is disposable, but whoever made it stops it, even if a factory hands it to an app as a resource.
  ownership.borrow(app);
  return {
    plugins,
    changes,
    scopes,
    resources,
    schedule,
    channels,
    jobs,
    clock,
    frames,
    lifecycle,
    errors,
    tracers,
    internals,
  };
}

function build(plugin: Plugin, app: App): void {
  const result: unknown = plugin.build(app);
  if (!isPromiseLike(result)) return;
  app.track(result);
  throw check.badArgument('A build', 'synchronous: await in app.onStartup');
}
