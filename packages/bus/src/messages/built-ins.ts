// Recognises built-in objects of any realm. Under Jest, what Node itself makes is no `instanceof` the test's classes.

/** The time of a Date, `NaN` for an invalid one, and nothing for any other value. */
export function timeOf(value: unknown): number | undefined {
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}

/** The built-in methods throw for an object that only looks like one of their class. */
const STORABLE_CLASSES = {
  Date: (value: object) => Date.prototype.getTime.call(value),
  Map: (value: object) => Map.prototype.has.call(value, 0),
  Set: (value: object) => Set.prototype.has.call(value, 0),
  Uint8Array: (value: object) => Uint8Array.prototype.at.call(value, 0),
};

type StorableClass = keyof typeof STORABLE_CLASSES;

/** Which storable class the value is an instance of. One of a subclass has none, as it would come back as another. */
export function storableClassOf(value: object): StorableClass | undefined {
  const name = Object.prototype.toString.call(value).slice('[object '.length, -1) as StorableClass;
  if (!Object.hasOwn(STORABLE_CLASSES, name)) return undefined;
  if (prototypeCount(value) !== (name === 'Uint8Array' ? 3 : 2)) return undefined;
  try {
    STORABLE_CLASSES[name](value);
    return name;
  } catch {
    return undefined;
  }
}

/** Whether a value is a plain object. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a value is an Error. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

function prototypeCount(value: object): number {
  let count = 0;
  for (let link = Object.getPrototypeOf(value); link !== null; link = Object.getPrototypeOf(link)) count++;
  return count;
}
