import { onAbort } from '@orrery/diagnostics/checks';

/** The part of the pool that is kept for calls and for the relay's own statements. */
const KEPT = 1 / 5;

/** One lane's part of the budget. */
export interface Share {
  readonly isShared: boolean;
  usesConnections(): boolean;
  held: number;
  /** When it was last served, by a counter. */
  turn: number;
  readonly waiting: Set<() => void>;
}

/**
 * Limits how many deliveries hold a connection, so that slow subscribers starve neither calls nor each other.
 * The lane that holds the fewest is served first, and a busy lane leaves room for those that are idle.
 */
export class ConnectionBudget {
  readonly #poolSize: () => number;
  readonly #shares: Share[] = [];
  #held = 0;
  #turns = 0;

  constructor(poolSize: () => number) {
    this.#poolSize = poolSize;
  }

  /** Whether the pool is too small to keep anything back. */
  get coversPool(): boolean {
    return this.#total >= this.#poolSize();
  }

  addShare(isShared: boolean, usesConnections: () => boolean): Share {
    const share = { isShared, usesConnections, held: 0, turn: 0, waiting: new Set<() => void>() };
    this.#shares.push(share);
    return share;
  }

  /** Waits until the lane may use one more connection, and gives a way to say that it is done. */
  take(share: Share, signal: AbortSignal): Promise<() => void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const grant = (): void => {
        stopWatchingSignal();
        resolve(() => {
          share.held--;
          this.#held--;
          this.#serve();
        });
      };
      const stopWatchingSignal = onAbort(signal, () => {
        share.waiting.delete(grant);
        reject(signal.reason);
      });
      share.waiting.add(grant);
      this.#serve();
    });
  }

  get #total(): number {
    const size = this.#poolSize();
    return Math.max(size - Math.ceil(size * KEPT), 1);
  }

  #serve(): void {
    for (;;) {
      const [share] = this.#shares
        .filter((each) => each.waiting.size > 0 && this.#total - this.#held > this.#reservedBeside(each))
        .sort((a, b) => a.held - b.held || a.turn - b.turn);
      if (!share) return;
      const [grant] = share.waiting;
      share.waiting.delete(grant!);
      share.held++;
      share.turn = ++this.#turns;
      this.#held++;
      grant!();
    }
  }

  /** A lane's first connection yields only to the shared lane. A further one leaves one for each idle lane, up to half. */
  #reservedBeside(share: Share): number {
    const idle = this.#shares.filter(
      (other) => other !== share && other.held === 0 && other.usesConnections(),
    );
    const wanted = share.held > 0 ? idle : idle.filter(({ isShared }) => isShared);
    return Math.min(wanted.length, Math.floor(this.#total / 2));
  }
}
