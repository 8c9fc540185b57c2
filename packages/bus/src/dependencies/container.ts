// Dependency injection: gives each handler and factory the values of the keys that it asks for.
import { isKey, type TypeKey } from '@orrery/containers';
import type { CallFrame } from '../call/call-frame.js';
import { type Context, isContextKey } from '../call/context.js';
import { check, duplicate, missingDependency } from '../errors/setup.js';
import type { Host } from '../host.js';
import type { DependencyList } from './dependency-list.js';
import { type Boxed, Instances } from './instances.js';
import { Ownership } from './ownership.js';
import { createProvider, type Provider } from './provider.js';
import { type DependencyGraph, verify } from './verify.js';

/** The handler for which values are made. */
interface Requester {
  readonly frame: CallFrame;
  readonly context: Context;
}

/** Finds the value of a key: an override, else a provider, else a resource, else the key's default. */
export class Container implements DependencyGraph {
  readonly #host: Host | undefined;
  readonly #report: (error: unknown) => void;
  readonly #providers = new Map<TypeKey, Provider>();
  readonly #defaults = new Map<TypeKey, Provider>();
  /** For each key, the providers that ask for it. */
  readonly #dependents = new Map<TypeKey, Provider[]>();
  /** For each key, its overrides that are not restored. The last one counts. */
  readonly #overrides = new Map<TypeKey, readonly Boxed[]>();
  readonly #ownership: Ownership;
  /** The values with the lifetime `'app'`. */
  readonly #shared: Instances;
  /** Rises with each provider and override, and so dates what a `DependencyList` remembers. */
  #version = 0;

  constructor(host: Host | undefined, report: (error: unknown) => void) {
    this.#host = host;
    this.#report = report;
    this.#ownership = new Ownership(() =>
      host ? [host.app, ...host.resources().map(([, value]) => value)] : [],
    );
    this.#shared = new Instances(this.#ownership, report);
  }

  provide(provider: Provider): void {
    const { key } = provider;
    if (this.#providers.has(key) || isContextKey(key)) throw duplicate(`a provider of "${key.name}"`);
    this.#providers.set(key, provider);
    for (const [, needed] of provider.dependencies.entries) {
      if (!this.#dependents.has(needed)) this.#dependents.set(needed, []);
      this.#dependents.get(needed)!.push(provider);
    }
    this.#invalidate(key);
  }

  override(key: TypeKey, value: unknown): () => void {
    if (!isKey(key)) throw check.badArgument('What is overridden', 'a key or a class', key);
    const own = { value };
    this.neverDispose(value);
    this.#overrides.set(key, [...(this.#overrides.get(key) ?? []), own]);
    this.#invalidate(key);
    return () => {
      const all = this.#overrides.get(key) ?? [];
      const rest = all.filter((other) => other !== own);
      if (rest.length > 0) this.#overrides.set(key, rest);
      else this.#overrides.delete(key);
      if (all.at(-1) === own) this.#invalidate(key);
    };
  }

  /** Keeps a value from being disposed, should a factory return it. */
  neverDispose(value: unknown): void {
    this.#ownership.borrow(value);
  }

  /** The values, if every one of them exists already. */
  peek(list: DependencyList): object | undefined {
    return list.cachedAt === this.#version ? list.cached : this.#collect(list);
  }

  /** The values for a handler, made as needed. */
  resolve(list: DependencyList, requester: Requester): Promise<Boxed> {
    this.#ownership.appValuesMayHaveChanged();
    return this.#resolve(list, requester);
  }

  /** Throws for the first dependency that is missing, cyclic, or shorter-lived than what needs it. */
  verify(handlers: readonly DependencyList[]): void {
    for (const list of handlers) verify(this, this.#version, list, 'handler');
    for (const { dependencies, lifetime } of this.#notOverridden())
      verify(this, this.#version, dependencies, lifetime);
  }

  /** Makes every value that lasts as long as the bus. */
  async prepare(): Promise<void> {
    this.#ownership.borrowAppValues();
    for (const provider of this.#notOverridden())
      if (provider.lifetime === 'app') await this.#make(provider, undefined);
  }

  dispose(): Promise<void> {
    return this.#shared.dispose();
  }

  sourceOf(key: TypeKey): Provider | 'ready' | 'missing' {
    const found = this.#lookUp(key);
    if (!found) return 'missing';
    return 'factory' in found && !this.#shared.peek(found) ? found : 'ready';
  }

  hasOtherKeyNamedLike({ name }: TypeKey): boolean {
    return [...this.#providers, ...(this.#host?.resources() ?? [])].some(([other]) => other.name === name);
  }

  #notOverridden(): Provider[] {
    return [...this.#providers.values()].filter(({ key }) => !this.#overrides.has(key));
  }

  #lookUp(key: TypeKey): Provider | Boxed | undefined {
    const own = this.#overrides.get(key)?.at(-1) ?? this.#providers.get(key);
    if (own) return own;
    if (this.#host?.has(key)) return { value: this.#host.get(key) };
    if (typeof key === 'function' || !('create' in key && key.create)) return undefined;
    if (!this.#defaults.has(key))
      this.#defaults.set(
        key,
        createProvider(key, {}, () => key.create!()),
      );
    return this.#defaults.get(key);
  }

  #collect(list: DependencyList): object | undefined {
    const values: Record<string, unknown> = {};
    let isConstant = true;
    for (const [name, key] of list.entries) {
      const found = this.#lookUp(key);
      const boxed = found && 'factory' in found ? this.#shared.peek(found) : found;
      if (!boxed) return undefined;
      values[name] = boxed.value;
      // An app may insert or replace a resource at any time.
      isConstant &&= !this.#host || this.#providers.has(key) || this.#overrides.has(key);
    }
    if (isConstant) {
      list.cached = Object.freeze(values);
      list.cachedAt = this.#version;
    }
    return values;
  }

  /** `requester` is absent while the bus starts. */
  async #resolve(list: DependencyList, requester: Requester | undefined): Promise<Boxed> {
    verify(this, this.#version, list, 'handler');
    const values: [string, unknown][] = [];
    for (const [name, key] of list.entries) {
      const found = isContextKey(key) ? { value: requester!.context } : this.#lookUp(key);
      if (!found) throw missingDependency([list.owner, key.name], this.hasOtherKeyNamedLike(key));
      if ('value' in found) this.neverDispose(found.value);
      values.push([name, ('factory' in found ? await this.#make(found, requester) : found).value]);
    }
    return { value: Object.freeze(Object.fromEntries(values)) };
  }

  #make(provider: Provider, requester: Requester | undefined): Promise<Boxed> {
    const { lifetime, dependencies } = provider;
    let instances = this.#shared;
    if (lifetime !== 'app') {
      const owner = lifetime === 'call' ? requester!.frame.unit : requester!.frame.bookkeeping;
      instances = owner.instances ??= new Instances(this.#ownership, this.#report);
    }
    return instances.obtain(provider, async () => {
      // Each link of a chain of providers starts on an empty stack, so that no chain is too long.
      await undefined;
      verify(this, this.#version, dependencies, lifetime);
      return provider.factory((await this.#resolve(dependencies, requester)).value as never);
    });
  }

  /** Forgets every shared value that was made, however indirectly, from the old value of the key. */
  #invalidate(changed: TypeKey): void {
    this.#version++;
    const stale = [changed];
    for (const key of stale) {
      // Nothing was made from a provider that has no value itself, so the search ends there.
      for (const provider of this.#dependents.get(key) ?? [])
        if (this.#shared.forget(provider)) stale.push(provider.key);
    }
  }
}
