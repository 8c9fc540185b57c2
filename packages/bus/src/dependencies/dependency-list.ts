// The keys that one handler or factory asks for.
import { isKey, type TypeKey } from '@orrery/containers';
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { check } from '../errors/setup.js';

/** The keys that a handler or factory asks for, under the names that it gives them. */
export type Dependencies = Readonly<Record<string, TypeKey>>;

/** The values of some dependencies. */
export type Resolved<D extends Dependencies> = {
  readonly [Name in keyof D]: D[Name] extends TypeKey<infer T> ? T : never;
};

/** The dependencies of one handler or factory, and what the container has learned about them. */
export class DependencyList {
  readonly owner: string;
  readonly entries: readonly (readonly [name: string, key: TypeKey])[];
  /** The values, if they are the same for every call. */
  cached: object | undefined;
  /** The container's version when `cached` was made, and when the keys were last verified. */
  cachedAt = -1;
  verifiedAt = -1;

  constructor(owner: string, dependencies: Dependencies) {
    if (
      typeof dependencies !== 'object' ||
      dependencies === null ||
      Array.isArray(dependencies) ||
      isPromiseLike(dependencies)
    ) {
      throw check.badArgument(
        `The dependencies of "${owner}"`,
        'an object of keys, {} if there are none',
        dependencies,
      );
    }
    this.owner = owner;
    this.entries = Object.entries(dependencies);
    for (const [name, key] of this.entries) {
      if (!isKey(key))
        throw check.badArgument(`The dependency "${name}" of "${owner}"`, 'a key or a class', key);
    }
  }
}
