import { isDiagnostic } from '@orrery/diagnostics';
import type { Problem } from '../protocol.js';
import { messageOf } from '../values/show.js';
import { label } from '../values/text.js';

/** An error as the panel shows it. */
export function problemOf(error: unknown): Problem {
  if (!isDiagnostic(error)) return { message: messageOf(error) };
  const parts = [error, error.cause, error.help].filter((part) => part !== undefined).map(messageOf);
  // A message often quotes its cause already.
  const message = parts.filter((part, index) => index === 0 || !parts[0]!.includes(part)).join(' ');
  return { code: label(error.code), message };
}
