import { type Key, type TypeKey, TypeMap } from '@orrery/containers';
import { check } from '../check.js';
import { duplicate, missingResource } from '../errors.js';
import { type NamedType, TypeRegistry } from './type-registry.js';

/** A key and its value, for each of the types `T`. */
type ResourceEntries<T extends unknown[]> = {
  [I in keyof T]: readonly [key: TypeKey<T[I]>, value: NoInfer<T[I]>];
};

/** The part of an `App` that holds its resources. */
export class Resources {
  /** @internal What the app made, oldest first. One that was replaced stays, since nobody else got it back. */
  readonly owned = new Map<unknown, TypeKey>();
  readonly #values = new TypeMap();

  /** Stores a resource, in place of any other. The caller keeps the duty to dispose it. */
  insertResource<T>(key: TypeKey<T>, value: NoInfer<T>): this {
    this.#values.set(key, value);
    return this;
  }

  /** Inserts several `[key, value]` pairs, or none if one is refused. */
  insertResources<T extends unknown[]>(...entries: ResourceEntries<T>): this {
    this.#values.extend(entries);
    return this;
  }

  /** Inserts a resource, and refuses to replace one. */
  addResource<T>(key: TypeKey<T>, value: NoInfer<T>): this {
    if (this.hasResource(key))
      throw duplicate('resource', key.name, 'Call app.insertResource to replace it.');
    return this.insertResource(key, value);
  }

  /** Makes an absent resource from the key's default, its class or a factory. Shutdown disposes it. */
  initResource<T>(key: Key<T> | (new () => T)): this;
  initResource<T>(key: TypeKey<T>, factory: (app: this) => NoInfer<T>): this;
  initResource<T>(key: TypeKey<T>, factory?: (app: this) => T): this {
    if (this.hasResource(key)) return this;
    check(
      typeof (factory ?? (key as Key<T>).create ?? key) === 'function',
      `The resource "${key.name}"`,
      'given a default or a factory',
    );
    const value = this.#values.getOrCreate(key, (factory && (() => factory(this)))!);
    // A factory that hands back another resource has not made it.
    if ([...this.#values.values()].filter((other) => other === value).length < 2) this.owned.set(value, key);
    return this;
  }

  /** Calls `initResource` for each key. */
  initResources(...keys: readonly (Key<unknown> | (new () => unknown))[]): this {
    for (const key of keys) this.initResource(key);
    return this;
  }

  /** Takes a resource out and returns it. The app no longer disposes it. */
  removeResource<T>(key: TypeKey<T>): T | undefined {
    const value = this.#values.take(key);
    if (this.owned.get(value) === key) this.owned.delete(value);
    return value;
  }

  /** Whether the resource is there. */
  hasResource(key: TypeKey): boolean {
    return this.#values.has(key);
  }

  /** A resource. Throws if it is absent. */
  resource<T>(key: TypeKey<T>): T {
    const value = this.findResource(key);
    if (value === undefined && !this.hasResource(key)) throw missingResource(key.name);
    return value as T;
  }

  /** A resource, or `undefined`. */
  findResource<T>(key: TypeKey<T>): T | undefined {
    return this.#values.get(key);
  }

  /** Every resource with its key, in the order they were inserted. */
  resources(): [key: TypeKey, value: unknown][] {
    return [...this.#values];
  }

  /** Adds types to the `TypeRegistry`. */
  registerType(...types: readonly NamedType[]): this {
    for (const type of types) this.resource(TypeRegistry).register(type);
    return this;
  }
}
