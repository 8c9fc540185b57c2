import { isPermanentFailure } from '@orrery/bus';
import type { RelaySettings } from '../options.js';
import type { Claim, Outcome } from '../outbox/claims.js';

const MAX_ERROR_LENGTH = 2000;

/** An error and its causes as text that a column accepts. */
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
  const text = parts.filter(Boolean).join(': ').slice(0, MAX_ERROR_LENGTH);
  return text.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}

/** The outcome of a claim that met no failure. If it delivered nothing, its attempt is given back. */
export function released({ aggregate, token, attempts }: Claim, delivered: number): Outcome {
  return { aggregate, token, delivered, attempts: delivered > 0 ? 0 : attempts - 1, delay: 0 };
}

/** The outcome of a claim whose message after the delivered ones failed. */
export function failed(claim: Claim, delivered: number, error: unknown, settings: RelaySettings): Outcome {
  const { aggregate, token } = claim;
  const attempts = delivered > 0 ? 1 : claim.attempts;
  const outcome = { aggregate, token, delivered, attempts, error: describe(error) };
  if (isPermanentFailure(error) || attempts >= settings.maxAttempts) return outcome;
  const backoff = Math.min(settings.minBackoff * 2 ** (attempts - 1), settings.maxBackoff);
  // Jitter keeps messages that failed together from returning together.
  return { ...outcome, delay: Math.ceil(backoff * (0.75 + Math.random() / 4)) };
}
