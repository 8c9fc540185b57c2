// The step that keeps the work of a handler which has returned.
import { foldDelays } from '../../events/delay.js';
import type { RaisedEvent } from '../../events/raise.js';
import type { Message } from '../../messages/message.js';
import { recordSuccess } from '../../trace/record.js';
import type { CallFrame } from '../call-frame.js';

/**
 * Waits for the frame's nested calls and statements. Then a nested frame hands its work to its parent, and a top-level
 * one commits its unit, outbox included, and queues its events. Gives false if the frame was aborted first.
 * It answers at once if there is nothing to wait for, as a promise here costs a call with middleware a tenth.
 */
export function commit(frame: CallFrame, result: unknown): boolean | Promise<boolean> {
  if (frame.state === 'failed') return false;
  frame.markReturned();
  if (frame.runtime.storeSlot.wasFilled || frame.bookkeeping.children?.isEmpty === false)
    return waitAndCommit(frame, result);
  beginCommit(frame, result);
  if (!frame.parent) frame.unit.committed(frame.unit.journal.events());
  return true;
}

async function waitAndCommit(frame: CallFrame, result: unknown): Promise<boolean> {
  const { bookkeeping, parent, unit } = frame;
  if (bookkeeping.children?.isEmpty === false) await bookkeeping.children.emptied();

  const events = parent ? [] : unit.journal.events();
  const messages = messagesOf(events);
  const delays = parent ? undefined : foldDelays(unit.journal.delays());
  if (!parent && frame.state === 'returned') {
    if (unit.origin.beforeCommit) await frame.scope.use(unit.origin.beforeCommit);
    else if (messages.length > 0 || delays) await frame.scope.enter();
  }
  const { scope } = bookkeeping;
  if (scope) await scope.idle();
  if (frame.state !== 'returned') return false;

  beginCommit(frame, result);
  if (scope) await (parent ? scope.keep() : scope.transaction?.commit(messages, delays));
  if (!parent) unit.committed(events);
  return true;
}

/** From here on the frame is past aborting. */
function beginCommit(frame: CallFrame, result: unknown): void {
  frame.markCommitting();
  frame.bookkeeping.stopWatchingLimits?.();
  recordSuccess(frame, result);
}

function messagesOf(events: readonly RaisedEvent[]): Message[] {
  return events.map(({ message }) => message).filter((message) => message !== undefined);
}
