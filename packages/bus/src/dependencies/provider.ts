// What `bus.provide` registers: a factory, its dependencies and the lifetime of its value.
import { isKey, type TypeKey } from '@orrery/containers';
import { check } from '../errors/setup.js';
import { type Dependencies, DependencyList } from './dependency-list.js';

/** How long a dependency lasts: as long as the bus, one top-level call with its nested calls, or one handler. */
export type Lifetime = 'app' | 'call' | 'handler';

/** Options of a factory. */
export interface ProvideOptions<T> {
  /** Default: `'app'`. */
  readonly lifetime?: Lifetime;
  /**
   * Runs when the lifetime ends. Default: the value's `Symbol.asyncDispose` or `Symbol.dispose`, unless the factory
   * only handed on another dependency, a resource or an override.
   */
  readonly dispose?: (value: T) => unknown;
}

/** A factory and what it needs. */
export interface Provider {
  readonly key: TypeKey;
  readonly dependencies: DependencyList;
  readonly lifetime: Lifetime;
  readonly dispose: ProvideOptions<never>['dispose'];
  readonly factory: (dependencies: never) => unknown;
}

/** The lifetimes, from the longest to the shortest. */
export const LIFETIMES: readonly Lifetime[] = ['app', 'call', 'handler'];

/** Checks a registration and makes its provider. */
export function createProvider(
  key: TypeKey,
  dependencies: Dependencies,
  factory: Provider['factory'],
  options: ProvideOptions<never> = {},
): Provider {
  if (!isKey(key)) throw check.badArgument('What is provided', 'a key or a class', key);
  const list = new DependencyList(key.name, dependencies);
  check.function(`The factory of "${key.name}"`, factory);
  check.options(`"${key.name}"`, options, ['lifetime', 'dispose']);
  const { lifetime = 'app', dispose } = options;
  if (dispose !== undefined) check.function(`The option "dispose" of "${key.name}"`, dispose);
  if (!LIFETIMES.includes(lifetime))
    throw check.badArgument(`The lifetime of "${key.name}"`, "'app', 'call' or 'handler'", lifetime);
  return { key, dependencies: list, factory, lifetime, dispose };
}
