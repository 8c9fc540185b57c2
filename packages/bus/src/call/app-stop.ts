// Lets the work of a call await `app.stop()` or the removal of its own plugin, although those wait for that call.
//
// The app must be told of such work, but only once it is stopping or that plugin is leaving. Telling it of every call
// would make a plain one half again as slow.
import type { CallFrame } from './call-frame.js';

/** Whether the app is being told of the frame's work. Told twice, it could no longer see who awaits whom. */
export function isKnownToApp(frame: CallFrame): boolean {
  return frame.runtime.isAppStopping || frame.departures !== undefined;
}

/** Notes what a frame is now busy with: its handler, its commit and subscribers, or its rollback. */
export function noteWork(frame: CallFrame, work: Promise<void>): void {
  frame.work = work;
  if (isKnownToApp(frame)) void frame.runtime.host!.neededByShutdown(work);
}

/** Tells the app of the work that a call has noted before. */
export function tellOfWork(call: CallFrame): void {
  // A handler that has not awaited yet has no work noted. The app still learns that it should look for some.
  for (const { work, runtime } of call.tree()) void runtime.host!.neededByShutdown(work ?? Promise.resolve());
}
