// What `bus.announce` does: tells the in-process subscribers of a delayed event that has come due.
import type { EventType } from '@orrery/events';
import { admitCall } from '../call/admit.js';
import { runFrame } from '../call/pipeline.js';
import { readMessage } from '../messages/headers.js';
import type { Message } from '../messages/message.js';
import { createOwnRoute } from '../route-builder.js';
import type { Runtime } from '../runtime.js';

/** Whether an external event has anybody to hear it in this process. In an app, a system may read it. */
export function isAnnounced({ registry, host }: Runtime, type: EventType): boolean {
  return (
    registry.externalOptionsOf(type)!.internal &&
    (host !== undefined || registry.subscribers.of(type).length > 0)
  );
}

/** Resolves when the subscribers have ended. Never rejects. */
export async function announce(runtime: Runtime, message: Message): Promise<void> {
  try {
    const type = runtime.registry.externalNamed(message.event);
    if (!type || !isAnnounced(runtime, type)) return;
    const { correlationId, ...event } = readMessage(message);
    const frame = admitCall(runtime, createOwnRoute(type), undefined, undefined, { correlationId });
    const heard = { ...event, type, cause: undefined, depth: 1, internal: true, message: undefined };
    await runFrame(frame, () => frame.unit.journal.addEvent(frame, heard));
  } catch (error) {
    runtime.report(error, { event: message?.event });
  }
}
