// Decides which resources an app must dispose.
import { SetList, type TypeKey } from '@orrery/containers';

/** A value that an app made, and so must dispose. */
export interface OwnedValue {
  readonly value: object;
  /** The key that it was made for. */
  readonly key: TypeKey;
  /** The name of the plugin that asked for it, if one did. */
  readonly plugin: string | undefined;
}

/**
 * The values whose disposal is already somebody's duty: an app's, or that of the caller who inserted them.
 * It spans apps, since a sub-app's factory may hand on what its parent holds.
 */
const spokenFor = /* @__PURE__ */ new WeakSet<object>();

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Which values one app must dispose. A value has one owner, however many keys and apps hold it. */
export class Ownership {
  /** Oldest first. One that was replaced stays, since nobody else got it back. */
  readonly #owned = new SetList<object, OwnedValue>();
  readonly #currentPlugin: () => string | undefined;
  readonly #areTwins: (a: TypeKey, b: TypeKey) => boolean;

  constructor(currentPlugin: () => string | undefined, areTwins: (a: TypeKey, b: TypeKey) => boolean) {
    this.#areTwins = areTwins;
    this.#currentPlugin = currentPlugin;
  }

  /** Notes a value that its maker will dispose, so that no factory can hand it to an app as its own. */
  borrow(value: unknown): void {
    if (isObject(value)) spokenFor.add(value);
  }

  /** Takes on what a factory returned, unless the factory only handed on somebody else's value. */
  adopt(value: unknown, key: TypeKey): void {
    if (!isObject(value) || spokenFor.has(value)) return;
    spokenFor.add(value);
    this.#owned.pushBack(value, { value, key, plugin: this.#currentPlugin() });
  }

  /** Gives a value up, if it was made for this key. Its new owner may hand it to a factory again. */
  giveUp(value: unknown, key: TypeKey): OwnedValue | undefined {
    const owned = isObject(value) ? this.#owned.get(value) : undefined;
    if (!owned || !this.#areTwins(owned.key, key)) return undefined;
    this.#owned.delete(owned.value);
    spokenFor.delete(owned.value);
    return owned;
  }

  /** Takes the newest value, for disposal. A later app may own it again, as with a server that listens anew. */
  takeNewest(): OwnedValue | undefined {
    const newest = this.#owned.back?.[1];
    if (newest) this.giveUp(newest.value, newest.key);
    return newest;
  }
}
