const MAX_TEXT = 4000;
const MAX_ENTRIES = 10;
const MAX_FRAMES = 12;

/** Reads a property of anything. A getter or a proxy that throws must not hide the first failure. */
export function read(value: unknown, property: string): unknown {
  try {
    return (value as Record<string, unknown> | undefined)?.[property];
  } catch {
    return undefined;
  }
}

/** Cuts the middle out of a long text, since a message often ends with its point. */
export function shorten(text: string, limit: number = MAX_TEXT): string {
  if (text.length <= limit) return text;
  const kept = limit / 2;
  return `${text.slice(0, kept)} [${text.length - limit} more characters] ${text.slice(-kept)}`;
}

/** Reads a property that should hold text. */
export function readText(value: unknown, property: string): string | undefined {
  const text = read(value, property);
  return typeof text === 'string' && text !== '' ? shorten(text) : undefined;
}

/** Reads a property that should hold an array. */
export function readList(value: unknown, property: string): readonly unknown[] {
  const list = read(value, property);
  return Array.isArray(list) ? list : [];
}

/** The frames of an error's stack, without its message and the runtime's own frames. */
export function readFrames(error: unknown): string[] {
  const stack = read(error, 'stack');
  const message = read(error, 'message');
  if (typeof stack !== 'string') return [];
  const header = typeof message === 'string' ? stack.indexOf(`: ${message}\n`) : -1;
  return stack
    .slice(header < 0 ? 0 : header + `: ${message}\n`.length)
    .split('\n', 200)
    .map((line) => shorten(line, 400))
    .filter((line) => /^\s+at |@.*:\d+:\d+$/.test(line) && !/[ (]node:/.test(line))
    .slice(0, MAX_FRAMES)
    .map((line) => line.trim());
}

/** A short, one-line picture of any value. */
export function preview(value: unknown, depth = 2): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value, 200));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[function ${readText(value, 'name') ?? 'anonymous'}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${previewEntries(value, depth, (item) => preview(item, depth - 1))}]`;
  const tag = Object.prototype.toString.call(value);
  if (tag !== '[object Object]') return tag;
  const entry = (key: string): string => `${shorten(key, 200)}: ${preview(read(value, key), depth - 1)}`;
  return `{${previewEntries(Object.keys(value), depth, entry)}}`;
}

function previewEntries<T>(entries: readonly T[], depth: number, show: (entry: T) => string): string {
  const shown = entries.slice(0, depth > 0 ? MAX_ENTRIES : 0).map(show);
  if (shown.length < entries.length) shown.push('...');
  return shown.join(', ');
}
