// Keys and stages are compared by identity, and each installed copy of this package defines its own.
// The built-in ones therefore carry an id, by which an app takes another copy's for its own.
import { type Key, key } from '@orrery/containers';

/** The id that a built-in definition has in every copy. A subclass of one is a definition of its own. */
export function builtInId(definition: object): string | undefined {
  const id = (definition as { readonly orreryId?: string }).orreryId;
  return id !== undefined && Object.hasOwn(definition, 'orreryId') ? id : undefined;
}

/** Makes a key that stands for the same resource in every copy. */
export function builtInKey<T>(name: string): Key<T> {
  return Object.freeze(Object.defineProperty({ ...key<T>(name) }, 'orreryId', { value: name }));
}
