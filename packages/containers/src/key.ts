import { keepIdentity } from '@orrery/diagnostics/checks';
import { verdictOf } from './callbacks.js';
import { check, notAKey, wrongValue } from './errors.js';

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

/** A class whose constructor is private or protected, as a key. Only its prototype shows its instances' type. */
export interface PrivateClassKey<T> extends NewableFunction {
  // The intersection makes this a second choice for inference. A generic class would otherwise yield `Box<any>`.
  readonly prototype: T & object;
}

/** Anything that can stand for a value of type `T`: a key or a class. */
export type TypeKey<T = unknown> = Key<T> | ClassKey<T> | PrivateClassKey<T>;

/**
 * Makes a key that is unlike every other, whatever its name.
 *
 * @example
 * ```ts
 * import { key, TypeMap } from '@orrery/containers';
 *
 * const Score = key('Score', () => 0);
 * console.log(new TypeMap().getOrCreate(Score)); // 0
 * ```
 */
export function key<T>(name: string, create?: () => T, options?: KeyOptions<T>): Key<T> {
  const { clone, is } = check.options('key', options, ['clone', 'is']);
  checkDefinition(name, { create, clone, is });
  return keepIdentity('key', Object.freeze({ name, create, clone, is }) as Key<T>);
}

/** Refuses a key or an element type with no name, or with an option that is not a function. */
export function checkDefinition(name: unknown, functions: Record<string, unknown>): void {
  if (typeof name !== 'string' || !name) throw check.badArgument('A name', 'a non-empty string', name);
  for (const [option, given] of Object.entries(functions)) {
    if (given === undefined) continue;
    const checkCallback = option === 'is' ? check.syncFunction : check.function;
    checkCallback(`The "${option}" of "${name}"`, given);
  }
}

/** Whether a value is a key or a class. */
export function isKey(value: unknown): value is TypeKey {
  if (typeof value === 'function') return value.prototype !== undefined;
  return typeof value === 'object' && value !== null && 'create' in value && 'name' in value;
}

/**
 * The name under which a type is saved and shown. A minifier changes the name of a class, so a class can give
 * one in a static `storedName`. A subclass does not inherit it.
 *
 * @example
 * ```ts
 * import { storedNameOf } from '@orrery/containers';
 *
 * class Inventory {
 *   static readonly storedName = 'game.Inventory';
 * }
 * console.log(storedNameOf(Inventory)); // game.Inventory
 * ```
 */
export function storedNameOf(type: { readonly name: string; readonly storedName?: string }): string {
  if (typeof type?.name !== 'string') throw check.badArgument('The type', 'a key or a class', type);
  if (!Object.hasOwn(type, 'storedName')) return type.name;
  const { storedName } = type;
  if (typeof storedName !== 'string' || !storedName)
    throw check.badArgument(`The storedName of "${type.name}"`, 'a non-empty string', storedName);
  return storedName;
}

/** Refuses what is not a key, such as a name or an import that has not loaded yet. */
export function checkKey(key: unknown): void {
  if (!isKey(key)) throw notAKey(key);
}

/** Whether a key accepts a value. */
export function keyAccepts(key: TypeKey, value: unknown): boolean {
  return typeof key === 'function' ? value instanceof key : !key.is || verdictOf(key.name, key.is(value));
}

/** Refuses a bad key, and a value that the key does not accept. */
export function checkKeyed(key: TypeKey, value: unknown): void {
  checkKey(key);
  if (!keyAccepts(key, value)) throw wrongValue(key.name, value);
}
