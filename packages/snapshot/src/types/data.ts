import { corrupt, notData, quote } from '../errors.js';

/** What survives `JSON.stringify` and `JSON.parse` unchanged. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

const MAX_DEPTH = 256;

/** Parsing a bigint takes more than linear time, so its length is bounded. */
const BIGINT = /^-?\d{1,4096}n$/;

/** A float as JSON: itself, or its name if JSON would lose it. */
export function packFloat(value: number): number | string {
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? value : String(value);
}

/** The float that `packFloat` names so, or undefined. */
export function namedFloat(name: unknown): number | undefined {
  return name === 'NaN' || name === 'Infinity' || name === '-Infinity' || name === '-0'
    ? Number(name)
    : undefined;
}

/** Whether a value is an object that is neither an array nor an instance of a class. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Plain data as JSON. What JSON lacks becomes `{ "$": name }`, and a key that starts with `$` gains another. */
export function pack(value: unknown, subject: string, depth = 0): Json {
  if (value === null || typeof value === 'boolean' || typeof value === 'string') return value;
  if (value === undefined) return { $: 'undefined' };
  if (typeof value === 'number')
    return typeof packFloat(value) === 'number' ? value : { $: packFloat(value) };
  if (typeof value === 'bigint') {
    if (!BIGINT.test(`${value}n`)) throw notData(subject, 'a bigint of over 4,096 digits');
    return { $: `${value}n` };
  }
  if (depth >= MAX_DEPTH) throw notData(subject, `a cycle, or nesting over ${MAX_DEPTH} deep`);
  if (Array.isArray(value)) return Array.from(value, (item) => pack(item, subject, depth + 1));
  if (!isRecord(value)) {
    const kind =
      typeof value === 'object' ? `an instance of ${value.constructor?.name}` : `a ${typeof value}`;
    throw notData(subject, kind);
  }
  // `fromEntries` defines its keys, so `__proto__` stays a key.
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key[0] === '$' ? `$${key}` : key,
      pack(item, subject, depth + 1),
    ]),
  );
}

/** Undoes `pack`. The result shares nothing with its input. */
export function unpack(json: unknown, subject: string, depth = 0): unknown {
  if (typeof json !== 'object' || json === null) return json;
  const entries = Array.isArray(json) ? undefined : Object.entries(json);
  if (entries?.length === 1 && entries[0]![0] === '$') return untag(entries[0]![1], subject);
  if (depth >= MAX_DEPTH) throw corrupt(`${quote(subject)} is nested over ${MAX_DEPTH} deep`);
  if (!entries) return (json as unknown[]).map((item) => unpack(item, subject, depth + 1));
  return Object.fromEntries(
    entries.map(([key, item]) => {
      if (key[0] === '$' && key[1] !== '$')
        throw corrupt(`the key ${quote(key)} of ${quote(subject)} needs another $`);
      return [key[0] === '$' ? key.slice(1) : key, unpack(item, subject, depth + 1)];
    }),
  );
}

function untag(tag: unknown, subject: string): unknown {
  if (tag === 'undefined') return undefined;
  if (typeof tag === 'string' && BIGINT.test(tag)) return BigInt(tag.slice(0, -1));
  const float = namedFloat(tag);
  if (float === undefined) throw corrupt(`${quote(subject)} has an unknown "$" value`);
  return float;
}
