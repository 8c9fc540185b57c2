// The store of a bus, and the change from one to another when their plugin is replaced.
import { duplicate } from './errors/setup.js';
import type { Registration } from './leaving/registrations.js';
import type { Store } from './messages/store.js';

/** One `useStore`. The replacement of a plugin may set the same store again. */
interface Tenancy {
  readonly store: Store;
}

/** A store that has left goes on serving until its relay and its calls are done. */
export class StoreSlot {
  /** Whether there has ever been a store, so that a unit of work may have something to commit. */
  wasFilled = false;
  /** Present while one store closes and the next opens. No transaction begins meanwhile. */
  handover: Promise<void> | undefined;
  #registered: Tenancy | undefined;
  #serving: Tenancy | undefined;

  /** The store that was set last, and has not left. */
  get registered(): Store | undefined {
    return this.#registered?.store;
  }

  /** The store on which transactions begin. */
  get serving(): Store | undefined {
    return this.#serving?.store;
  }

  get isSettled(): boolean {
    return this.#serving === this.#registered;
  }

  fill(store: Store): Registration {
    const tenancy = { store };
    const register = (): void => {
      if (this.#registered) throw duplicate('a store');
      this.#registered = tenancy;
      this.#serving ??= tenancy;
    };
    register();
    this.wasFilled = true;
    return {
      detach: () => {
        if (this.#registered === tenancy) this.#registered = undefined;
      },
      reattach: register,
      leave: (departure) => {
        if (this.#serving !== tenancy) return undefined;
        departure.takesStore = true;
        return () => true;
      },
    };
  }

  /** Holds new transactions back. Returns the function that lets them begin, on the store that is registered then. */
  beginHandover(): () => void {
    let release: () => void;
    this.handover = new Promise((resolve) => {
      release = resolve;
    });
    return () => {
      this.#serving = this.#registered;
      this.handover = undefined;
      release();
    };
  }
}
