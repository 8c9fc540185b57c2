// What `reader`, `writer` and `runMain` need of an app beyond its public methods.
// They may come from another installed copy of this package, so they find it under a registered symbol.
import type { EventReader, EventType } from '@orrery/events';
import type { App } from '../app.js';
import { check, twoCopies } from '../errors.js';
import type { Channels } from '../event/channels.js';
import type { EventWriter } from '../event/event-params.js';
import type { Supervision, Supervisor } from '../lifecycle/supervisor.js';
import type { AddedPlugin } from '../plugin/plugin-registry.js';
import type { KeyMatcher } from '../resource/resource-store.js';
import type { SurvivedFailures } from '../runner/survived-failures.js';
import type { Frames } from '../schedule/frames.js';
import type { Stage } from '../schedule/stage.js';
import type { StageRunner } from '../schedule/stage-runner.js';
import type { TaskTie } from '../scope/scopes.js';
import type { ParamBinding } from '../system/param.js';
import type { System } from '../system/system.js';

/** Raise the number when `Internals` changes, so that copies which disagree say so. */
export const INTERNALS: unique symbol = /* @__PURE__ */ Symbol.for('orrery.app.internals.1');

/** The parts of an app that `@orrery/app/hot` looks into. */
export interface Reloading {
  plugins(): readonly AddedPlugin[];
  checkPlugins(): void;
  events(): readonly EventType[];
  stages(): readonly StageRunner[];
  matchKeys(matcher: KeyMatcher): void;
}

/** The methods of an app that only this package calls. */
export interface Internals {
  bindReader<Payload>(type: EventType<Payload>, stage: Stage): ParamBinding<EventReader<Payload>>;
  bindWriter<Payload>(type: EventType<Payload>): ParamBinding<EventWriter<Payload>>;
  supervise(supervisor: Supervisor): Supervision;
  /** Has a task cancelled when the plugin leaves whose code is running. */
  tieTask?(cancel: () => void): TaskTie;
  /** The system that has replaced this one, or else itself. */
  newestOf?(system: System): System;
  /** The late start of a plugin, if any, that a system in one of these stages is waiting for. */
  startAwaitedIn?(stages: readonly Stage[]): Promise<unknown> | undefined;
  /** What `driveFixedSteps` needs. */
  readonly stepping?: { readonly frames: Pick<Frames, 'driver'>; readonly channels: Pick<Channels, 'tap'> };
  /** What a hot reload needs. */
  readonly reloading?: Reloading;
  /** Lets frames go on after a failure, until the function that it returns is called. An older copy lacks it. */
  surviveFailures?(failures: SurvivedFailures): () => void;
}

/** Refuses what is not an app that this copy can work with. */
export function checkApp(app: App): void {
  if (app?.[INTERNALS]) return;
  throw typeof app?.addSystems === 'function' ? twoCopies() : check.badArgument('The app', 'an App', app);
}

/** The internal methods of an app. */
export function internalsOf(app: App): Internals {
  checkApp(app);
  return app[INTERNALS];
}
