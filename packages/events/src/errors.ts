import { Diagnostic } from '@orrery/diagnostics';

/** A listener, event, option or other argument is not of the kind that it must be. */
export function badArgument(what: string, expected: string): Diagnostic {
  return new Diagnostic(`${what} must be ${expected}.`, { code: 'ORRERY_EVENTS_BAD_ARGUMENT' });
}

/** A signal was cleared while a promise from its `next` was waiting. */
export function cleared(): Diagnostic {
  return new Diagnostic('The signal was cleared before its next emit.', {
    code: 'ORRERY_EVENTS_CLEARED',
    help: 'Abort next() before clear().',
  });
}

/** A signal emitted more than its async iterator could buffer. */
export function bufferOverflow(capacity: number): Diagnostic {
  return new Diagnostic(`The loop fell more than ${capacity} emits behind its signal.`, {
    code: 'ORRERY_EVENTS_BUFFER_OVERFLOW',
    help: "Raise capacity, or set overflow to 'drop-oldest' or 'drop-newest'.",
  });
}
