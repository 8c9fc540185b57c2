// Dependency injection: gives each handler and factory the values of the keys that it asks for.
import { isKey, type TypeKey } from '@orrery/containers';
import type { CallFrame } from '../call/call-frame.js';
import { type Context, isContextKey } from '../call/context.js';
import { check, missingDependency } from '../errors/setup.js';
import type { Host } from '../host.js';
import { type Departure, leftBehind } from '../leaving/departure.js';
import type { Registration } from '../leaving/registrations.js';
import type { DependencyList } from './dependency-list.js';
import { type Boxed, Instances } from './instances.js';
import { Ownership } from './ownership.js';
import { createProvider, type Lifetime, type Provider } from './provider.js';
import { Sources } from './sources.js';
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
  readonly #sources = new Sources();
  readonly #defaults = new WeakMap<TypeKey, Provider>();
  readonly #ownership: Ownership;
  /** The values with the lifetime `'app'`. */
  readonly #shared: Instances;
  /** The version of the sources that the shared values were last brought into line with. */
  #settledAt = 0;

  constructor(host: Host | undefined, report: (error: unknown) => void) {
    this.#host = host;
    this.#report = report;
    this.#ownership = new Ownership(() =>
      host ? [host.app, ...host.resources().map(([, value]) => value)] : [],
    );
    this.#shared = new Instances(this.#ownership, report);
  }

  provide(provider: Provider): Registration {
    this.#sources.addProvider(provider);
    return {
      detach: () => this.#sources.deleteProvider(provider),
      reattach: () => this.#sources.addProvider(provider),
      leave: (departure) => {
        this.#shared.forget(provider);
        return this.#leave(departure, provider.key, provider);
      },
    };
  }

  override(key: TypeKey, value: unknown): Registration {
    if (!isKey(key)) throw check.badArgument('What is overridden', 'a key or a class', key);
    const override = { value, rank: this.#host?.nextRank() };
    this.neverDispose(value);
    this.#sources.addOverride(key, override);
    return {
      detach: () => this.#sources.deleteOverride(key, override),
      reattach: () => this.#sources.addOverride(key, override),
      leave: (departure) => this.#leave(departure, key, override),
    };
  }

  /** Keeps a value from being disposed, should a factory return it. */
  neverDispose(value: unknown): void {
    this.#ownership.borrow(value);
  }

  /** The values, if every one of them exists already. */
  peek(list: DependencyList, frame: CallFrame): object | undefined {
    if (frame.departures !== undefined) return undefined;
    return list.cachedAt === this.#sources.version ? list.cached : this.#collect(list);
  }

  /** The values for a handler, made as needed. */
  resolve(list: DependencyList, requester: Requester): Promise<Boxed> {
    this.#ownership.appValuesMayHaveChanged();
    return this.#resolve(list, requester);
  }

  /** Throws for the first dependency that is missing, cyclic, or shorter-lived than what needs it. */
  verify(handlers: readonly DependencyList[]): void {
    for (const list of handlers) this.#verify(list, 'handler');
    for (const { dependencies, lifetime } of this.#notOverridden()) this.#verify(dependencies, lifetime);
  }

  /** Makes every value that lasts as long as the bus. */
  async prepare(): Promise<void> {
    this.#ownership.borrowAppValues();
    this.#settle();
    for (const provider of this.#notOverridden())
      if (provider.lifetime === 'app') await this.#make(provider, undefined);
  }

  dispose(): Promise<void> {
    return this.#shared.dispose();
  }

  /** Disposes what was made from the providers and overrides that have left. */
  disposeLeft({ instances }: Departure): Promise<void> {
    for (const instance of instances) {
      if (!instance.dispose)
        instance.made.then(
          () => this.#shared.disposeOnly(new Set([instance])),
          () => {},
        );
    }
    return this.#shared.disposeOnly(instances);
  }

  sourceOf(key: TypeKey): Provider | 'ready' | 'missing' {
    const found = this.#lookUp(key);
    if (!found) return 'missing';
    return 'factory' in found && !this.#shared.peek(found) ? found : 'ready';
  }

  hasOtherKeyNamedLike({ name }: TypeKey): boolean {
    const resources = this.#host?.resources() ?? [];
    return (
      this.#sources.providers().some(({ key }) => key.name === name) ||
      resources.some(([key]) => key.name === name)
    );
  }

  #notOverridden(): Provider[] {
    return this.#sources.providers().filter(({ key }) => !this.#sources.overrideOf(key));
  }

  #lookUp(key: TypeKey): Provider | Boxed | undefined {
    const own = this.#sources.of(key);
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

  #lookUpFor(requester: Requester | undefined, key: TypeKey): Provider | Boxed | undefined {
    const departures = requester?.frame.departures;
    const left =
      departures &&
      !this.#sources.overrideOf(key) &&
      leftBehind(departures, ({ sources }) => sources.get(key));
    return left || this.#lookUp(key);
  }

  #verify(list: DependencyList, lifetime: Lifetime): void {
    this.#settle();
    verify(this, this.#sources.version, list, lifetime);
  }

  #collect(list: DependencyList): object | undefined {
    const values: Record<string, unknown> = {};
    let isConstant = true;
    this.#settle();
    for (const [name, key] of list.entries) {
      const found = this.#lookUp(key);
      const boxed = found && 'factory' in found ? this.#shared.peek(found) : found;
      if (!boxed) return undefined;
      values[name] = boxed.value;
      // An app may insert or replace a resource at any time.
      isConstant &&= !this.#host || this.#sources.of(key) !== undefined;
    }
    if (isConstant) {
      list.cached = Object.freeze(values);
      list.cachedAt = this.#sources.version;
    }
    return values;
  }

  /** `requester` is absent while the bus starts. */
  async #resolve(list: DependencyList, requester: Requester | undefined): Promise<Boxed> {
    const departures = requester?.frame.departures;
    // The graph no longer has what left, so it would fail a call that still does.
    if (!departures) this.#verify(list, 'handler');
    const values: [string, unknown][] = [];
    for (const [name, key] of list.entries) {
      const found = isContextKey(key) ? { value: requester!.context } : this.#lookUpFor(requester, key);
      if (!found) throw missingDependency([list.owner, key.name], this.hasOtherKeyNamedLike(key));
      if ('value' in found) this.neverDispose(found.value);
      values.push([name, ('factory' in found ? await this.#make(found, requester) : found).value]);
    }
    return { value: Object.freeze(Object.fromEntries(values)) };
  }

  #make(provider: Provider, requester: Requester | undefined): Promise<Boxed> {
    const { lifetime, dependencies } = provider;
    this.#settle();
    const departure = requester?.frame.departures?.find(({ staleKeys }) => staleKeys.has(provider.key));
    const left = departure && [...departure.instances].findLast((instance) => instance.provider === provider);
    if (left) return left.made;
    let instances = this.#shared;
    // What is made from something that has left must not outlast the call.
    if (lifetime !== 'app' || (departure && !this.#shared.peek(provider))) {
      const owner = lifetime === 'handler' ? requester!.frame.bookkeeping : requester!.frame.unit;
      instances = owner.instances ??= new Instances(this.#ownership, this.#report);
    }
    return instances.obtain(provider, async () => {
      // Each link of a chain of providers starts on an empty stack, so that no chain is too long.
      await undefined;
      if (!requester?.frame.departures) this.#verify(dependencies, lifetime);
      return provider.factory((await this.#resolve(dependencies, requester)).value as never);
    });
  }

  /** Forgets every shared value that was made, however indirectly, from a source that has changed. */
  #settle(): void {
    if (this.#settledAt === this.#sources.version) return;
    this.#settledAt = this.#sources.version;
    const stale = this.#sources.takeChanged();
    for (const key of stale) {
      // Nothing was made from a provider that has no value itself, so the search ends there.
      for (const provider of this.#sources.dependentsOf(key))
        if (this.#shared.forget(provider)) stale.push(provider.key);
    }
  }

  /** Hands the departure a source and the shared values that came from it. Gives a test for the calls that use any. */
  #leave(departure: Departure, key: TypeKey, source: Provider | Boxed): (frame: CallFrame) => boolean {
    this.#settle();
    const keys = new Set([key]);
    for (const each of keys)
      for (const dependent of this.#sources.dependentsOf(each)) keys.add(dependent.key);
    if (!departure.sources.has(key)) departure.sources.set(key, source);
    for (const each of keys) departure.staleKeys.add(each);
    for (const instance of this.#shared.madeFor(keys))
      if (this.#shared.isForgotten(instance)) departure.instances.add(instance);
    const asks = ({ dependencies }: { dependencies: DependencyList | undefined }): boolean =>
      dependencies?.entries.some(([, needed]) => keys.has(needed)) ?? false;
    return (frame) =>
      [frame.route, ...frame.runtime.middleware].some(asks) ||
      (!frame.isPlain && (frame.unit.instances?.madeFor(keys).length ?? 0) > 0);
  }
}
