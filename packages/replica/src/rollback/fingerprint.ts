import { isRestorable, isSubclassed } from './memento.js';

/** A text that is equal for equal data, whatever the order of an object's keys. It reads much like JSON. */
export function fingerprint(value: unknown): string {
  return describe(value, new Map());
}

/** `seen` numbers the objects, so that a shared one is written once and a cycle ends. */
function describe(value: unknown, seen: Map<object, number>): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  if (isRestorable(value)) return describe(value.savedState(), seen);
  const contents = describeContents(value, seen);
  if (contents === undefined) return describeFields(value, seen);
  return isSubclassed(value) ? `${contents} ${describeFields(value, seen)}` : contents;
}

/** What a built-in container holds, or undefined for any other object. */
function describeContents(value: object, seen: Map<object, number>): string | undefined {
  const list = (items: Iterable<unknown>): string =>
    `[${Array.from(items, (item) => describe(item, seen)).join(', ')}]`;
  if (value instanceof Date) return `Date(${value.getTime()})`;
  if (value instanceof ArrayBuffer) return list(new Uint8Array(value));
  if (value instanceof DataView)
    return list(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  if (Array.isArray(value) || value instanceof Map || value instanceof Set || ArrayBuffer.isView(value))
    return list(value as Iterable<unknown>);
  return undefined;
}

function describeFields(value: object, seen: Map<object, number>): string {
  const fields = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${fields.map(([name, field]) => `${JSON.stringify(name)}: ${describe(field, seen)}`).join(', ')}}`;
}
