import { checkFunction, optionsOf } from './arguments.js';
import { badArgument, notAKey, wrongValue } from './errors.js';

declare const valueType: unique symbol;

/** What a key may know about its values. */
export interface KeyOptions<T> {
  /** Copies a value. Containers that hold the key's values need it to `clone`. */
  clone?(value: T): T;
  /** Tells whether a value is a `T`. Containers refuse one that is not. */
  is?(value: unknown): boolean;
}

/** Stands for one value of type `T`. Its identity is the key; its name only serves messages. */
export interface Key<T> extends KeyOptions<T> {
  readonly name: string;
  /** Makes the default value, if the key has one. */
  readonly create: (() => T) | undefined;
  readonly [valueType]: T;
}

/** A class, as the key of one of its instances. A static `clone(value)` is its clone function. */
export type ClassKey<T> = abstract new (...args: never[]) => T;

/** Anything that can stand for a value of type `T`: a key or a class. */
export type TypeKey<T = unknown> = Key<T> | ClassKey<T>;

/** Makes a key that is unlike every other, whatever its name. */
export function key<T>(name: string, create?: () => T, options?: KeyOptions<T>): Key<T> {
  const { clone, is } = optionsOf(options, 'clone', 'is');
  checkDefinition(name, { create, clone, is });
  return Object.freeze({ name, create, clone, is }) as Key<T>;
}

/** Refuses a key or an element type with no name, or with an option that is not a function. */
export function checkDefinition(name: unknown, functions: Record<string, unknown>): void {
  if (typeof name !== 'string' || !name) throw badArgument('A name', 'a non-empty string', name);
  for (const [option, given] of Object.entries(functions)) {
    if (given !== undefined) checkFunction(`The ${option} of "${name}"`, given);
  }
}

/** Whether a value is a key or a class. */
export function isKey(value: unknown): value is TypeKey {
  if (typeof value === 'function') return value.prototype !== undefined;
  return typeof value === 'object' && value !== null && 'create' in value && 'name' in value;
}

/** Refuses what is not a key, such as a name or an import that has not loaded yet. */
export function checkKey(key: unknown): void {
  if (!isKey(key)) throw notAKey(key);
}

/** Whether a key accepts a value. */
export function keyAccepts(key: TypeKey, value: unknown): boolean {
  return typeof key === 'function' ? value instanceof key : !key.is || key.is(value);
}

/** Refuses a bad key, and a value that the key does not accept. */
export function checkKeyed(key: TypeKey, value: unknown): void {
  checkKey(key);
  if (!keyAccepts(key, value)) throw wrongValue(key.name, value);
}
