import { toJson } from './to-json.js';

/** One line of text: the level, the message, then `name=value` for each field. */
export function formatLine(level: string, message: string | undefined, fields: object): string {
  const pairs = Object.entries(fields).map(([name, value]) => `${name}=${formatValue(value)}`);
  const line = [level.toUpperCase().padEnd(5), ...(message === undefined ? [] : [message]), ...pairs].join(
    ' ',
  );
  // Logged text must not forge a line, drive the terminal or reorder what is shown.
  return line.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (char) =>
    char === '\n' ? '\\n' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function formatValue(value: unknown): string {
  if (typeof value === 'string') return /^[^\s"=]+$/.test(value) ? value : JSON.stringify(value);
  return Object(value) === value ? toJson(value) : String(value);
}
