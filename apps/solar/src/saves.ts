import { access, constants } from 'node:fs/promises';
import { dirname } from 'node:path';
import { definePlugin } from '@orrery/app';
import { load, save, saveJson } from '@orrery/snapshot';
import { readSnapshot, writeSnapshot } from '@orrery/snapshot/node';
import { MAX_ASTEROIDS } from './arguments.js';
import { unusableFile } from './errors.js';
import { Finished } from './run.js';
import { Clock } from './simulation.js';

/** Starts from a saved state. Its step length holds unless `dt` is given. */
export const loadPlugin = definePlugin({
  name: 'load',
  build(app, { path, dt }: { readonly path: string; readonly dt: number | undefined }) {
    app.onStartup(async () => {
      // The last survivors of the largest belt still have their high slots, above those of the bodies.
      load(app, await readSnapshot(path), { maxSlot: MAX_ASTEROIDS + 2 ** 20 });
      if (dt !== undefined) app.resource(Clock).dt = dt;
    });
  },
});

/** Saves the state once the run has finished. */
export const savePlugin = definePlugin({
  name: 'save',
  build(app, { path }: { readonly path: string }) {
    app
      // A mistyped folder should not cost a whole run.
      .onStartup(() =>
        access(dirname(path), constants.W_OK).catch((error: unknown) => {
          throw unusableFile(path, 'its folder is missing or read-only', error);
        }),
      )
      .on(Finished, () => writeSnapshot(path, /\.json$/i.test(path) ? saveJson(app) : save(app)));
  },
});
