// Keeps Node from aborting when it exits after its terminal has gone away.
import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

let guarded = false;

/**
 * As it exits, Node restores the settings of each terminal that is still open, and aborts if that fails.
 * So those that are lost by then are closed first. Call it while they are still there.
 */
export function closeLostTerminalsAtExit(): void {
  const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  if (guarded || terminals.length === 0) return;
  guarded = true;
  process.once('exit', () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) close(descriptor);
  });
}

function close(descriptor: number): void {
  try {
    closeSync(descriptor);
  } catch {
    // The program, or another copy of this package, has closed it.
  }
}
