// The step that frees a call's stop and disposes its dependencies.
import { runUndo } from '../../unit/journal.js';
import type { CallFrame } from '../call-frame.js';

/**
 * Notes that the frame's handler has ended, or its commit or rollback. Cleans up after the second of the two: an
 * aborted handler may run on after its rollback, and still use its stop and its dependencies. Never rejects.
 */
export function cleanUpAfter(frame: CallFrame, ended: 'handler' | 'transaction'): Promise<void> | undefined {
  const { bookkeeping } = frame;
  if (ended === 'handler') undoWorkAfterAbort(frame);
  bookkeeping.firstToEnd ??= ended;
  if (bookkeeping.firstToEnd === ended) return undefined;

  bookkeeping.gate?.leave(frame);
  const { instances, unit } = bookkeeping;
  return instances ? instances.dispose().then(() => unit.leave()) : unit.leave();
}

/** Runs, last first, the undo functions that a handler registered between its abort and its end. */
function undoWorkAfterAbort(frame: CallFrame): void {
  const { bookkeeping, route } = frame;
  const undos = bookkeeping.undosAfterAbort;
  if (!undos) return;
  bookkeeping.undosAfterAbort = undefined;
  // While the frame holds its stop, these go ahead of its earlier ones, which wait for the release.
  const gate = route.gate?.holder === frame ? undefined : route.gate;
  for (const undo of undos.reverse()) runUndo(frame, undo, gate);
}
