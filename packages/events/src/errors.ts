import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** A listener, event, option or other argument is not of the kind that it must be. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_EVENTS_BAD_ARGUMENT' });

/** A signal was cleared while a promise from its `next` was waiting. */
export function cleared(): Diagnostic {
  return new Diagnostic('The signal was cleared before its next emit.', {
    code: 'ORRERY_EVENTS_CLEARED',
    help: 'Catch this where you await next(), or give next() an AbortSignal and abort that before you call clear().',
  });
}

/** A signal emitted more than its async iterator could buffer. */
export function bufferOverflow(capacity: number): Diagnostic {
  return new Diagnostic(`The loop fell more than ${capacity} emits behind its signal.`, {
    code: 'ORRERY_EVENTS_BUFFER_OVERFLOW',
    help: "Give iterate() a higher capacity, or set its overflow to 'drop-oldest' or 'drop-newest'.",
  });
}
