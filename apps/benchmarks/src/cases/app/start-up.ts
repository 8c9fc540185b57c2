import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Setup } from '../../harness/case.js';

function starting(...args: string[]): Setup {
  return (size) => ({
    measure() {
      const start = performance.now();
      for (let i = 0; i < size; i++) {
        const output = execFileSync(process.execPath, args, { encoding: 'utf8', env: { NO_COLOR: '1' } });
        if (output !== '0\n') throw new Error(`The program printed ${JSON.stringify(output)} instead of 0.`);
      }
      return ((performance.now() - start) * 1e6) / size;
    },
  });
}

const { resolve } = createRequire(import.meta.url);

/** Imports `App`, runs an empty one and prints its exit code. */
export const emptyApp: Setup = starting(resolve('#empty-app'));

/** An ES module that only prints. */
export const emptyModule: Setup = starting(resolve('#empty-module'));
