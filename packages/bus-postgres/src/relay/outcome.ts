import { isPermanentFailure } from '@orrery/bus';
import type { Outcome } from '../outbox/acknowledge.js';
import type { Claim } from '../outbox/claim.js';
import { isOutage } from '../transaction/outage.js';

const MAX_ERROR_LENGTH = 2000;

/** When a lane tries a message again, and how often. */
export interface RetrySettings {
  readonly maxAttempts: number;
  readonly minBackoff: number;
  readonly maxBackoff: number;
}

/** Why a message was not delivered. */
export interface Failure {
  readonly error: unknown;
  /** The durable subscribers that failed, each with its own error. */
  readonly subscribers: ReadonlyMap<string, unknown>;
}

/** An error and its causes as text. */
function describe(error: unknown): string {
  const parts: string[] = [];
  try {
    for (let link = error; parts.length < 5; link = (link as Error).cause) {
      const text = link instanceof Error ? link.message : String(link);
      // A wrapper often repeats the message of its cause.
      parts.push(parts.at(-1)?.endsWith(text) ? '' : text);
      if (!(link instanceof Error) || link.cause === undefined) break;
    }
  } catch {
    parts.push('[unreadable error]');
  }
  return parts.filter(Boolean).join(': ');
}

/** A failure as text that a column accepts. */
function textOf({ error, subscribers }: Failure): string {
  const share = Math.floor(MAX_ERROR_LENGTH / Math.max(subscribers.size, 1));
  const texts =
    subscribers.size > 1
      ? Array.from(subscribers, ([name, own]) => `${name}: ${describe(own)}`)
      : [describe(error)];
  return texts
    .map((text) => text.slice(0, share))
    .join('; ')
    .replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}

/** Which attempt on its message the claim's entry at an index is. */
export function attemptOn({ entries, head, attempts }: Claim, index: number): number {
  return entries[index]?.position === head ? attempts : 1;
}

/** The outcome of a claim that met no failure. If it delivered nothing, its attempt is given back. */
export function released(claim: Claim, delivered: number): Outcome {
  const head = claim.entries[delivered]?.position ?? claim.end;
  return { claim, head, attempts: attemptOn(claim, delivered) - 1, delay: 0 };
}

/** The outage that a failure met, if any. Where several subscribers fail, their joint error does not show it. */
export function outageOf({ error, subscribers }: Failure): unknown {
  return [error, ...subscribers.values()].find(isOutage);
}

/** The outcome of a claim whose message after the delivered ones failed. An outage uses up no attempt. */
export function failed(claim: Claim, delivered: number, failure: Failure, settings: RetrySettings): Outcome {
  const { head } = released(claim, delivered);
  if (outageOf(failure)) return { ...released(claim, delivered), delay: settings.minBackoff };
  const attempts = attemptOn(claim, delivered);
  const outcome = {
    claim,
    head,
    attempts,
    error: textOf(failure),
    failedIn: [...failure.subscribers.keys()],
  };
  if (isPermanentFailure(failure.error) || attempts >= settings.maxAttempts) return outcome;
  const backoff = Math.min(settings.minBackoff * 2 ** (attempts - 1), settings.maxBackoff);
  // Jitter keeps messages that failed together from returning together.
  return { ...outcome, delay: Math.ceil(backoff * (0.75 + Math.random() / 4)) };
}
