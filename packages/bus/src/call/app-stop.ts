// Lets the work of a call await `app.stop()`, although the app's shutdown waits for that call.
//
// The app must be told of such work, but only once it is stopping. Telling it of every call would make a plain one
// half again as slow.
import type { Host } from '../host.js';
import type { CallFrame } from './call-frame.js';
import type { FrameList } from './frame-list.js';

/** Notes what a frame is now busy with: its handler, its commit and subscribers, or its rollback. */
export function noteWork(frame: CallFrame, work: Promise<void>): void {
  frame.work = work;
  if (frame.runtime.isAppStopping) void frame.runtime.host!.neededByShutdown(work);
}

/** Tells an app that has just begun to stop of the work that was noted before. */
export function tellOfWork(host: Host, frames: FrameList): void {
  for (const frame of frames.toArray()) {
    if (frame.work) void host.neededByShutdown(frame.work);
    if (!frame.isPlain && frame.bookkeeping.children) tellOfWork(host, frame.bookkeeping.children);
  }
}
