import { Time } from '@orrery/app';
import { check } from '../errors/check.js';

/** Puts something back as it was. It can be called many times. */
export type Memento = () => void;

/** How the value of a state saves and restores itself. */
interface Restorable {
  savedState(): unknown;
  prepareRestore(data: unknown): () => void;
}

/** Whether it is the value of a state, or acts like one. */
export function isRestorable(value: object): value is Restorable {
  const { savedState, prepareRestore } = value as Partial<Restorable>;
  return typeof savedState === 'function' && typeof prepareRestore === 'function';
}

function hasCheckpoint(value: object): value is { checkpoint(): Memento } {
  return typeof (value as { checkpoint?: unknown }).checkpoint === 'function';
}

/** Whether it is of a class that extends a collection or a date, and so may have fields beside its contents. */
export function isSubclassed(value: object): boolean {
  return [Array, Map, Set, Date].some(
    (kind) => value instanceof kind && Object.getPrototypeOf(value) !== kind.prototype,
  );
}

/** Whether it is an instance of a class that shows nothing to remember. */
export function isOpaque(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Object.keys(value).length > 0) return false;
  if (hasCheckpoint(value) || isRestorable(value) || ArrayBuffer.isView(value)) return false;
  if ([Array, Map, Set, Date, ArrayBuffer].some((kind) => value instanceof kind)) return false;
  return ![Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/**
 * Remembers the contents of every object that can be reached from the roots. They are put back in place, so whoever
 * holds one of the objects goes on seeing it, and shared ones stay shared.
 */
export function mementoOf(roots: Iterable<unknown>): Memento {
  const mementos: Memento[] = [];
  // A loop over a set also meets what is added to it.
  const reached = new Set<object>();
  const reach = (value: unknown): void => {
    // The clock of the frames runs on.
    if (typeof value === 'object' && value !== null && !(value instanceof Time)) reached.add(value);
  };
  for (const root of roots) reach(root);
  for (const object of reached) mementos.push(remember(object, reach));
  return () => {
    for (const memento of mementos) memento();
  };
}

function remember(object: object, reach: (value: unknown) => void): Memento {
  if (hasCheckpoint(object)) {
    const memento = check.syncResult('A checkpoint method', object.checkpoint());
    check.function('What a checkpoint method returns', memento);
    return memento;
  }
  if (isRestorable(object)) return object.prepareRestore(object.savedState());
  const contents = rememberContents(object, reach);
  if (contents && !isSubclassed(object)) return contents;
  const fields = rememberFields(object, reach);
  return () => {
    contents?.();
    fields();
  };
}

/** What a built-in container holds, or undefined for any other object. */
function rememberContents(object: object, reach: (value: unknown) => void): Memento | undefined {
  if (ArrayBuffer.isView(object))
    return rememberBytes(new Uint8Array(object.buffer, object.byteOffset, object.byteLength));
  if (object instanceof ArrayBuffer) return rememberBytes(new Uint8Array(object));
  if (object instanceof Date) return object.setTime.bind(object, object.getTime());
  if (Array.isArray(object)) return rememberArray(object, reach);
  if (object instanceof Map || object instanceof Set) return rememberCollection(object, reach);
  return undefined;
}

function rememberBytes(bytes: Uint8Array): Memento {
  const copy = bytes.slice();
  return () => bytes.set(copy);
}

function rememberArray(array: unknown[], reach: (value: unknown) => void): Memento {
  const copy = [...array];
  copy.forEach(reach);
  return () => {
    if (Object.isFrozen(array)) return;
    array.length = copy.length;
    for (let i = 0; i < copy.length; i++) array[i] = copy[i];
  };
}

function rememberCollection(
  collection: Map<unknown, unknown> | Set<unknown>,
  reach: (value: unknown) => void,
): Memento {
  const entries = [...collection.entries()];
  for (const entry of entries) entry.forEach(reach);
  return () => {
    collection.clear();
    for (const [key, value] of entries) {
      if (collection instanceof Map) collection.set(key, value);
      else collection.add(key);
    }
  };
}

/** By descriptors, so that no getter or setter runs. */
function rememberFields(object: object, reach: (value: unknown) => void): Memento {
  const names = Object.keys(object);
  const fields = names.map((name) => Object.getOwnPropertyDescriptor(object, name)!);
  for (const { value } of fields) reach(value);
  return () => {
    const now = Object.keys(object);
    // The order of keys shows in a loop over them, so from the first that differs on they are made again.
    const firstOther = now.findIndex((name, i) => name !== names[i]);
    if (firstOther >= 0) for (const name of now.slice(firstOther)) Reflect.deleteProperty(object, name);
    for (const [i, name] of names.entries()) Reflect.defineProperty(object, name, fields[i]!);
  };
}
