// Collects the errors that end a run, and decides which waiting call is rejected with them.
import type { Failure, Phase } from './hooks.js';

/** A call of `run`, `start` or `stop` that waits for the app's end. */
export interface Claim {
  /** Throws the failures of the run, if there are any and no earlier claim gets them. */
  settle(): void;
  /** Leaves the failures to the next claim. */
  withdraw(): void;
}

/** The errors that ended a run. Exactly one waiting call is rejected with them. */
export class Failures {
  readonly #failures: Failure[] = [];
  readonly #errors = new Set<unknown>();
  /** Oldest first. */
  readonly #claims = new Set<Claim>();

  get count(): number {
    return this.#failures.length;
  }

  /** Whether there are failures that no call is waiting for. */
  get unclaimed(): boolean {
    return this.count > 0 && this.#claims.size === 0;
  }

  at(index: number): Failure | undefined {
    return this.#failures[index];
  }

  has(error: unknown): boolean {
    return this.#errors.has(error);
  }

  add(error: unknown, phase: Phase): void {
    this.#errors.add(error);
    this.#failures.push({ error, phase });
  }

  /** The one error, or an `AggregateError` of several. */
  combined(): unknown {
    const errors = [...this.#errors];
    return errors.length > 1 ? new AggregateError(errors, 'The app failed with several errors.') : errors[0];
  }

  claim(): Claim {
    const claim: Claim = {
      settle: () => {
        const [first] = this.#claims;
        if (first !== claim) claim.withdraw();
        else if (this.count > 0) throw this.combined();
      },
      withdraw: () => void this.#claims.delete(claim),
    };
    this.#claims.add(claim);
    return claim;
  }
}
