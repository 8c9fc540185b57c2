// The errors that end a call.
import { Diagnostic } from '@orrery/diagnostics';
import type { SchemaIssue } from '../schema.js';
import { describePath } from './describe-path.js';

const ISSUES_SHOWN = 5;

/** A command was called that has no handler, or whose stop was removed before the call reached it. */
export function noHandler(name: string): Diagnostic {
  return new Diagnostic(`"${name}" has no handler.`, {
    code: 'ORRERY_BUS_NO_HANDLER',
    help: `Call bus.handle(${name}, {}, handler). If you did, the command is defined twice, or its package is installed in two copies: commands match by identity, not by name.`,
  });
}

/** A schema refused the input of a call. The error's `issues` are the schema's own. */
export function invalidInput(name: string, issues: readonly SchemaIssue[]): Diagnostic {
  const shown = issues.slice(0, ISSUES_SHOWN).map(({ message, path = [] }) => {
    const keys = path.map((part) => String(typeof part === 'object' ? part.key : part));
    return keys.length > 0 ? `${keys.join('.')}: ${message}` : message;
  });
  if (issues.length > ISSUES_SHOWN) shown.push(`and ${issues.length - ISSUES_SHOWN} more`);
  const error = new Diagnostic(`The input of "${name}" is not valid: ${shown.join('; ')}`, {
    code: 'ORRERY_BUS_INVALID_INPUT',
    help: 'Correct the fields that the message names. To show them to a user, read error.issues, which has them all.',
  });
  return Object.assign(error, { issues });
}

/** A call would wait for a stop that cannot be freed until that call ends. */
export function callCycle(chains: readonly string[]): Diagnostic {
  return new Diagnostic(`Calls form a cycle: ${chains.join(', which waits for ')}.`, {
    code: 'ORRERY_BUS_CALL_CYCLE',
    help: "Let calls between stops go one way, and answer with an event. Within a stop, call the object's own methods.",
  });
}

/** One handler kept a stop or the transaction for longer than `stallTimeout` while another waited. */
export function stalled(waiter: string, holder: string, what: string, limit: number): Diagnostic {
  return new Diagnostic(`"${waiter}" gave up on ${what}, which "${holder}" has held for ${limit} ms.`, {
    code: 'ORRERY_BUS_STALLED',
    help: 'Inside a handler, use its own context and dependencies, never bus.call. If it is only slow, raise stallTimeout.',
  });
}

/** Calls nested deeper than `maxDepth`. */
export function tooDeep(path: readonly string[], limit: number): Diagnostic {
  return new Diagnostic(`Calls nest more than ${limit} deep: ${describePath(path)}.`, {
    code: 'ORRERY_BUS_TOO_DEEP',
    help: 'Look for handlers that call each other without end, or raise maxDepth.',
  });
}

/** A call or subscriber did not end within its timeout. It was rolled back. */
export function timedOut(name: string, limit: number): Diagnostic {
  return new Diagnostic(`"${name}" did not end within ${limit} ms.`, {
    code: 'ORRERY_BUS_TIMEOUT',
    help: 'Pass context.signal to slow work so that it ends too, or allow more time.',
  });
}

/** A call was aborted by its signal, or because its caller failed. It was rolled back; `cause` is the reason. */
export function aborted(name: string, cause: unknown): Diagnostic {
  return new Diagnostic(`"${name}" was aborted.`, {
    code: 'ORRERY_BUS_ABORTED',
    help: 'Nothing was committed, so the call is safe to repeat. The cause is the reason of its signal, or the failure of its caller.',
    cause,
  });
}

/** A context or a transaction was used after its handler had returned, failed or timed out. */
export function contextEnded(name: string, cause: unknown): Diagnostic {
  return new Diagnostic(`The context of "${name}" was used after that handler had ended.`, {
    code: 'ORRERY_BUS_CONTEXT_ENDED',
    help: 'Await all work before the handler returns. Later work belongs in a subscriber or in a new bus.call.',
    ...(cause !== undefined && { cause }),
  });
}

/** A call was made on a closed bus, or was still running when `drainTimeout` ran out. */
export function closed(): Diagnostic {
  return new Diagnostic('The bus is closed.', {
    code: 'ORRERY_BUS_CLOSED',
    help: 'Stop taking work before closing the bus. If calls need longer to finish, raise drainTimeout.',
  });
}

/** An idempotency key was used again with another input. */
export function keyReused(name: string, key: string): Diagnostic {
  return new Diagnostic(`The idempotency key "${key}" was first used with another input of "${name}".`, {
    code: 'ORRERY_BUS_KEY_REUSED',
    help: 'Use a new key for each request, and the same input for each retry.',
  });
}

/** The baggage of a call, with what it inherits, is larger than 8,192 bytes as JSON. */
export function baggageTooLarge(limit: number): Diagnostic {
  return new Diagnostic(`The baggage takes more than ${limit} bytes as JSON.`, {
    code: 'ORRERY_BUS_BAGGAGE_TOO_LARGE',
    help: 'Baggage is copied into every message. Put identifiers in it, and look the rest up where it is needed.',
  });
}
