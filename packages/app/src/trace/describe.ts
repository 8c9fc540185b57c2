import type { App } from '../app.js';
import { nameOf, requirements } from '../plugin/plugin.js';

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
    }[];
  }[];
}

/** Describes an app as it is now. */
export function describe({ plugins, schedule }: App): AppDescription {
  return {
    plugins: plugins.all.map((plugin) => ({
      name: plugin.name,
      requires: requirements(plugin),
      built: !plugins.waiting.includes(plugin),
    })),
    stages: Object.values(schedule.stages)
      .flat()
      .map((runner) => ({
        name: runner.stage.name,
        kind: runner.kind,
        systems: runner.order().map(({ system, ticks }) => ({
          name: system.name,
          active: !!ticks,
          sets: schedule.rulesOf(system).inSet.map(nameOf),
        })),
      })),
  };
}
