import type { Runtime } from '../runtime.js';
import type { Provider } from './provider.js';

/** A value in a wrapper, so that passing it through a promise never calls its `then`. */
export interface Boxed {
  readonly value: unknown;
}

/** The values that were made for one lifetime. */
export class Instances {
  readonly #runtime: Runtime;
  readonly #pending = new Map<Provider, Promise<Boxed>>();
  readonly #made = new Map<Provider, Boxed>();
  readonly #disposers: (() => unknown)[] = [];
  #ended = false;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  get isEmpty(): boolean {
    return this.#pending.size === 0;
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
        this.#disposers.push(() => provider.dispose(value as never));
        if (this.#pending.get(provider) === pending) this.#made.set(provider, { value });
        if (this.#ended) await this.dispose();
        return { value };
      },
      (error) => {
        this.forget(provider);
        throw error;
      },
    );
    this.#pending.set(provider, pending);
    return pending;
  }

  /** Has the value made afresh next time. The old one may be in use, so it is disposed with the rest. */
  forget(provider: Provider): void {
    this.#pending.delete(provider);
    this.#made.delete(provider);
  }

  /** Disposes the values, the newest first. Failures are reported, never thrown. */
  async dispose(): Promise<void> {
    this.#ended = true;
    for (const dispose of this.#disposers.splice(0).reverse()) {
      try {
        await dispose();
      } catch (error) {
        this.#runtime.report(error);
      }
    }
  }
}
