import { isKey, type Key } from '@orrery/containers';
import type { App } from '../app.js';
import { check, checkFunction } from '../check.js';
import type { Plugin } from '../plugin/plugin.js';
import { stage } from '../schedule/stage.js';
import { system } from '../system/system.js';
import { Time } from '../time/time.js';

/** Options of `subAppPlugin`. */
export interface SubAppOptions {
  /** Copies what the sub-app needs from its parent, before each of its frames. */
  readonly extract?: (parent: App, subApp: App) => void;
}

/** Runs another app after each frame, and starts and stops it with this one. `app.resource(label)` gives it. */
export function subAppPlugin(
  label: Key<App>,
  subApp: App,
  { extract = () => {} }: SubAppOptions = {},
): Plugin {
  check(isKey(label), 'The label of a sub-app', 'a key');
  checkFunction(subApp?.update, 'The update of a sub-app');
  checkFunction(extract, 'extract');
  const { name } = label;
  return {
    name,
    unique: false,
    build(app) {
      check(subApp !== app, 'A sub-app', 'another app');
      const start = stage(`start(${name})`);
      const frame = stage(name);
      app
        .addResource(label, subApp)
        .addStartupStage(start)
        .addStage(frame)
        .addSystems(
          start,
          system(`start ${name}`, {}, () => subApp.runStartup()),
        )
        .addSystems(
          frame,
          system(`extract ${name}`, {}, () => extract(app, subApp)),
          system(`update ${name}`, { time: Time }, ({ time }) => {
            if (!subApp.signal.aborted) subApp.update(time.realDelta);
          }),
        )
        .addSession({ name, startup: () => subApp.start(), shutdown: () => subApp.stop() });
      subApp.onError((error) => app.report(error));
      subApp.signal.addEventListener('abort', () => app.exit(subApp.exitCode || app.exitCode));
      app.signal.addEventListener('abort', () => subApp.exit());
    },
  };
}
