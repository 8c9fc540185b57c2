import { isPromiseLike, onRejection } from '@orrery/diagnostics/checks';
import { checkedClone } from '../callbacks.js';
import { check, missingValue, notCloneable, wrongValue } from '../errors.js';
import { checkKey, checkKeyed, type Key, type KeyOptions, type TypeKey } from '../key.js';

/** The reading half of a `TypeMap`. */
export interface ReadonlyTypeMap extends Iterable<[key: TypeKey, value: unknown]> {
  readonly size: number;
  get<T>(key: TypeKey<T>): T | undefined;
  require<T>(key: TypeKey<T>): T;
  has(key: TypeKey): boolean;
  keys(): IterableIterator<TypeKey>;
  values(): IterableIterator<unknown>;
  clone(): TypeMap;
}

/**
 * Holds at most one value for each key, typed by that key, in order of insertion.
 *
 * @example
 * ```ts
 * import { key, TypeMap } from '@orrery/containers';
 *
 * const Title = key<string>('Title');
 * const map = new TypeMap().set(Title, 'Orrery').set(Date, new Date(0));
 * console.log(map.require(Title).length, map.get(Date)?.getTime()); // 6 0
 * ```
 */
export class TypeMap implements ReadonlyTypeMap {
  readonly #values = new Map<TypeKey, unknown>();

  constructor(entries: Iterable<readonly [TypeKey, unknown]> = []) {
    this.extend(entries);
  }

  /** How many keys have a value. */
  get size(): number {
    return this.#values.size;
  }

  /** The key's value, or `undefined`. Use `has` to tell a stored `undefined` from none. */
  get<T>(key: TypeKey<T>): T | undefined {
    const value = this.#values.get(key);
    // Only a miss can be a bad key, so a hit pays for no check.
    if (value === undefined) checkKey(key);
    return value as T | undefined;
  }

  /** The key's value. Throws if there is none. */
  require<T>(key: TypeKey<T>): T {
    const value = this.#values.get(key);
    if (value === undefined && !this.has(key)) throw missingValue(key.name);
    return value as T;
  }

  /** Whether the key has a value. */
  has(key: TypeKey): boolean {
    if (this.#values.has(key)) return true;
    checkKey(key);
    return false;
  }

  /** Stores a value, in place of any other. */
  set<T>(key: TypeKey<T>, value: NoInfer<T>): this {
    checkKeyed(key, value);
    this.#values.set(key, value);
    return this;
  }

  /** Stores a value and returns the one before it. */
  replace<T>(key: TypeKey<T>, value: NoInfer<T>): T | undefined {
    const old = this.get(key);
    this.set(key, value);
    return old;
  }

  /** Removes the key's value. Returns whether there was one. */
  delete(key: TypeKey): boolean {
    checkKey(key);
    return this.#values.delete(key);
  }

  /** Removes the key's value and returns it. */
  take<T>(key: TypeKey<T>): T | undefined {
    const value = this.get(key);
    this.#values.delete(key);
    return value;
  }

  /** The key's value, after storing `value` if there was none. */
  getOrInsert<T>(key: TypeKey<T>, value: NoInfer<T>): T {
    return this.getOrCreate(key, () => value);
  }

  /** The key's value. If there is none, stores one from `create`, the key's default or `new Class()`. */
  getOrCreate<T>(key: Key<T> | (new () => T)): T;
  getOrCreate<T>(key: TypeKey<T>, create: () => NoInfer<T>): T;
  getOrCreate<T>(key: TypeKey<T>, create?: () => T): T {
    if (create && typeof create !== 'function') throw wrongValue('function', create);
    if (!this.has(key)) {
      create ??= typeof key === 'function' ? () => new (key as new () => T)() : key.create;
      if (create) this.#setMade(key, create());
    }
    return this.require(key);
  }

  /** Stores and returns `change(value)`, starting from the key's default if it has no value. */
  update<T>(key: TypeKey<T>, change: (value: T) => NoInfer<T>): T {
    const create = this.has(key) || typeof key === 'function' ? undefined : key.create;
    if (typeof change !== 'function') throw wrongValue('function', change);
    const old = create ? create() : this.require(key);
    const value = change(old);
    // A key may stand for a promise, but an ordinary value does not turn into one on purpose.
    if (old !== undefined && old !== null && !isPromiseLike(old)) check.syncResult('An update', value);
    this.#setMade(key, value);
    return value;
  }

  /** Stores every entry of another map or list. If one is refused, none is stored. */
  extend(entries: Iterable<readonly [TypeKey, unknown]>): this {
    const all = Symbol.iterator in Object(entries) ? [...entries] : undefined;
    if (!all?.every(Array.isArray)) throw wrongValue('[key, value][]', entries);
    for (const [key, value] of all) checkKeyed(key, value);
    for (const [key, value] of all) this.#values.set(key, value);
    return this;
  }

  /** Removes every value. */
  clear(): void {
    this.#values.clear();
  }

  /** Copies the map through each key's own clone function. Throws if a key has none. */
  clone(): TypeMap {
    const entries = [...this] as [TypeKey & KeyOptions<unknown>, unknown][];
    for (const [key] of entries) if (!key.clone) throw notCloneable(key.name);
    return new TypeMap(
      entries.map(([key, value]) => [key, checkedClone(key.name, value, key.clone!(value))]),
    );
  }

  /** A live view that has no way to change the map. */
  asReadonly(): ReadonlyTypeMap {
    const map = this;
    return {
      get size() {
        return map.size;
      },
      get: (key) => map.get(key),
      require: (key) => map.require(key),
      has: (key) => map.has(key),
      keys: () => map.keys(),
      values: () => map.values(),
      clone: () => map.clone(),
      [Symbol.iterator]: () => map[Symbol.iterator](),
    };
  }

  /** The keys that have a value. */
  keys(): IterableIterator<TypeKey> {
    return this.#values.keys();
  }

  /** The values. */
  values(): IterableIterator<unknown> {
    return this.#values.values();
  }

  [Symbol.iterator](): IterableIterator<[key: TypeKey, value: unknown]> {
    return this.#values.entries();
  }

  /** Stores what a callback returned. Nobody else holds a promise that is refused, so its rejection is dropped. */
  #setMade<T>(key: TypeKey<T>, value: T): void {
    try {
      this.set(key, value);
    } catch (error) {
      onRejection(value, () => {});
      throw error;
    }
  }
}
