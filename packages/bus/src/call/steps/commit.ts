// The step that keeps the work of a handler which has returned.
import { recordSuccess } from '../../trace/record.js';
import type { CallFrame } from '../call-frame.js';

/**
 * Waits for the frame's nested calls and statements. Then a nested frame hands its work to its parent, and a top-level
 * one commits its unit, outbox included, and queues its events. Gives false if the frame was aborted first.
 */
export async function commit(frame: CallFrame, result: unknown): Promise<boolean> {
  if (frame.state === 'failed') return false;
  const { bookkeeping, parent, unit } = frame;
  frame.markReturned();
  if (bookkeeping.children?.isEmpty === false) await bookkeeping.children.emptied();

  const events = parent ? [] : unit.journal.events();
  const messages = events.map(({ message }) => message).filter((message) => message !== undefined);
  if (messages.length > 0 && frame.state === 'returned') await frame.scope.enter();
  const { scope } = bookkeeping;
  if (scope) await scope.idle();
  if (frame.state !== 'returned') return false;

  frame.markCommitting();
  bookkeeping.stopWatchingLimits?.();
  recordSuccess(frame, result);
  if (scope) await (parent ? scope.keep() : scope.transaction?.commit(messages));
  if (!parent) unit.committed(events);
  return true;
}
