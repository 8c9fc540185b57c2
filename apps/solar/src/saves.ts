import type { BigIntStats } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { definePlugin } from '@orrery/app';
import { load, save, saveJson } from '@orrery/snapshot';
import { readSnapshot, writeSnapshot } from '@orrery/snapshot/node';
import { MAX_ASTEROIDS } from './arguments.js';
import { savesOverInput, unusableFile } from './errors.js';
import { fileProblem, snapshotProblem } from './file-problem.js';
import { interruptibly } from './interrupt.js';
import { Finished } from './run.js';
import { Clock } from './simulation.js';

/** Starts from a saved state. Its step length holds unless `dt` is given. */
export const loadPlugin = definePlugin({
  name: 'load',
  build(app, { path, dt }: { readonly path: string; readonly dt: number | undefined }) {
    app.onStartup(async (_, signal) => {
      const data = await readSnapshot(path).catch(fileProblem(path));
      // The last survivors of the largest belt still have their high slots, above those of the bodies.
      await interruptibly(() => load(app, data, { maxSlot: MAX_ASTEROIDS + 2 ** 20 }), signal).catch(
        snapshotProblem,
      );
      if (dt !== undefined) app.resource(Clock).dt = dt;
    });
  },
});

function statOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

/** Saves the state once the run has finished, but never over `input`, the file of bodies. */
export const savePlugin = definePlugin({
  name: 'save',
  build(app, { path, input }: { readonly path: string; readonly input: string | undefined }) {
    app
      // A mistyped path should not cost a whole run.
      .onStartup(async () => {
        await access(dirname(path), constants.W_OK).catch(fileProblem(dirname(path)));
        const existing = await statOf(path);
        if (existing && !existing.isFile())
          throw unusableFile(
            path,
            'it is not a regular file',
            'Give --save the name of a file, such as state.orrery.',
          );
        // Links and other spellings give one file many names.
        const source = input === undefined ? undefined : await statOf(input);
        if (existing && source?.ino === existing.ino && source.dev === existing.dev)
          throw savesOverInput(path);
      })
      .on(Finished, async () => {
        const data = await interruptibly(
          () => (/\.json$/i.test(path) ? saveJson(app) : save(app)),
          app.signal,
        );
        await writeSnapshot(path, data).catch(fileProblem(path));
      });
  },
});
