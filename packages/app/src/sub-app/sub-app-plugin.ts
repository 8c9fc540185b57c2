// Runs one app inside another.
import { isKey, type Key } from '@orrery/containers';
import type { App } from '../app.js';
import { check } from '../errors.js';
import type { Plugin } from '../plugin/plugin.js';
import { startsAnew } from '../schedule/scheduled-system.js';
import { stage } from '../schedule/stage.js';
import { system } from '../system/system.js';
import { Time } from '../time/time.js';
import { Tie } from './tie.js';

/** A replacement of the plugin that has the same sub-app goes on with its tie. */
const ties = /* @__PURE__ */ new WeakMap<App, Tie>();

/** Options of `subAppPlugin`. */
export interface SubAppOptions {
  /** Copies what the sub-app needs from its parent, before each of its frames. */
  readonly extract?: (parent: App, subApp: App) => void;
}

/**
 * Runs another app after each frame, and starts and stops it with this one. `app.resource(label)` gives it.
 *
 * @example
 * ```ts
 * import { App, Stage, subAppPlugin, system } from '@orrery/app';
 * import { key } from '@orrery/containers';
 *
 * const Render = key<App>('Render');
 * const render = new App().addSystems(Stage.Update, system('draw', {}, () => console.log('draw')));
 * new App().addPlugins(subAppPlugin(Render, render)).update();
 * ```
 */
export function subAppPlugin(label: Key<App>, subApp: App, options?: SubAppOptions): Plugin {
  const { extract = () => {} } = check.options('subAppPlugin', options, ['extract']);
  if (!isKey(label)) throw check.badArgument('The label of a sub-app', 'a key', label);
  if (typeof subApp?.update !== 'function') throw check.badArgument('A sub-app', 'an App', subApp);
  check.syncFunction('The extract of a sub-app', extract);
  const { name } = label;
  return {
    name,
    unique: false,
    build(app) {
      if (subApp === app || subApp.signal.aborted)
        throw check.badArgument('A sub-app', 'another app that has not ended');
      const start = stage(`start(${name})`);
      const frame = stage(name);
      const startSubApp = system(`start ${name}`, {}, () => subApp.runStartup());
      startsAnew.add(startSubApp);
      app
        .addResource(label, subApp)
        .addStartupStage(start)
        .addStage(frame)
        .addSystems(start, startSubApp)
        .addSystems(
          frame,
          system(`extract ${name}`, {}, () => extract(app, subApp)),
          system(`update ${name}`, { time: Time }, ({ time }) => {
            if (!subApp.signal.aborted) subApp.update(time.realDelta);
          }),
        );
      const tie = ties.get(subApp)?.parent === app ? ties.get(subApp)! : new Tie(app, subApp);
      ties.set(subApp, tie);
      app.addSession(tie.sessionOfBuild(name));
    },
  };
}
