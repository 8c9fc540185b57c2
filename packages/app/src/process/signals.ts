// Turns SIGINT, SIGTERM and SIGHUP into an orderly exit.
import { listen } from './listen.js';

/** The exit code that a shell gives to a process that each signal has killed. */
const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

/** `npm run` passes on a signal that the terminal has already sent to the whole process group. */
const DUPLICATE_MS = 500;

/** Marks the SIGHUP listeners of `runMain`, in any copy, so that they are not taken for the program's own. */
const OURS = Symbol.for('orrery.app.hangUpListener');

/**
 * Calls `exit` on a signal that asks the process to end, and ends the process at once on a later one.
 * Returns the function that stops listening.
 */
export function watchSignals(exit: (code: number) => void): () => void {
  let duplicateTimer: NodeJS.Timeout | undefined;
  let impatient = false;

  const onSignal = (name: keyof typeof EXIT_CODES): void => {
    if (impatient) process.exit(EXIT_CODES[name]);
    // The immediate lets a duplicate that waited behind a busy shutdown hook be read, and ignored, first.
    duplicateTimer ??= setTimeout(setImmediate, DUPLICATE_MS, () => {
      impatient = true;
    });
    exit(EXIT_CODES[name]);
  };
  const removals = [
    listen(process, 'SIGINT', onSignal),
    listen(process, 'SIGTERM', onSignal),
    watchHangUp(() => onSignal('SIGHUP')),
  ];
  return () => {
    clearTimeout(duplicateTimer);
    for (const remove of removals) remove();
  };
}

/** Servers often take SIGHUP to mean "reload", so it is left to a program that listens for it itself. */
function watchHangUp(onHangUp: () => void): () => void {
  const listener = (): void => {
    if (process.listeners('SIGHUP').every((other) => OURS in other)) {
      onHangUp();
      return;
    }
    // Libraries such as signal-exit end the process only if they find no other listener.
    process.off('SIGHUP', listener);
    process.nextTick(() => process.prependListener('SIGHUP', listener));
  };
  process.prependListener('SIGHUP', Object.assign(listener, { [OURS]: true }));
  return () => process.off('SIGHUP', listener);
}
