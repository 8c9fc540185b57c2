// Decides who disposes a value that several factories return: it is disposed once, and only if the bus made it.
import type { Provider } from './provider.js';

type MaybeDisposable = Partial<AsyncDisposable & Disposable>;

interface Holding {
  /** How many lifetimes have the value now. */
  holders: number;
  /** False if the factory that first returned it has a `dispose` option, which replaces the value's own method. */
  readonly disposesItself: boolean;
}

function isObject(value: unknown): value is MaybeDisposable {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

function isDisposable(value: object): boolean {
  return Symbol.asyncDispose in value || Symbol.dispose in value;
}

/** The values that the factories of one bus have returned, and those that it was only lent. */
export class Ownership {
  readonly #held = new WeakMap<object, Holding>();
  readonly #lent = new WeakSet<object>();
  readonly #appValues: () => readonly unknown[];
  #hasSeenAppValues = false;

  /** `appValues` lists the app and its resources, which a factory can reach without asking for them. */
  constructor(appValues: () => readonly unknown[]) {
    this.#appValues = appValues;
  }

  /** Borrows all that the app has now. One such look serves all the factories of a start or of a handler. */
  borrowAppValues(): void {
    for (const value of this.#appValues()) this.borrow(value);
    this.#hasSeenAppValues = true;
  }

  /** Asks for a new look at the app, to be taken only if a factory returns something disposable. */
  appValuesMayHaveChanged(): void {
    this.#hasSeenAppValues = false;
  }

  /** Notes a value that others dispose, such as a resource or an override, unless a factory made it first. */
  borrow(value: unknown): void {
    if (isObject(value) && isDisposable(value) && !this.#held.has(value)) this.#lent.add(value);
  }

  /** Notes what a factory returned, and gives the function to call when its lifetime ends. */
  hold({ dispose }: Provider, value: unknown): () => unknown {
    const release = this.#isOurs(value) ? this.#addHolder(value, dispose === undefined) : undefined;
    return async () => {
      try {
        // A `dispose` option is the user's own word, so it runs for a borrowed value too.
        if (dispose) await dispose(value as never);
      } finally {
        await release?.();
      }
    };
  }

  #isOurs(value: unknown): value is MaybeDisposable {
    if (!isObject(value)) return false;
    if (!this.#hasSeenAppValues && isDisposable(value)) this.borrowAppValues();
    return !this.#lent.has(value);
  }

  /** The last holder to let go disposes. The value is then forgotten, since a pool may hand it out again. */
  #addHolder(value: MaybeDisposable, disposesItself: boolean): () => unknown {
    const holding = this.#held.get(value) ?? { holders: 0, disposesItself };
    this.#held.set(value, holding);
    holding.holders++;
    return () => {
      if (--holding.holders > 0) return undefined;
      this.#held.delete(value);
      return holding.disposesItself
        ? (value[Symbol.asyncDispose] ?? value[Symbol.dispose])?.call(value)
        : undefined;
    };
  }
}
