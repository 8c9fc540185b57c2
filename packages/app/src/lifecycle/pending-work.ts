import { within } from './within.js';

/** The async work that an app waits for before it moves on: hooks, `main`, and whatever was tracked. */
export class PendingWork {
  readonly #open = new Set<Promise<void>>();
  readonly #gracePeriod: number;
  #leftBehind = false;

  constructor(gracePeriod: number) {
    this.#gracePeriod = gracePeriod;
  }

  /** Whether the app ever went on without work that would not end. */
  get leftBehind(): boolean {
    return this.#leftBehind;
  }

  /** Adds work, and resolves when it has ended in any way. */
  add(work: Promise<unknown>, onError: (error: unknown) => void): Promise<void> {
    const ended: Promise<void> = work.then(undefined, onError).then(() => void this.#open.delete(ended));
    this.#open.add(ended);
    return ended;
  }

  /** Resolves when nothing is pending, not even what was added meanwhile. */
  async idle(): Promise<void> {
    while (this.#open.size > 0) await Promise.all(this.#open);
  }

  /** Gives the work that is left its grace period, and then waits for it no more. */
  async windDown(): Promise<void> {
    if (this.#open.size === 0 || (await within(this.#gracePeriod, this.idle()))) return;
    this.#open.clear();
    this.#leftBehind = true;
  }

  /** Goes on without work that is past its time limit. It may still fail. */
  leaveBehind(work: Promise<unknown>, onError: (error: unknown) => void): void {
    this.#leftBehind = true;
    work.catch(onError);
  }
}
