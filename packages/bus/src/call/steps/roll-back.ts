// The step that undoes the work of a handler which has thrown or was aborted.
import { aborted } from '../../errors/calls.js';
import { recordFailure } from '../../trace/record.js';
import type { CallFrame } from '../call-frame.js';
import { cleanUpAfter } from './clean-up.js';

/** `thrown`: by the handler or the commit. `aborted`: by a limit or a closing bus. `cancelled`: its parent failed. */
type Reason = 'thrown' | 'aborted' | 'cancelled';

/** Ends a frame from outside, unless it is already committing. The caller hears of it at once. */
export function abort(frame: CallFrame, error: unknown, reason: Exclude<Reason, 'thrown'> = 'aborted'): void {
  if (frame.state === 'committing') return;
  if (frame.state === 'running') frame.bookkeeping.undosAfterAbort = [];
  void rollBack(frame, error, reason);
}

/**
 * Cancels the frame's nested calls, undoes its changes and rejects its call. Only the first failure of a frame counts.
 * The caller hears of a thrown error after the rollback. Never rejects.
 */
export async function rollBack(frame: CallFrame, error: unknown, reason: Reason = 'thrown'): Promise<void> {
  if (frame.state === 'failed') return;
  const { bookkeeping } = frame;
  frame.markFailed(error);
  bookkeeping.stopWatchingLimits?.();
  bookkeeping.waitingAt?.lock.cancel(frame, error);
  bookkeeping.scope?.interrupt();
  for (const child of bookkeeping.children?.toArray() ?? []) {
    // Whoever would have awaited the child may be gone, and must not leave an unhandled rejection.
    child.bookkeeping.answer?.catch(() => {});
    abort(child, reason === 'thrown' ? aborted(child.route.name, error) : error, 'cancelled');
  }
  recordFailure(frame, error, reason === 'cancelled');
  bookkeeping.unit.journal.undo(frame);
  bookkeeping.controller?.abort(error);
  if (reason !== 'thrown') frame.rejectEarly(error);

  if (bookkeeping.children?.isEmpty === false) await bookkeeping.children.emptied();
  if (bookkeeping.scope) await bookkeeping.scope.undo();
  await cleanUpAfter(frame, 'transaction');
  frame.reject(error);
}
