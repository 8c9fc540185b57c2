// Stores the resources of an app.
import { type Key, type TypeKey, TypeMap } from '@orrery/containers';
import { check, duplicate, missingResource } from '../errors.js';
import { disposerOf } from '../lifecycle/disposal.js';
import { Scope } from '../scope/scope.js';
import type { Scopes } from '../scope/scopes.js';
import type { Ownership } from './ownership.js';
import { type Base, ResourceClaims } from './resource-claims.js';
import { ResourceLoans } from './resource-loans.js';
import { type Held, type KeyIds, ResourceValues } from './resource-values.js';

/** A key and its value, for each of the types `T`. */
export type ResourceEntries<T extends unknown[]> = {
  [I in keyof T]: readonly [key: TypeKey<T[I]>, value: NoInfer<T[I]>];
};

/** How a hot reload takes a key that was defined again for the one before it. */
export interface KeyMatcher {
  readonly idOf: KeyIds;
  /** Fits a value that is kept to the newer key. `make` gives a fresh one. */
  renew(kept: Held, key: TypeKey, make: () => unknown): void;
}

/** The resources of one app, by key. */
export class ResourceStore {
  readonly values: ResourceValues = new ResourceValues();
  readonly loans: ResourceLoans = new ResourceLoans(this.values);
  /** Only for the resources that plugins have given or asked for. */
  #claims = new Map<TypeKey | string, ResourceClaims>();
  #matcher: KeyMatcher | undefined;
  readonly #ownership: Ownership;
  readonly #scopes: Scopes;
  readonly #report: (error: unknown) => void;

  constructor(ownership: Ownership, scopes: Scopes, report: (error: unknown) => void) {
    this.#report = report;
    this.#ownership = ownership;
    this.#scopes = scopes;
  }

  require<T>(key: TypeKey<T>): T {
    const value = this.values.find(key);
    if (value === undefined && !this.values.has(key)) throw this.missing(key);
    return value as T;
  }

  /** The error for a resource that is absent. */
  missing(key: TypeKey, system?: string): Error {
    const hasNamesake = this.values.entries().some(([{ name }]) => name === key.name);
    return missingResource(key.name, hasNamesake, system);
  }

  insert<T>(key: TypeKey<T>, value: T): void {
    if (this.#scopes.current) {
      checkEntries([[key, value]]);
      this.#claimsOf(key).insert(key, value);
    } else this.values.set(key, value);
    this.#ownership.borrow(value);
  }

  insertAll(entries: readonly (readonly [TypeKey, unknown])[]): void {
    checkEntries(entries);
    for (const [key, value] of entries) this.insert(key, value);
  }

  add<T>(key: TypeKey<T>, value: T): void {
    this.loans.recall(key);
    if (this.values.has(key)) throw duplicate('resource', key.name);
    this.insert(key, value);
  }

  /** Makes an absent resource, with `factory(argument)`, the key's default or its class. */
  init<T, A>(key: TypeKey<T>, factory: ((argument: A) => T) | undefined, argument: A): void {
    const isThere = this.values.has(key);
    const scope = this.#scopes.current;
    const make = (): T => (factory ? factory(argument) : defaultOf(key));
    const checkedMake = (): T => {
      checkMaker(key, factory);
      return make();
    };
    if (scope) {
      const renew = (kept: Held): void =>
        void (kept.key !== key && this.#matcher?.renew(kept, key, checkedMake));
      this.#claimsOf(key).init(() => this.#makeInScope(key, checkedMake, scope), renew);
      return;
    }
    if (isThere) this.loans.recall(key);
    if (this.values.has(key)) this.#claims.get(this.values.identityOf(key))?.pin();
    else this.values.set(key, this.#make(key, checkedMake));
  }

  remove<T>(key: TypeKey<T>): T | undefined {
    const held = this.values.take(key);
    if (!held) return undefined;
    const identity = this.values.identityOf(key);
    this.#claims.get(identity)?.drop();
    this.#claims.delete(identity);
    this.#ownership.giveUp(held.value, held.key);
    return held.value as T;
  }

  matchKeys(matcher: KeyMatcher): void {
    this.#matcher = matcher;
    this.values.addIds(matcher.idOf);
    this.#claims = new Map(
      Array.from(this.#claims.values(), (claims) => [this.values.identityOf(claims.key), claims]),
    );
  }

  #make(key: TypeKey, make: () => unknown): unknown {
    const value = make();
    // A key may stand for a promise, so one is kept. But nobody may be awaiting it when it rejects.
    if (value instanceof Promise) value.catch(this.#report);
    checkEntries([[key, value]]);
    this.#ownership.adopt(value, key);
    return value;
  }

  /** What the factory registers belongs to the value, which a replacement of the plugin keeps. */
  #makeInScope(key: TypeKey, make: () => unknown, outer: Scope): Base {
    const scope = new Scope(outer.owner, this.#scopes.nextPlace(), outer.start, this.#report);
    let value: unknown;
    try {
      value = this.#scopes.build(scope, () => this.#make(key, make));
    } catch (error) {
      this.#scopes.own({
        detach: () => scope.detach(),
        reattach: () => scope.reattach(),
        dispose: (departure) => scope.end(departure),
      });
      throw error;
    }
    scope.add({
      dispose: (departure) => {
        const owned = this.#ownership.giveUp(value, key);
        if (owned && disposerOf(owned.value)) departure.owned.push(owned);
      },
    });
    return { key, value, scope };
  }

  #claimsOf(key: TypeKey): ResourceClaims {
    const known = this.#claims.get(this.values.identityOf(key));
    if (known && !known.isEmpty) return known;
    this.loans.recall(key);
    const claims: ResourceClaims = new ResourceClaims(key, this.values, this.#scopes, (departure, left) => {
      const identity = this.values.identityOf(key);
      if (this.#claims.get(identity) !== claims) return;
      if (left) departure.loans.push(this.loans.lend(left));
      if (claims.isEmpty) this.#claims.delete(identity);
    });
    this.#claims.set(this.values.identityOf(key), claims);
    return claims;
  }
}

/** Refuses a bad key, and a value that its key does not accept. */
function checkEntries(entries: readonly (readonly [TypeKey, unknown])[]): void {
  new TypeMap(entries);
}

function checkMaker(key: TypeKey, factory: unknown): void {
  const maker = factory ?? (key as Key<unknown>).create ?? key;
  if (maker === key && typeof key !== 'function')
    throw check.badArgument(`The resource "${key.name}"`, 'given a factory, or a key with a default');
  check.function(`The factory of "${key.name}"`, maker);
}

function defaultOf<T>(key: TypeKey<T>): T {
  return typeof key === 'function' ? new (key as new () => T)() : (key as Key<T>).create!();
}
