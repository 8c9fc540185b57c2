import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Setup } from '../../../harness/case.js';

/** Which of a program's kernels is timed, and how far. */
export type Setting = 'the first in a process' | 'the fourth' | 'the fourth, with its first run';

/** Times one definition. Each sample has a new process, in which the compiler is as cold as in a real one. */
export function defineTime(setting: Setting): Setup {
  const program = createRequire(import.meta.url).resolve('#define-kernel');
  return () => ({
    measure: () => Number(execFileSync(process.execPath, [program, setting], { encoding: 'utf8' })),
  });
}
