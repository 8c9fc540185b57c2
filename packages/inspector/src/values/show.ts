import type { Shown } from '../protocol.js';
import type { Member, Members } from './members.js';
import { clip, label, quote } from './text.js';

/** The longest string that is shown whole, and so the longest that can be edited. */
const MAX_STRING = 1000;

/** Printing a bigint takes time that grows faster than its length. */
const MAX_BIGINT = 10n ** 200n;

const MAX_PREVIEW = 200;
const PREVIEW_MEMBERS = 6;

/** What stands for the value of a getter that has not been run. */
export const UNREAD = '(…)';

/** Any value as bounded text. It never throws, and runs no getter of the value's. */
export function show(value: unknown, members: Members): Shown {
  const type = typeof value;
  if (type === 'string') return { kind: type, text: quote(value as string, MAX_STRING) };
  const kind = type === 'number' || type === 'bigint' ? 'number' : type === 'boolean' ? type : 'other';
  return { kind, text: clip(preview(value, members, []), MAX_PREVIEW + 2) };
}

/** Whether `show` gives all of a value, in a form that can be typed back. */
export function isEditable(value: unknown): value is string | number | bigint | boolean {
  if (typeof value === 'string') return value.length <= MAX_STRING;
  if (typeof value === 'bigint') return value < MAX_BIGINT && value > -MAX_BIGINT;
  return typeof value === 'number' || typeof value === 'boolean';
}

/** The shortest number that a 32-bit float stores as this one, so that 0.1 reads as 0.1. */
export function shortestF32(value: number): number {
  for (let digits = 1; value !== 0 && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** What a thrown value says. */
export function messageOf(error: unknown): string {
  try {
    return label(error instanceof Error ? error.message : String(error), 400);
  } catch {
    return 'An unreadable error';
  }
}

function preview(value: unknown, members: Members, parents: readonly object[]): string {
  try {
    switch (typeof value) {
      case 'string':
        return quote(value, 40);
      case 'bigint':
        return isEditable(value) ? `${value}n` : 'a bigint of over 200 digits';
      case 'symbol':
        return `Symbol(${label(value.description ?? '')})`;
      case 'function':
        return `ƒ ${label(ownValue(value, 'name'))}`;
      case 'object':
        return value === null ? 'null' : previewObject(value, members, parents);
      default:
        return Object.is(value, -0) ? '-0' : String(value);
    }
  } catch {
    // A revoked proxy, or one whose traps throw.
    return '[unreadable]';
  }
}

function previewObject(value: object, members: Members, parents: readonly object[]): string {
  if (parents.includes(value)) return '[circular]';
  const name = className(value);
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? 'Invalid Date' : label(value.toISOString());
  if (value instanceof RegExp) return `/${label(value.source)}/`;
  if (value instanceof Error) return `${name}: ${label(ownValue(value, 'message') ?? '')}`;
  if (value instanceof ArrayBuffer) return `${name}(${Number(value.byteLength)})`;
  if (parents.length > 1) return name || '{…}';

  const { shape, members: first, size } = members.of(value, PREVIEW_MEMBERS);
  const inner = [...parents, value];
  const parts = first.map((member: Member) => {
    const text = member.getter ? UNREAD : preview(member.read(), members, inner);
    if (member.entry) return `${preview(member.entry.key, members, inner)} → ${text}`;
    return shape === 'record' ? `${label(member.name, 40)}: ${text}` : text;
  });
  if (size > first.length) parts.push('…');
  const body = parts.join(', ');
  if (shape === 'list') return `${name}(${size}) [${body}]`;
  if (shape === 'collection') return `${name}(${size}) {${body}}`;
  return name && !body ? name : `${name} {${body}}`.trimStart();
}

/** Empty for a plain object. */
function className(value: object): string {
  const type = ownValue(Object.getPrototypeOf(value) ?? {}, 'constructor');
  return typeof type === 'function' && type !== Object ? label(ownValue(type, 'name'), 40) : '';
}

function ownValue(holder: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, name)?.value;
}
