import { isPromiseLike } from './promises.js';

const MAX_LENGTH = 60;

/** Names any value in a few words for a message: `"abc"`, `42`, `an array`, `a promise`. It never throws. */
export function describeValue(value: unknown): string {
  try {
    if (typeof value === 'string') return quote(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value === 'symbol') return 'a symbol';
    if (typeof value === 'function') return 'a function';
    if (typeof value === 'object' && value !== null) return describeObject(value);
    return Object.is(value, -0) ? '-0' : String(value);
  } catch {
    // A getter or a proxy threw.
    return 'an object';
  }
}

function describeObject(value: object): string {
  if (Array.isArray(value)) return 'an array';
  if (isPromiseLike(value)) return 'a promise';
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  const isNamed = typeof name === 'string' && name !== 'Object' && /^\w{1,60}$/.test(name);
  return isNamed ? `an instance of ${name}` : 'an object';
}

/** JSON escapes the ASCII controls, but not those above them or the marks that reorder text. */
function quote(text: string): string {
  const quoted = JSON.stringify(text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);
  return quoted.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
