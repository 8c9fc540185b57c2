const MAX_TEXT_LENGTH = 2000;

/** How an attempt failed. */
export interface Failure {
  readonly error: unknown;
  /** The first subscriber that failed, if that is known. */
  readonly subscriber: string | undefined;
  /** Each subscriber that failed, with its error. */
  readonly causes: readonly (readonly [subscriber: string, error: unknown])[];
  /** Those for whom the attempt was made. */
  readonly subscribers: readonly string[];
}

function describeError(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return typeof error === 'object' ? 'An object was thrown.' : String(error);
  const cause = error.cause === undefined || depth > 4 ? '' : describeError(error.cause, depth + 1);
  const text = String(error.message);
  return text.endsWith(cause) ? text : `${text}: ${cause}`;
}

/** A failure as one line of text. */
export function describeFailure({ error, causes }: Failure): string {
  const named = causes.map(([subscriber, cause]) => `${subscriber}: ${describeError(cause)}`);
  const text = named.length > 1 ? named.join('; ') : describeError(error);
  return text.slice(0, MAX_TEXT_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}
