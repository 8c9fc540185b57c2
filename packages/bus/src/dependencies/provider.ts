import { isKey, type TypeKey } from '@orrery/containers';
import { checkFunction, checkOptions } from '../checks.js';
import { badArgument } from '../errors/setup.js';
import { type Dependencies, Needs } from './needs.js';

/** How long a dependency lasts: as long as the bus, one top-level call with its nested calls, or one handler. */
export type Lifetime = 'app' | 'call' | 'handler';

/** Options of a factory. */
export interface ProvideOptions<T> {
  /** Default: `'app'`. */
  readonly lifetime?: Lifetime;
  /** Runs when the lifetime ends. Default: the value's `Symbol.asyncDispose` or `Symbol.dispose`. */
  readonly dispose?: (value: T) => unknown;
}

/** A factory and what it needs. */
export interface Provider extends Required<ProvideOptions<never>> {
  readonly key: TypeKey;
  readonly needs: Needs;
  readonly factory: (dependencies: never) => unknown;
}

/** The lifetimes, from the longest to the shortest. */
export const LIFETIMES: readonly Lifetime[] = ['app', 'call', 'handler'];

function disposeOf(value: Partial<AsyncDisposable & Disposable> | null | undefined): unknown {
  return (value?.[Symbol.asyncDispose] ?? value?.[Symbol.dispose])?.call(value);
}

/** Checks a registration and makes its provider. */
export function createProvider(
  key: TypeKey,
  dependencies: Dependencies,
  factory: Provider['factory'],
  options: ProvideOptions<never> = {},
): Provider {
  if (!isKey(key)) throw badArgument('What is provided', 'a key or a class');
  const needs = new Needs(key.name, dependencies);
  checkFunction(`The factory of "${key.name}"`, factory);
  checkOptions(`"${key.name}"`, options, ['lifetime', 'dispose']);
  const { lifetime = 'app', dispose = disposeOf } = options;
  checkFunction(`The option "dispose" of "${key.name}"`, dispose);
  if (!LIFETIMES.includes(lifetime))
    throw badArgument(`The lifetime of "${key.name}"`, "'app', 'call' or 'handler'");
  return { key, needs, factory, lifetime, dispose };
}
