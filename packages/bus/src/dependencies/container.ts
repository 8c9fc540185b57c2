import { isKey, type TypeKey } from '@orrery/containers';
import { Context } from '../call/context.js';
import type { Frame } from '../call/frame.js';
import {
  badArgument,
  dependencyCycle,
  duplicate,
  missingDependency,
  outlivesDependency,
} from '../errors/setup.js';
import type { Runtime } from '../runtime.js';
import { type Boxed, Instances } from './instances.js';
import type { Needs } from './needs.js';
import { createProvider, LIFETIMES, type Lifetime, type Provider } from './provider.js';

/** Finds the value of a key: an override, else a provider, else a resource, else the key's default. */
export class Container {
  readonly #runtime: Runtime;
  readonly #providers = new Map<TypeKey, Provider>();
  readonly #defaults = new Map<TypeKey, Provider>();
  /** For each key, its overrides that are not restored. The last one counts. */
  readonly #overrides = new Map<TypeKey, readonly Boxed[]>();
  readonly #shared: Instances;
  #version = 0;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#shared = new Instances(runtime);
  }

  provide(provider: Provider): void {
    const { key } = provider;
    if (this.#providers.has(key) || key === Context) throw duplicate(`a provider of "${key.name}"`);
    this.#providers.set(key, provider);
    this.#invalidate(key);
  }

  override(key: TypeKey, value: unknown): () => void {
    if (!isKey(key)) throw badArgument('What is overridden', 'a key or a class');
    const own = { value };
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

  /** The values, if every one of them exists already. */
  peek(needs: Needs): object | undefined {
    return needs.constantAt === this.#version ? needs.constant : this.#collect(needs);
  }

  /** The values, made as needed. `frame` is absent for a factory that serves the whole app. */
  async resolve(needs: Needs, frame: Frame | undefined): Promise<Boxed> {
    this.#check(needs, 'handler', [], [needs.owner]);
    const values: [string, unknown][] = [];
    for (const [name, key] of needs.entries) {
      const found = key === Context ? { value: new Context(frame!) } : this.#find(key, [needs.owner]);
      values.push([name, ('factory' in found ? await this.#make(found, frame) : found).value]);
    }
    return { value: Object.freeze(Object.fromEntries(values)) };
  }

  /** Throws for the first dependency that is missing, cyclic, or shorter-lived than what needs it. */
  verify(handlers: readonly Needs[]): void {
    for (const needs of handlers) this.#check(needs, 'handler', [], [needs.owner]);
    for (const provider of this.#active()) this.#check(provider.needs, provider.lifetime, [provider], []);
  }

  /** Makes every value that lasts as long as the bus. */
  async prepare(): Promise<void> {
    for (const provider of this.#active())
      if (provider.lifetime === 'app') await this.#make(provider, undefined);
  }

  dispose(): Promise<void> {
    return this.#shared.dispose();
  }

  #active(): Provider[] {
    return [...this.#providers.values()].filter(({ key }) => !this.#overrides.has(key));
  }

  #find(key: TypeKey, path: readonly string[]): Provider | Boxed {
    const found = this.#lookUp(key);
    if (!found) throw missingDependency([...path, key.name]);
    return found;
  }

  #lookUp(key: TypeKey): Provider | Boxed | undefined {
    const { host } = this.#runtime;
    const own = this.#overrides.get(key)?.at(-1) ?? this.#providers.get(key);
    if (own) return own;
    if (host?.has(key)) return { value: host.get(key) };
    if (typeof key === 'function' || !key.create) return undefined;
    if (!this.#defaults.has(key))
      this.#defaults.set(
        key,
        createProvider(key, {}, () => key.create!()),
      );
    return this.#defaults.get(key);
  }

  #collect(needs: Needs): object | undefined {
    const values: Record<string, unknown> = {};
    let constant = true;
    for (const [name, key] of needs.entries) {
      const found = this.#lookUp(key);
      const boxed = found && 'factory' in found ? this.#shared.peek(found) : found;
      if (!boxed) return undefined;
      values[name] = boxed.value;
      // An app may insert or replace a resource at any time.
      constant &&= !this.#runtime.host || this.#providers.has(key) || this.#overrides.has(key);
    }
    if (constant) {
      needs.constant = Object.freeze(values);
      needs.constantAt = this.#version;
    }
    return values;
  }

  #make(provider: Provider, frame: Frame | undefined): Promise<Boxed> {
    let instances = this.#shared;
    if (provider.lifetime !== 'app') {
      const owner = provider.lifetime === 'call' ? frame!.unit : frame!.more;
      instances = owner.instances ??= new Instances(this.#runtime);
    }
    this.#check(provider.needs, provider.lifetime, [provider], []);
    return instances.obtain(provider, async () =>
      provider.factory((await this.resolve(provider.needs, frame)).value as never),
    );
  }

  #check(needs: Needs, lifetime: Lifetime, chain: readonly Provider[], origin: readonly string[]): void {
    if (needs.checkedAt === this.#version) return;
    const names = chain.map(({ key }) => key.name);
    for (const [, key] of needs.entries) {
      const found =
        key === Context ? { lifetime: 'handler' as const } : this.#find(key, [...origin, ...names]);
      if ('lifetime' in found && LIFETIMES.indexOf(found.lifetime) > LIFETIMES.indexOf(lifetime)) {
        throw outlivesDependency(needs.owner, key.name, found.lifetime);
      }
      if (!('factory' in found)) continue;
      if (chain.includes(found)) throw dependencyCycle([...names.slice(chain.indexOf(found)), key.name]);
      this.#check(found.needs, found.lifetime, [...chain, found], origin);
    }
    needs.checkedAt = this.#version;
  }

  /** Forgets every shared value that was made, however indirectly, from the old value of the key. */
  #invalidate(changed: TypeKey): void {
    this.#version++;
    if (this.#shared.isEmpty) return;
    const stale = new Set([changed]);
    for (const key of stale) {
      for (const provider of this.#providers.values()) {
        if (!provider.needs.entries.some(([, needed]) => needed === key)) continue;
        this.#shared.forget(provider);
        stale.add(provider.key);
      }
    }
  }
}
