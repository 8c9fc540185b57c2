// Shortens the chains of names that errors print.

const SHOWN_AT_EACH_END = 4;

/** A chain of names for a message, as `A → B → C`. A long one loses its middle. */
export function describePath(names: readonly string[]): string {
  const hidden = names.length - 2 * SHOWN_AT_EACH_END;
  return (hidden > 0 ? names.toSpliced(SHOWN_AT_EACH_END, hidden, '…') : names).join(' → ');
}
