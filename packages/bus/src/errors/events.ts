// The errors of raising, storing and delivering events.
import { Diagnostic } from '@orrery/diagnostics';
import { isError } from '../messages/built-ins.js';

/** Events caused events beyond `maxCascade` or `maxEvents`. */
export function cascadeLimit(path: readonly string[], option: string, limit: number): Diagnostic {
  const shown = path.length > 6 ? ['…', ...path.slice(-6)] : path;
  return new Diagnostic(`Raising ${shown.join(' → ')} goes past ${option}, which is ${limit}.`, {
    code: 'ORRERY_BUS_CASCADE_LIMIT',
    help: `Look for subscribers that raise each other's events without end, or raise ${option}.`,
  });
}

/** A value that must be stored holds something that would not come back the same. */
export function unstorable(what: string, path: string, found: string): Diagnostic {
  return new Diagnostic(`${what} cannot be stored: ${path} is ${found}.`, {
    code: 'ORRERY_BUS_UNSTORABLE',
    help: 'Use plain objects, arrays, primitives, Date, Map, Set and Uint8Array.',
  });
}

/** A value that must be stored is larger than `maxPayloadBytes`. */
export function tooLarge(what: string, limit: number): Diagnostic {
  return new Diagnostic(`${what} takes more than ${limit} bytes.`, {
    code: 'ORRERY_BUS_TOO_LARGE',
    help: 'Store the data elsewhere and send its id, or raise maxPayloadBytes.',
  });
}

/**
 * Marks a failure that no retry can mend, so that the message becomes a dead letter at once.
 *
 * @example
 * ```ts
 * import { isPermanentFailure, permanentFailure } from '@orrery/bus';
 *
 * const error = permanentFailure(new Error('That customer was deleted.'));
 * console.log(isPermanentFailure(error));
 * ```
 */
export function permanentFailure(cause: unknown): Diagnostic {
  const reason = isError(cause) ? cause.message : typeof cause === 'string' ? cause : 'see the cause';
  return new Diagnostic(`The message can never be delivered: ${reason}`, {
    code: 'ORRERY_BUS_PERMANENT_FAILURE',
    help: 'Fix the cause, then retry or discard the dead letter.',
    cause,
  });
}

/** A message is due to a durable subscriber whose stop or plugin was removed. It is tried again, like any failed delivery. */
export function subscriberRemoved(event: string, subscriber: string): Diagnostic {
  return new Diagnostic(
    `The durable subscriber "${subscriber}" of "${event}" was removed with its stop or plugin.`,
    {
      code: 'ORRERY_BUS_SUBSCRIBER_REMOVED',
      help: 'Register a subscriber of that name again. To drop its messages, register one that does nothing.',
    },
  );
}

/** Several durable subscribers failed on one message. Their errors are `related`. */
export function subscribersFailed(event: string, errors: readonly unknown[]): Diagnostic {
  return new Diagnostic(`${errors.length} subscribers of "${event}" failed.`, {
    code: 'ORRERY_BUS_SUBSCRIBERS_FAILED',
    help: 'Fix the related errors and deliver the message again. Subscribers that succeeded do not run twice.',
    related: errors,
  });
}

/** An event was given a `delay` or an `at`, but only external events are stored. */
export function delayNotExternal(event: string): Diagnostic {
  return new Diagnostic(`"${event}" cannot be delayed, because it is not external.`, {
    code: 'ORRERY_BUS_NOT_EXTERNAL',
    help: `A delayed event waits in the store. Call bus.externalize(${event}, { aggregate }) first.`,
  });
}
