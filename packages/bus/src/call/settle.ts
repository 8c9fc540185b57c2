import { aborted } from '../errors/calls.js';
import { dispatch } from '../events/dispatch.js';
import type { Frame } from './frame.js';
import { FrameList } from './frame-list.js';
import { recordFailure, recordSuccess } from './trace.js';

/** The list that holds a frame from its start until it has been committed or rolled back. */
export function listOf({ parent, runtime }: Frame): FrameList {
  if (parent === undefined) return runtime.running;
  parent.more.children ??= new FrameList();
  return parent.more.children;
}

/** The frame's handler gave a result. */
export function returned(frame: Frame, value: unknown): void {
  if (frame.extras === undefined) {
    // A top-level call that only computed something has nothing to commit.
    frame.state = 'closing';
    frame.runtime.running.delete(frame);
    frame.resolve(value);
    return;
  }
  endHandler(frame);
  if (frame.state !== 'failed') void complete(frame, value);
}

/** The frame's handler threw. The caller hears of it after the rollback. */
export function threw(frame: Frame, error: unknown): void {
  endHandler(frame);
  if (frame.state !== 'failed') void fail(frame, error, 'thrown');
}

/** Ends a frame from outside, unless it is already committing. The caller hears of it at once. */
export function abort(frame: Frame, error: unknown, how: 'aborted' | 'cancelled' = 'aborted'): void {
  if (frame.state === 'running') frame.more.lateUndos = [];
  else if (frame.state !== 'returned') return;
  void fail(frame, error, how);
}

function endHandler(frame: Frame): void {
  if (frame.more.lateUndos) frame.unit.undoLate(frame);
  void finishPart(frame);
}

async function complete(frame: Frame, value: unknown): Promise<void> {
  const { more, parent } = frame;
  frame.state = 'returned';
  try {
    if (more.children?.last) await more.children.emptied();
    const raised = parent ? [] : more.unit.raised();
    const messages = raised.flatMap(({ message }) => message ?? []);
    if (messages.length > 0 && frame.state === 'returned') await frame.scope.enter();
    if (more.scope) await more.scope.idle();
    if (frame.state !== 'returned') return;
    frame.state = 'closing';
    more.disarm?.();
    recordSuccess(frame, value);
    if (more.scope) await (parent ? more.scope.keep() : more.scope.transaction?.commit(messages));
    if (!parent) more.unit.onCommit?.();
    const cleaning = finishPart(frame);
    if (cleaning) await cleaning;
    if (raised.length > 0) await dispatch(more.unit, raised);
  } catch (error) {
    // The compiler cannot see that an abort changes the state during an await.
    if ((frame as Frame).state !== 'failed') await fail(frame, error, 'thrown');
    return;
  }
  listOf(frame).delete(frame);
  frame.resolve(value);
}

async function fail(frame: Frame, error: unknown, how: 'thrown' | 'aborted' | 'cancelled'): Promise<void> {
  const { more } = frame;
  frame.state = 'failed';
  more.error = error;
  more.disarm?.();
  more.waitingAt?.lock.cancel(frame, error);
  more.scope?.interrupt();
  for (const child of more.children?.toArray() ?? []) {
    // Whoever would have awaited the child may be gone, and must not leave an unhandled rejection.
    child.more.promise?.catch(() => {});
    abort(child, how === 'thrown' ? aborted(child.route.name, error) : error, 'cancelled');
  }
  recordFailure(frame, error, how === 'cancelled');
  more.unit.undo(frame);
  more.controller?.abort(error);
  if (how !== 'thrown') frame.reject(error);
  if (more.children?.last) await more.children.emptied();
  if (more.scope) await more.scope.undo();
  await finishPart(frame);
  listOf(frame).delete(frame);
  frame.reject(error);
}

/** Notes that the handler or the commit has ended. After both, frees the stop and disposes dependencies. */
function finishPart(frame: Frame): Promise<void> | undefined {
  const { more } = frame;
  if (--more.unfinished > 0) return undefined;
  if (more.gate?.holder === frame) more.gate.lock.release();
  const leaveUnit = (): Promise<void> | undefined =>
    --more.unit.frames === 0 ? more.unit.instances?.dispose() : undefined;
  return more.instances ? more.instances.dispose().then(leaveUnit) : leaveUnit();
}
