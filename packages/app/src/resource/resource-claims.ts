import type { TypeKey } from '@orrery/containers';
import type { Departure } from '../scope/departure.js';
import { byPlace, type Placed } from '../scope/place.js';
import type { Registration, Scope } from '../scope/scope.js';
import type { Scopes } from '../scope/scopes.js';
import { carryOver, type Given, noteGiven } from './carry-over.js';
import type { Held, ResourceValues } from './resource-values.js';

/** The value that a factory has made, or that was there before any plugin's. */
export interface Base extends Held {
  /** What the factory has registered, which lives as long as the value. */
  readonly scope?: Scope | undefined;
}

/** One `insertResource` of a plugin. */
interface Insert extends Held, Placed {
  readonly scope: Scope | undefined;
  readonly given: Given;
  attached: boolean;
}

/** One `initResource` of a plugin. */
interface Wish {
  make(): Base;
  attached: boolean;
}

/** What plugins have asked of one resource. The last insert shows; with none, the base does, while anybody wants it. */
export class ResourceClaims {
  readonly key: TypeKey;
  readonly #values: ResourceValues;
  readonly #scopes: Scopes;
  readonly #onEnd: (departure: Departure, left: Held | undefined) => void;
  #inserts: Insert[] = [];
  readonly #wishes = new Set<Wish>();
  #base: Base | undefined;
  #shown: Held | undefined;
  /** Whether something that is no plugin has given or asked for it, so that it stays for good. */
  #isPinned: boolean;
  #isDropped = false;

  /** `onEnd` hears that a claim has ended, and of the value that has left with it. */
  constructor(
    key: TypeKey,
    values: ResourceValues,
    scopes: Scopes,
    onEnd: (departure: Departure, left: Held | undefined) => void,
  ) {
    this.key = key;
    this.#values = values;
    this.#scopes = scopes;
    this.#onEnd = onEnd;
    this.#base = this.#shown = values.held(key);
    this.#isPinned = this.#base !== undefined;
  }

  get isEmpty(): boolean {
    return this.#inserts.length + this.#wishes.size === 0 && !(this.#isPinned && this.#base?.scope);
  }

  /** The resource was taken out of the app, and is nobody's any more. */
  drop(): void {
    this.#isDropped = true;
  }

  pin(): void {
    this.#isPinned = true;
    this.#base ??= this.#values.held(this.key);
  }

  insert(key: TypeKey, value: unknown): void {
    const given = noteGiven(value);
    const old = this.#inserts.findLast(({ attached }) => !attached);
    const kept = old ? carryOver(old.given, old.value, given, value) : value;
    const scope = this.#scopes.current;
    const insert: Insert = {
      key,
      value: kept,
      scope,
      given,
      attached: true,
      place: this.#scopes.nextPlace(),
    };
    const own = this.#inserts.find((other) => other === this.#shown && other.scope === scope);
    // What a plugin covers of its own is never uncovered, so a hook that inserts again and again keeps one value.
    if (own) {
      Object.assign(own, insert);
      this.#values.set(key, kept);
      return;
    }
    this.#inserts.push(insert);
    this.#claim(insert, (departure) => {
      this.#inserts = this.#inserts.filter((other) => other !== insert);
      this.#onEnd(departure, insert);
      const [wish] = this.#wishes;
      if (wish && !this.#base && this.#inserts.length === 0 && !this.#isDropped) this.#base = wish.make();
    });
  }

  /** `renew` may fit a kept value to a key that is a newer twin of its own. */
  init(make: () => Base, renew: (kept: Held) => void): void {
    if (!this.#shown) {
      const old = this.#inserts.at(-1);
      this.#base ??= old ? { key: old.key, value: old.value } : make();
    }
    const wish: Wish = { make, attached: true };
    this.#wishes.add(wish);
    this.#claim(wish, (departure) => {
      this.#wishes.delete(wish);
      const left = this.#wishes.size === 0 && !this.#isPinned ? this.#base : undefined;
      if (left) this.#base = undefined;
      if (!this.#isDropped) left?.scope?.end(departure);
      this.#onEnd(departure, left);
    });
    const shown = this.#shown!;
    renew(shown);
    this.#values.set(shown.key, shown.value);
  }

  #claim(claim: { attached: boolean }, end: (departure: Departure) => void): void {
    const attach = (attached: boolean): void => {
      claim.attached = attached;
      this.#show();
    };
    const registration: Registration = {
      detach: () => attach(false),
      reattach: () => attach(true),
      dispose: (departure) => {
        end(departure);
        this.#show();
      },
    };
    this.#scopes.own(registration);
    this.#show();
  }

  #show(): void {
    if (this.#isDropped) return;
    const isWanted = this.#isPinned || [...this.#wishes].some(({ attached }) => attached);
    const last = this.#inserts
      .filter(({ attached }) => attached)
      .sort(byPlace)
      .at(-1);
    const next = last ?? (isWanted ? this.#base : undefined);
    // The running program may have stored another value since.
    if (this.#shown) Object.assign(this.#shown, this.#values.held(this.key));
    if (!isWanted) this.#base?.scope?.detach();
    if (next && next !== this.#shown) this.#values.set(next.key, next.value);
    else if (!next && this.#shown) this.#values.take(this.key);
    this.#shown = next;
    if (isWanted) this.#base?.scope?.reattach();
  }
}
