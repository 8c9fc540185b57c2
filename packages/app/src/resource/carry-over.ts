// Lets a resource that a build inserts keep its value when the plugin is replaced.
//
// `insertResource(Score, 0)` should keep the score, and `insertResource(Gravity, options.g)` should take the new option.
// What tells them apart is whether the new build gives the same data as the old one gave.
import { disposerOf } from '../lifecycle/disposal.js';

/** No more of a resource is looked at. What lies past it is not compared, and so counts as changed. */
const MAX_PARTS = 100_000;
/** What each field may have even so, whatever the fields before it have used up. */
const MIN_PARTS = 1000;
const MAX_FIELDS = 1000;

/** The parts of some data, in order. `undefined` for what is not data. */
type Parts = readonly unknown[] | undefined;

/** What a build gave, as it was then. */
export interface Given {
  /** Its data, field by field, if it is a record that can be written. */
  fields?: ReadonlyMap<string, Parts>;
  /** Or else as a whole. */
  whole?: Parts;
  /** The objects that it was made of, which the closures of the build may know. */
  readonly objects: WeakSet<object>;
  partsLeft: number;
}

/** Notes the data of a value, which may be changed in place later. */
export function noteGiven(value: unknown): Given {
  const given: Given = {
    objects: new WeakSet(isPrimitive(value) ? [] : [value as object]),
    partsLeft: MAX_PARTS,
  };
  try {
    if (!isWritableRecord(value)) given.whole = partsOf(value, given);
    else if (Object.keys(value).length <= MAX_FIELDS)
      given.fields = new Map(fieldsOf(value).map(([name, field]) => [name, partsOf(field, given)]));
  } catch {
    // A proxy may refuse to be looked into.
  }
  return given;
}

/** The value to store: the current data wherever both builds gave the same, and else the new. */
export function carryOver(before: Given, current: unknown, now: Given, value: unknown): unknown {
  if (current === value) return value;
  if (!before.fields || !now.fields)
    return areSame(before.whole, now.whole) ? moveInto(value, current, before) : value;
  if (isPrimitive(current) || !holdsOnlyData(current as object) || !holdsOnlyData(value as object))
    return value;
  const mayBeShared = !before.objects.has(current as object) && isPlain(value);
  const target = (mayBeShared ? copyOf(value) : value) as Record<string, unknown>;
  for (const [name, field] of fieldsOf(current as object)) {
    const isUnchanged = before.fields.has(name)
      ? areSame(before.fields.get(name), now.fields.get(name))
      : !now.fields.has(name);
    if (isUnchanged) Reflect.set(target, name, moveInto(target[name], field, before));
  }
  return target;
}

/**
 * Returns the object that is to hold the current data. What was changed in place moves into the new build's object,
 * which its closures know. Where the program has stored another object instead, the build's may be a shared constant.
 */
function moveInto(target: unknown, current: unknown, before: Given): unknown {
  if (target === current || !isPlain(target) || !isPlain(current) || !before.objects.has(current))
    return current;
  if (Object.getPrototypeOf(target) !== Object.getPrototypeOf(current) || !Object.isExtensible(target))
    return current;
  if (target instanceof Map || target instanceof Set) {
    target.clear();
    for (const [key, item] of (current as Map<unknown, unknown>).entries())
      target instanceof Map ? target.set(key, item) : target.add(item);
  } else if (isTypedArray(target)) {
    if (target.length !== (current as Uint8Array).length) return current;
    target.set(current as Uint8Array);
  } else if (Array.isArray(target)) {
    // Its items may have changed places, so they stay themselves.
    Object.assign(target, current).length = (current as unknown[]).length;
  } else {
    for (const name of Object.keys(target)) if (!(name in current)) Reflect.deleteProperty(target, name);
    for (const [name, field] of Object.entries(current))
      Reflect.set(target, name, moveInto(Reflect.get(target, name), field, before));
  }
  return target;
}

function copyOf(record: object): object {
  return Object.create(Object.getPrototypeOf(record), Object.getOwnPropertyDescriptors(record));
}

/** An instance with other members is a service: its flags mean nothing without its sockets and timers. */
function holdsOnlyData(value: object): boolean {
  return (
    isPlain(value) ||
    (!disposerOf(value) && fieldsOf(value).every(([, field]) => isPrimitive(field) || isPlain(field)))
  );
}

function partsOf(value: unknown, given: Given): Parts {
  const parts = [value];
  given.partsLeft = Math.max(given.partsLeft, MIN_PARTS);
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (isPrimitive(part)) continue;
    if (!isPlain(part)) return undefined;
    const { size, length } = part as { size?: number; length?: number };
    if (Symbol.iterator in part && (size ?? length)! > given.partsLeft) return undefined;
    const inner = Symbol.iterator in part ? [...(part as Iterable<unknown>)] : fieldsOf(part).flat();
    given.partsLeft -= inner.length;
    if (given.partsLeft < 0) return undefined;
    given.objects.add(part);
    parts[i] = Object.getPrototypeOf(part);
    parts.push(inner.length);
    for (const each of inner) parts.push(each);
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
  if (isTypedArray(value)) return true;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || [Object, Array, Map, Set].some((type) => type.prototype === prototype);
}

function isTypedArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Symbol.iterator in value;
}
