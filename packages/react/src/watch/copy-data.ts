type Copies = Map<object, unknown>;

type TypedArray = Uint8Array | Float64Array | BigInt64Array;

/**
 * A copy of plain objects, arrays, maps, sets, dates and typed arrays, however nested. Anything else stays itself.
 * Each part that equals its place in `previous`, an earlier copy, is taken from there, and so may the whole be.
 */
export function copyData<T>(value: T, previous: unknown): T {
  return typeof value === 'object' && value !== null ? (copy(value, previous, new Map()) as T) : value;
}

/** Whether two lists hold the very same values. */
export function sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

function copy(value: unknown, previous: unknown, copies: Copies): unknown {
  if (typeof value !== 'object' || value === null) return value;
  // React's elements and the like look plain, but a copy of one does not work.
  if ('$$typeof' in value) return value;
  if (copies.has(value)) return copies.get(value);
  // Until its copy is done, a cycle leads back to the original.
  copies.set(value, value);
  const prototype = Object.getPrototypeOf(value);
  const isAlike =
    typeof previous === 'object' &&
    previous !== null &&
    previous !== value &&
    Object.getPrototypeOf(previous) === prototype;
  const result = copyByKind(value, prototype, (isAlike ? previous : undefined) as never, copies);
  copies.set(value, result);
  return result;
}

function copyByKind(value: object, prototype: unknown, previous: undefined, copies: Copies): unknown {
  switch (prototype) {
    case null:
    case Object.prototype:
      return copyObject(value as Record<string, unknown>, previous, copies);
    case Array.prototype:
      return copyArray(value as unknown[], previous, copies);
    case Map.prototype:
      return copyMap(value as Map<unknown, unknown>, previous, copies);
    case Set.prototype:
      return copySet(value as Set<unknown>, previous);
    case Date.prototype:
      return copyDate(value as Date, previous);
    default:
      return ArrayBuffer.isView(value) && !(value instanceof DataView)
        ? copyTypedArray(value as TypedArray, previous)
        : value;
  }
}

function copyObject(
  object: Record<string, unknown>,
  previous: Record<string, unknown> | undefined,
  copies: Copies,
): object {
  const names = Object.keys(object);
  const values = names.map((name) => copy(object[name], previous?.[name], copies));
  if (previous && sameItems(names, Object.keys(previous)) && sameItems(values, Object.values(previous)))
    return previous;
  const result = Object.fromEntries(names.map((name, i) => [name, values[i]]));
  return Object.freeze(Object.setPrototypeOf(result, Object.getPrototypeOf(object)));
}

function copyArray(array: unknown[], previous: unknown[] | undefined, copies: Copies): object {
  const items = array.map((item, i) => copy(item, previous?.[i], copies));
  return previous && sameItems(items, previous) ? previous : Object.freeze(items);
}

/** The keys stay themselves, like the members of a set, since they are looked up by identity. */
function copyMap(map: Map<unknown, unknown>, previous: typeof map | undefined, copies: Copies): object {
  const result = new Map(Array.from(map, ([key, value]) => [key, copy(value, previous?.get(key), copies)]));
  const isSame =
    previous &&
    sameItems([...result.keys()], [...previous.keys()]) &&
    sameItems([...result.values()], [...previous.values()]);
  return isSame ? previous : result;
}

function copySet(set: Set<unknown>, previous: typeof set | undefined): object {
  return previous && sameItems([...set], [...previous]) ? previous : new Set(set);
}

function copyDate(date: Date, previous: Date | undefined): object {
  return previous && Object.is(date.getTime(), previous.getTime()) ? previous : new Date(date);
}

function copyTypedArray(array: TypedArray, previous: TypedArray | undefined): object {
  // The `slice` of Node's Buffer would not copy.
  return previous && sameItems(array, previous) ? previous : Uint8Array.prototype.slice.call(array);
}
