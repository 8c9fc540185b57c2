// Builds the result of `app.describe()`: the plugins, stages and systems as plain data.
import { requirements } from '../plugin/plugin.js';
import type { PluginRegistry } from '../plugin/plugin-registry.js';
import type { Schedule } from '../schedule/schedule.js';

/** What an app is made of, as plain data. */
export interface AppDescription {
  /** In the order they were added. One that is not `built` still waits for a requirement. */
  readonly plugins: readonly {
    readonly name: string;
    readonly requires: readonly string[];
    readonly built: boolean;
  }[];
  /** Startup stages, then frame stages, then those that run on request. */
  readonly stages: readonly {
    readonly name: string;
    readonly kind: 'startup' | 'frame' | 'manual';
    /** In the order they run. */
    readonly systems: readonly {
      readonly name: string;
      readonly active: boolean;
      readonly sets: readonly string[];
      /** The message of its latest failure, if it has had one. A system that replaces it starts with none. */
      readonly failure?: string;
    }[];
  }[];
}

/** Describes an app as it is now. */
export function describe(
  plugins: PluginRegistry['all'],
  schedule: Pick<Schedule, 'stages' | 'setsOf'>,
): AppDescription {
  return {
    plugins: plugins.map(({ plugin, state }) => ({
      name: plugin.name,
      requires: requirements(plugin),
      built: state !== 'waiting',
    })),
    stages: schedule.stages.all().map((runner) => ({
      name: runner.stage.name,
      kind: runner.kind,
      systems: runner.order().map(({ system, active, failure }) => ({
        name: system.name,
        active,
        sets: schedule.setsOf(system),
        ...(failure && { failure: failure.message }),
      })),
    })),
  };
}
