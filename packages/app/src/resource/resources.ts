import { type TypeKey, TypeMap } from '@orrery/containers';
import { missingResource, noDefault } from '../errors.js';

/** A key and its value, for each of the types `T`. */
export type ResourceEntries<T extends unknown[]> = {
  [I in keyof T]: readonly [key: TypeKey<T[I]>, value: NoInfer<T[I]>];
};

/** The resources of one app, and which of them it must dispose. */
export class Resources {
  readonly values = new TypeMap();
  /** What the app made, oldest first. One that was replaced stays, since nobody else got it back. */
  readonly owned = new Map<unknown, string>();

  require<T>(key: TypeKey<T>): T {
    const value = this.values.get(key);
    if (value === undefined && !this.values.has(key)) throw missingResource(key.name);
    return value as T;
  }

  init<T>(key: TypeKey<T>, factory?: () => T): void {
    if (this.values.has(key)) return;
    const create = factory ?? (typeof key === 'function' ? () => new (key as new () => T)() : key.create);
    if (!create) throw noDefault(key.name);
    const value = create();
    // A factory that hands back another resource has not made it.
    const made = ![...this.values.values()].includes(value);
    this.values.set(key, value);
    if (made) this.owned.set(value, key.name);
  }

  remove<T>(key: TypeKey<T>): T | undefined {
    const value = this.values.take(key);
    this.owned.delete(value);
    return value;
  }
}
