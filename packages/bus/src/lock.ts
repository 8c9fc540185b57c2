// The mutex behind stops, and behind turns at a transaction.
import { SetList } from '@orrery/containers';

/** The longest pause between two looks at a holder that keeps others waiting. */
const MAX_PERIOD = 250;

interface Waiter {
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
  readonly watch: ((heldFor: number) => void) | undefined;
}

/** A first-come, first-served mutex whose waiters can watch the holder and give up. */
export class Lock<Holder extends object> {
  holder: Holder | undefined;
  readonly #period: number;
  #waiters: SetList<Holder, Waiter> | undefined;
  #jobs: (() => void)[] | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  #ticks = 0;

  /** `patience` is the shortest time, in milliseconds, that a watcher must be able to notice. */
  constructor(patience: number) {
    this.#period = Math.min(patience / 2, MAX_PERIOD);
  }

  /** Resolves when `holder` has the lock. While the lock stays in one hand, `watch` is called and may throw to give up. */
  acquire(holder: Holder, watch?: Waiter['watch']): Promise<void> | undefined {
    if (!this.holder) {
      this.holder = holder;
      return undefined;
    }
    if (this.#timer === undefined) {
      this.#ticks = 0;
      this.#timer = setInterval(() => this.#tick(), this.#period);
    }
    return new Promise((resolve, reject) => {
      this.#waiters ??= new SetList();
      this.#waiters.pushBack(holder, { resolve, reject, watch });
    });
  }

  release(): void {
    for (const job of this.#jobs ?? []) job();
    this.#jobs = undefined;
    this.#ticks = 0;
    this.holder = this.#waiters?.front?.[0];
    if (this.holder) this.#remove(this.holder)?.resolve();
  }

  /** Rejects the wait of `holder`, if it is waiting. */
  cancel(holder: Holder, error: unknown): void {
    this.#remove(holder)?.reject(error);
  }

  /** Runs a synchronous job as soon as nobody holds the lock, ahead of all waiters. */
  between(job: () => void): void {
    if (!this.holder) job();
    else if (this.#jobs) this.#jobs.push(job);
    else this.#jobs = [job];
  }

  #remove(holder: Holder): Waiter | undefined {
    const waiter = this.#waiters?.get(holder);
    if (this.#waiters?.delete(holder) && this.#waiters.size === 0) {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
    return waiter;
  }

  #tick(): void {
    // The first tick may come just after a change of hands, so it counts for nothing.
    const heldFor = this.#ticks++ * this.#period;
    if (heldFor === 0) return;
    for (const [waiter, { watch }] of this.#waiters!) {
      try {
        watch?.(heldFor);
      } catch (error) {
        this.cancel(waiter, error);
      }
    }
  }
}
