declare const valueType: unique symbol;

/** Stands for one value of type `T`. Its identity is the key; its name only serves messages. */
export interface Key<T> {
  readonly name: string;
  /** Makes the default value, if the key has one. */
  readonly create: (() => T) | undefined;
  /** Copies a value, if the key's values can be copied. */
  clone?(value: T): T;
  readonly [valueType]: T;
}

/** A class, as the key of one of its instances. */
export type ClassKey<T> = abstract new (...args: never[]) => T;

/** Anything that can stand for a value of type `T`: a key or a class. */
export type TypeKey<T = unknown> = Key<T> | ClassKey<T>;

/** Makes a key that is unlike every other, whatever its name. */
export function key<T>(name: string, create?: () => T, options?: { clone?(value: T): T }): Key<T> {
  return Object.freeze({ name, create, clone: options?.clone }) as Key<T>;
}
