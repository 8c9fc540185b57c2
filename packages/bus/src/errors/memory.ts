// The errors of the in-memory store.
import { Diagnostic } from '@orrery/diagnostics';
import type { Message } from '../messages/message.js';

/** An in-memory store failed to deliver a message, and will try again when its clock has moved on. */
export function deliveryFailed({ id, event }: Message, attempts: number, cause: unknown): Diagnostic {
  return new Diagnostic(`Attempt ${attempts} to deliver "${event}" (message ${id}) failed.`, {
    code: 'ORRERY_BUS_DELIVERY_FAILED',
    severity: 'warning',
    help: 'Call store.advance(milliseconds) to reach the next attempt.',
    cause,
  });
}

/** An in-memory store gave up on a message. Later ones of its aggregate wait behind it. */
export function deadLetter({ id, event }: Message, attempts: number, cause: unknown): Diagnostic {
  return new Diagnostic(`"${event}" (message ${id}) is a dead letter after attempt ${attempts}.`, {
    code: 'ORRERY_BUS_DEAD_LETTER',
    help: 'Fix the cause and call store.retry(id), or skip the message with store.discard(id).',
    cause,
  });
}

/** An in-memory store has a message that no started bus subscribes to, and there is no transport. */
export function noSubscriber(event: string): Diagnostic {
  return new Diagnostic(`"${event}" is external, but has no durable subscriber and no transport.`, {
    code: 'ORRERY_BUS_NO_SUBSCRIBER',
    help: `Call bus.onDurable(${event}, name, {}, subscriber), even with one that does nothing, or bus.useTransport.`,
  });
}

/** An in-memory store was flushed while none of its buses was running. */
export function notStarted(): Diagnostic {
  return new Diagnostic('The store delivers nothing, because none of its buses is running.', {
    code: 'ORRERY_BUS_NOT_STARTED',
    help: 'Call store.attach(bus) and await bus.start(), or start the app, before store.flush().',
  });
}
