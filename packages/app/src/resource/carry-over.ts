// Lets a resource that a build inserts keep its value when the plugin is replaced.
//
// `insertResource(Score, 0)` should keep the score, and `insertResource(Gravity, options.g)` should take the new option.
// What tells them apart is whether the new build gives the same data as the old one gave.
import { disposerOf } from '../lifecycle/disposal.js';

/** Data with more parts than this is not compared, and so counts as changed. */
const MAX_PARTS = 1000;

/** The parts of some data, in order. `undefined` for what is not data. */
type Parts = readonly unknown[] | undefined;

/** What a build gave, as it was then: field by field if it is a record that can be written, or else as a whole. */
export type Given = { readonly fields: ReadonlyMap<string, Parts> } | { readonly whole: Parts };

/** Notes the data of a value, which may be changed in place later. */
export function noteGiven(value: unknown): Given {
  try {
    if (!isWritableRecord(value)) return { whole: partsOf(value) };
    const fields = fieldsOf(value);
    return fields.length > MAX_PARTS
      ? { whole: undefined }
      : { fields: new Map(fields.map(([name, field]) => [name, partsOf(field)])) };
  } catch {
    // A proxy may refuse to be looked into.
    return { whole: undefined };
  }
}

/** The value to store. An object is the new build's own, which its closures know, with the current data put into it. */
export function carryOver(before: Given, current: unknown, now: Given, value: unknown): unknown {
  if (current === value) return value;
  if ('whole' in before || 'whole' in now) {
    const isSame = 'whole' in before && 'whole' in now && areSame(before.whole, now.whole);
    return isSame && !refill(value, current) ? current : value;
  }
  if (Object(current) !== current || !holdsOnlyData(current as object) || !holdsOnlyData(value as object))
    return value;
  for (const [name, field] of fieldsOf(current as object)) {
    const isUnchanged = before.fields.has(name)
      ? areSame(before.fields.get(name), now.fields.get(name))
      : !now.fields.has(name);
    if (isUnchanged) Reflect.set(value as object, name, field);
  }
  return value;
}

/** An instance with other members is a service: its flags mean nothing without its sockets and timers. */
function holdsOnlyData(value: object): boolean {
  return (
    isPlain(value) ||
    (!disposerOf(value) && fieldsOf(value).every(([, field]) => isPrimitive(field) || isPlain(field)))
  );
}

/** Gives a list, map or set the contents of another. Returns false for any other value. */
function refill(target: unknown, source: unknown): boolean {
  if (
    Object.isFrozen(target) ||
    (source as object | undefined)?.constructor !== (target as object).constructor
  )
    return false;
  if (Array.isArray(target)) Object.assign(target, source).length = (source as unknown[]).length;
  else if (target instanceof Map || target instanceof Set) {
    target.clear();
    for (const [key, item] of (source as Map<unknown, unknown>).entries())
      target instanceof Map ? target.set(key, item) : target.add(item);
  } else return false;
  return true;
}

function partsOf(value: unknown): Parts {
  const parts = [value];
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (isPrimitive(part)) continue;
    if (!isPlain(part)) return undefined;
    const { size, length } = part as { size?: number; length?: number };
    if (Symbol.iterator in part && (size ?? length)! > MAX_PARTS) return undefined;
    const inner = Symbol.iterator in part ? [...(part as Iterable<unknown>)] : fieldsOf(part).flat();
    if (parts.length + inner.length > MAX_PARTS) return undefined;
    parts[i] = Object.getPrototypeOf(part);
    parts.push(inner.length, ...inner);
  }
  return parts;
}

function areSame(a: Parts, b: Parts): boolean {
  return a !== undefined && a.length === b?.length && a.every((part, i) => Object.is(part, b[i]));
}

/** An accessor is listed as its getter, which is not data, and is never called. */
function fieldsOf(value: object): [name: string, field: unknown][] {
  return Object.keys(value).map((name) => {
    const { get, value: field } = Object.getOwnPropertyDescriptor(value, name)!;
    return [name, get ?? field];
  });
}

function isWritableRecord(value: unknown): value is object {
  return (
    typeof value === 'object' && value !== null && !(Symbol.iterator in value) && !Object.isFrozen(value)
  );
}

function isPrimitive(value: unknown): boolean {
  return Object(value) !== value;
}

function isPlain(value: unknown): value is object {
  if (isPrimitive(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || [Object, Array, Map, Set].some((type) => type.prototype === prototype);
}
