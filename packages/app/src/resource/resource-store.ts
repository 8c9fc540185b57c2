// Stores the resources of an app.
import { type Key, type TypeKey, TypeMap } from '@orrery/containers';
import { builtInId } from '../copies/built-in.js';
import { check, duplicate, missingResource } from '../errors.js';
import type { Ownership } from './ownership.js';

/** A key and its value, for each of the types `T`. */
export type ResourceEntries<T extends unknown[]> = {
  [I in keyof T]: readonly [key: TypeKey<T[I]>, value: NoInfer<T[I]>];
};

/** The resources of one app, by key. */
export class ResourceStore {
  readonly #values = new TypeMap();
  /** The key that each built-in resource is stored under, which may be another installed copy's. */
  readonly #builtInKeys = new Map<string, TypeKey>();
  readonly #ownership: Pick<Ownership, 'borrow' | 'adopt' | 'giveUp'>;
  readonly #report: (error: unknown) => void;

  constructor(ownership: Pick<Ownership, 'borrow' | 'adopt' | 'giveUp'>, report: (error: unknown) => void) {
    this.#report = report;
    this.#ownership = ownership;
  }

  has(key: TypeKey): boolean {
    return this.#values.has(key) || this.#twinOf(key) !== undefined;
  }

  find<T>(key: TypeKey<T>): T | undefined {
    const value = this.#values.get(key);
    if (value !== undefined) return value;
    const twin = this.#twinOf(key);
    return twin && this.#values.get(twin);
  }

  require<T>(key: TypeKey<T>): T {
    const value = this.find(key);
    if (value === undefined && !this.has(key)) throw this.missing(key);
    return value as T;
  }

  /** The error for a resource that is absent. */
  missing(key: TypeKey, system?: string): Error {
    const hasNamesake = [...this.#values.keys()].some(({ name }) => name === key.name);
    return missingResource(key.name, hasNamesake, system);
  }

  entries(): [key: TypeKey, value: unknown][] {
    return [...this.#values];
  }

  insert<T>(key: TypeKey<T>, value: T): void {
    this.#values.set(key, value);
    this.#inserted(key, value);
  }

  insertAll(entries: readonly (readonly [TypeKey, unknown])[]): void {
    this.#values.extend(entries);
    for (const [key, value] of entries) this.#inserted(key, value);
  }

  add<T>(key: TypeKey<T>, value: T): void {
    if (this.has(key)) throw duplicate('resource', key.name);
    this.insert(key, value);
  }

  /** Makes an absent resource, with `factory(argument)`, the key's default or its class. */
  init<T, A>(key: TypeKey<T>, factory: ((argument: A) => T) | undefined, argument: A): void {
    if (this.has(key)) return;
    const maker = factory ?? (key as Key<T>).create ?? key;
    if (maker === key && typeof key !== 'function') {
      throw check.badArgument(`The resource "${key.name}"`, 'given a factory, or a key with a default');
    }
    check.function(`The factory of "${key.name}"`, maker);
    const value = factory ? factory(argument) : defaultOf(key);
    // A key may stand for a promise, so one is kept. But nobody may be awaiting it when it rejects.
    if (value instanceof Promise) value.catch(this.#report);
    this.#values.set(key, value);
    this.#replaceTwin(key);
    this.#ownership.adopt(value, key);
  }

  remove<T>(key: TypeKey<T>): T | undefined {
    const stored = this.#values.has(key) ? key : (this.#twinOf(key) ?? key);
    const value = this.#values.take(stored);
    this.#ownership.giveUp(value, stored);
    return value;
  }

  #inserted(key: TypeKey, value: unknown): void {
    this.#replaceTwin(key);
    this.#ownership.borrow(value);
  }

  /** Another copy's key for the same built-in resource, if the value is stored under that. */
  #twinOf<T>(key: TypeKey<T>): TypeKey<T> | undefined {
    const id = builtInId(key);
    const stored = id === undefined ? undefined : this.#builtInKeys.get(id);
    return stored && stored !== key && this.#values.has(stored) ? (stored as TypeKey<T>) : undefined;
  }

  #replaceTwin(key: TypeKey): void {
    const id = builtInId(key);
    if (id === undefined) return;
    const twin = this.#twinOf(key);
    if (twin) this.#values.delete(twin);
    this.#builtInKeys.set(id, key);
  }
}

function defaultOf<T>(key: TypeKey<T>): T {
  return typeof key === 'function' ? new (key as new () => T)() : (key as Key<T>).create!();
}
