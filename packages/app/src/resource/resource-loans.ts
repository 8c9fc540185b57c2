import type { TypeKey } from '@orrery/containers';
import type { Loan } from '../scope/departure.js';
import type { Held, ResourceValues } from './resource-values.js';

/** The resources of plugins that have left, which stay in view until those have shut down. */
export class ResourceLoans {
  readonly #values: ResourceValues;
  readonly #lingering = new Set<Held>();

  constructor(values: ResourceValues) {
    this.#values = values;
  }

  lend(held: Held): Loan {
    const values = this.#values;
    return {
      linger: () => {
        this.#showIfAbsent(held);
        return () => this.#hide(held);
      },
      cover() {
        const covered = values.held(held.key);
        values.set(held.key, held.value);
        return () => void (covered ? values.set(covered.key, covered.value) : values.take(held.key));
      },
    };
  }

  /** Ends the loan of a key at once, so that a new value can be made for it. */
  recall(key: TypeKey): void {
    for (const held of this.#lingering) if (this.#values.areTwins(held.key, key)) this.#hide(held);
  }

  /** Runs a build, which must not take what is about to be disposed for a resource of the app. */
  hideDuring(build: () => void): void {
    const hidden = [...this.#lingering];
    for (const held of hidden) this.#hide(held);
    try {
      build();
    } finally {
      for (const held of hidden) this.#showIfAbsent(held);
    }
  }

  #showIfAbsent(held: Held): void {
    if (this.#values.has(held.key)) return;
    this.#values.set(held.key, held.value);
    this.#lingering.add(held);
  }

  #hide(held: Held): void {
    if (this.#lingering.delete(held) && Object.is(this.#values.find(held.key), held.value))
      this.#values.take(held.key);
  }
}
