/** Control characters, and those that reorder or break the text around them. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** The longest name that is shown whole. */
export const MAX_NAME = 120;

/** Cuts text to a length, and marks the cut. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** A name or a message as one bounded line. */
export function label(text: unknown, length: number = MAX_NAME): string {
  return printable(clip(typeof text === 'string' ? text : '?', length));
}

/** A string as a JSON literal, cut to a length. */
export function quote(text: string, length: number): string {
  return printable(JSON.stringify(clip(text, length)));
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
