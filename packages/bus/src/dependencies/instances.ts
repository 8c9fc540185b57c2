// Holds the values of one lifetime (a bus, a call or a handler), and disposes them at its end.
import type { Ownership } from './ownership.js';
import type { Provider } from './provider.js';

/** A value in a wrapper, so that passing it through a promise never calls its `then`. */
export interface Boxed {
  readonly value: unknown;
}

/** The values that were made for one lifetime. */
export class Instances {
  readonly #ownership: Ownership;
  readonly #report: (error: unknown) => void;
  readonly #pending = new Map<Provider, Promise<Boxed>>();
  readonly #made = new Map<Provider, Boxed>();
  readonly #disposers: (() => unknown)[] = [];
  #ended = false;

  constructor(ownership: Ownership, report: (error: unknown) => void) {
    this.#ownership = ownership;
    this.#report = report;
  }

  peek(provider: Provider): Boxed | undefined {
    return this.#made.get(provider);
  }

  /** Makes the value once, however many ask at the same time. After a failure, the next one tries again. */
  obtain(provider: Provider, make: () => Promise<unknown>): Promise<Boxed> {
    const known = this.#pending.get(provider);
    if (known) return known;
    const pending: Promise<Boxed> = make().then(
      async (value) => {
        this.#disposers.push(this.#ownership.hold(provider, value));
        if (this.#pending.get(provider) === pending) this.#made.set(provider, { value });
        if (this.#ended) await this.dispose();
        return { value };
      },
      (error) => {
        if (this.#pending.get(provider) === pending) this.forget(provider);
        throw error;
      },
    );
    this.#pending.set(provider, pending);
    return pending;
  }

  /** Has the value made afresh next time. The old one may be in use, so it is disposed with the rest. False if there was none. */
  forget(provider: Provider): boolean {
    this.#made.delete(provider);
    return this.#pending.delete(provider);
  }

  /** Disposes the values, the newest first. Failures are reported, never thrown. */
  async dispose(): Promise<void> {
    this.#ended = true;
    for (const dispose of this.#disposers.splice(0).reverse()) {
      try {
        await dispose();
      } catch (error) {
        this.#report(error);
      }
    }
  }
}
