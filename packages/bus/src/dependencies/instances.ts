// Holds the values of one lifetime (a bus, a call or a handler), and disposes them at its end.
import type { TypeKey } from '@orrery/containers';
import type { Ownership } from './ownership.js';
import type { Provider } from './provider.js';

/** A value in a wrapper, so that passing it through a promise never calls its `then`. */
export interface Boxed {
  readonly value: unknown;
}

/** One run of a factory. */
export interface Instance {
  readonly provider: Provider;
  readonly made: Promise<Boxed>;
  /** Set once the value is there. */
  boxed?: Boxed;
  dispose?: () => unknown;
}

/** The values that were made for one lifetime. */
export class Instances {
  readonly #ownership: Ownership;
  readonly #report: (error: unknown) => void;
  readonly #current = new Map<Provider, Instance>();
  /** With those that were forgotten. Each moves to the end when its value is there. */
  readonly #undisposed = new Set<Instance>();
  #ended = false;

  constructor(ownership: Ownership, report: (error: unknown) => void) {
    this.#ownership = ownership;
    this.#report = report;
  }

  peek(provider: Provider): Boxed | undefined {
    return this.#current.get(provider)?.boxed;
  }

  /** Makes the value once, however many ask at the same time. After a failure, the next one tries again. */
  obtain(provider: Provider, make: () => Promise<unknown>): Promise<Boxed> {
    const known = this.#current.get(provider);
    if (known) return known.made;
    const made = make().then(
      async (value) => {
        instance.dispose = this.#ownership.hold(provider, value);
        instance.boxed = { value };
        this.#undisposed.delete(instance);
        this.#undisposed.add(instance);
        if (this.#ended) await this.dispose();
        return instance.boxed;
      },
      (error) => {
        this.#undisposed.delete(instance);
        if (this.#current.get(provider) === instance) this.forget(provider);
        throw error;
      },
    );
    const instance: Instance = { provider, made };
    this.#current.set(provider, instance);
    this.#undisposed.add(instance);
    return made;
  }

  /** Has the value made afresh next time. The old one may be in use, so it is disposed with the rest. False if there was none. */
  forget(provider: Provider): boolean {
    return this.#current.delete(provider);
  }

  /** The values that were made for any of the keys, the oldest first. */
  madeFor(keys: ReadonlySet<TypeKey>): Instance[] {
    return [...this.#undisposed].filter(({ provider }) => keys.has(provider.key));
  }

  isForgotten(instance: Instance): boolean {
    return this.#current.get(instance.provider) !== instance;
  }

  /** Ends the lifetime. A value that is still being made is disposed when it is there. */
  dispose(): Promise<void> {
    this.#ended = true;
    return this.disposeOnly(this.#undisposed);
  }

  /** Disposes those of the values that are there, the newest first. Failures are reported, never thrown. */
  async disposeOnly(instances: ReadonlySet<Instance>): Promise<void> {
    const due = [...this.#undisposed].filter((instance) => instance.dispose && instances.has(instance));
    for (const instance of due) this.#undisposed.delete(instance);
    for (const { dispose } of due.reverse()) {
      try {
        await dispose!();
      } catch (error) {
        this.#report(error);
      }
    }
  }
}
