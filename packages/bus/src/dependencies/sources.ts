// The providers and overrides of a bus, and which of them have changed.
import type { TypeKey } from '@orrery/containers';
import { isContextKey } from '../call/context.js';
import { duplicate } from '../errors/setup.js';
import { inPlace, type Placed } from '../leaving/places.js';
import type { Boxed } from './instances.js';
import type { Provider } from './provider.js';

/** The value that `bus.override` was given. */
export type Override = Boxed & Placed;

/** Where the values of keys come from, resources and defaults aside. */
export class Sources {
  /** Rises with each change, and so dates what a `DependencyList` remembers. */
  version = 0;
  readonly #providers = new Map<TypeKey, Provider>();
  /** For each key, the providers that ask for it. */
  readonly #dependents = new Map<TypeKey, Set<Provider>>();
  /** For each key, its overrides that are not restored. The last one counts. */
  readonly #overrides = new Map<TypeKey, readonly Override[]>();
  /** What each key that was touched had before. */
  readonly #before = new Map<TypeKey, Provider | Boxed | undefined>();

  of(key: TypeKey): Provider | Boxed | undefined {
    return this.overrideOf(key) ?? this.#providers.get(key);
  }

  overrideOf(key: TypeKey): Boxed | undefined {
    return this.#overrides.get(key)?.at(-1);
  }

  providers(): Provider[] {
    return [...this.#providers.values()];
  }

  dependentsOf(key: TypeKey): Iterable<Provider> {
    return this.#dependents.get(key) ?? [];
  }

  addProvider(provider: Provider): void {
    const { key } = provider;
    if (this.#providers.has(key) || isContextKey(key)) throw duplicate(`a provider of "${key.name}"`);
    this.#touch(key);
    this.#providers.set(key, provider);
    for (const [, needed] of provider.dependencies.entries)
      this.#dependents.set(needed, (this.#dependents.get(needed) ?? new Set()).add(provider));
  }

  deleteProvider(provider: Provider): void {
    const { key } = provider;
    if (this.#providers.get(key) !== provider) return;
    this.#touch(key);
    this.#providers.delete(key);
    for (const [, needed] of provider.dependencies.entries) {
      const dependents = this.#dependents.get(needed);
      if (dependents?.delete(provider) && dependents.size === 0) this.#dependents.delete(needed);
    }
  }

  addOverride(key: TypeKey, override: Override): void {
    this.#touch(key);
    this.#overrides.set(key, inPlace(this.#overrides.get(key) ?? [], override));
  }

  deleteOverride(key: TypeKey, override: Override): void {
    const rest = this.#overrides.get(key)?.filter((other) => other !== override) ?? [];
    this.#touch(key);
    if (rest.length > 0) this.#overrides.set(key, rest);
    else this.#overrides.delete(key);
  }

  /** The keys that have another source than at the last call. A change that was taken back does not count. */
  takeChanged(): TypeKey[] {
    const changed = [...this.#before].filter(([key, source]) => this.of(key) !== source);
    this.#before.clear();
    return changed.map(([key]) => key);
  }

  #touch(key: TypeKey): void {
    this.version++;
    if (!this.#before.has(key)) this.#before.set(key, this.of(key));
  }
}
