// C0 and C1 controls, line separators, marks that reorder text, and halves of surrogate pairs.
const CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Cs}]/gu;
const SHORT: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/**
 * Makes text safe to print on one line of a terminal: control characters, line breaks and marks that
 * reorder text become visible escapes such as `\n` and `\u001b`. Everything else is kept.
 */
export function escapeControls(text: string): string {
  return String(text).replace(
    CONTROLS,
    (control) => SHORT[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
