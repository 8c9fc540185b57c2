import { setImmediate as nextTurn } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';

const INTERRUPTED = 130;

/**
 * Runs synchronous work that may take minutes, such as one step of 100,000 bodies, and ends the process if
 * Ctrl-C comes meanwhile. A signal listener would be called only afterwards; `breakOnSigint` stops the work itself.
 * If `signal` has aborted, the work does not start, and its reason is thrown.
 */
export async function interruptibly<T>(work: () => T, signal?: AbortSignal): Promise<T> {
  // Node takes the signal listeners away for the duration. Two turns let them hear a Ctrl-C that is waiting.
  await nextTurn();
  await nextTurn();
  signal?.throwIfAborted();
  try {
    return runInNewContext('work()', { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    // The work was cut off anywhere, so nothing that it touched is fit for a shutdown.
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED')
      process.exit(INTERRUPTED);
    throw error;
  }
}
