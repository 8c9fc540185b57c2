import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Setup } from '../../harness/case.js';

// Each program shows that it reached its end by this exit code. Printing would add to the baseline.
const FINISHED = 7;

function starting(...args: string[]): Setup {
  return (size) => ({
    measure() {
      const start = performance.now();
      for (let i = 0; i < size; i++) {
        // So would variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS.
        const { status } = spawnSync(process.execPath, args, { env: {}, stdio: ['ignore', 'ignore', 2] });
        if (status !== FINISHED) throw new Error(`The program ended with ${status} instead of ${FINISHED}.`);
      }
      return ((performance.now() - start) * 1e6) / size;
    },
  });
}

const { resolve } = createRequire(import.meta.url);

/** Imports `App` and runs an empty one. */
export const emptyApp: Setup = starting(resolve('#empty-app'));

/** An ES module that imports nothing. */
export const emptyModule: Setup = starting(resolve('#empty-module'));

/** A script, for which Node does not even start its ES module loader. */
export const emptyScript: Setup = starting('--eval', `process.exitCode = ${FINISHED}`);
