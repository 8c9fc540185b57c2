// Makes the parts that stand behind an `App`, and gives each what it needs of the others.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { App } from './app.js';
import type { Internals } from './copies/internals.js';
import { check } from './errors.js';
import { Channels } from './event/channels.js';
import type { AppOptions } from './lifecycle/hooks.js';
import { Lifecycle } from './lifecycle/lifecycle.js';
import type { Plugin } from './plugin/plugin.js';
import { PluginRegistry } from './plugin/plugin-registry.js';
import { ErrorLog } from './report/error-log.js';
import { Ownership } from './resource/ownership.js';
import { ResourceStore } from './resource/resource-store.js';
import { Frames } from './schedule/frames.js';
import { JobQueue } from './schedule/job-queue.js';
import { Schedule } from './schedule/schedule.js';
import { isFixedUpdate } from './schedule/stage.js';
import { FrameClock } from './time/frame-clock.js';
import { Tracers } from './trace/tracers.js';

/** The parts of one app. Only its `App` holds them all. */
export interface Parts {
  readonly plugins: PluginRegistry;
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

  const errors = new ErrorLog();
  const tracers = new Tracers(report);
  const jobs = new JobQueue({ report, track });
  const channels = new Channels({ report, track }, tracers);
  const clock = new FrameClock();
  const plugins = new PluginRegistry((plugin) => build(plugin, app));
  const ownership = new Ownership(() => lifecycle.currentPlugin);
  const resources = new ResourceStore(ownership, report);
  const schedule = new Schedule({ app, resources, defer, report, track });
  const frames = new Frames({
    stages: schedule.stages,
    clock,
    jobs,
    channels,
    tracers,
    plugins,
    resources,
    report,
  });
  const lifecycle: Lifecycle = new Lifecycle(
    {
      app,
      tracers,
      report,
      buildingPlugin: () => plugins.building,
      checkPlugins: () => plugins.check(),
      runStartupStages: () => app.runStartup(),
      runOneFrame: () => app.update(0),
      runDeferredJobs: () => jobs.drain(),
      closeFrames: () => frames.close(),
      takeNewestOwned: () => ownership.takeNewest(),
    },
    options,
  );
  const internals: Internals = {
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
