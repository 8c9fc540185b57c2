/**
 * Lets the subscribers of one call run one at a time, unless that keeps the event of another call waiting for too long.
 * The slow subscriber may be awaiting that very call, which the bus cannot see. So it is left to run on beside the next.
 */
export class OneAtATime {
  readonly #timeout: number;
  #running = 0;
  /** How many events of other calls are waiting. */
  #urgings = 0;
  #moveOn: (() => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #onChange: (() => void) | undefined;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  /** Whether any work is still running, also work that is no longer waited for. */
  get isBusy(): boolean {
    return this.#running > 0;
  }

  /** Resolves when the work ends, or has kept others waiting for the timeout. The work must not reject. */
  waitFor(work: Promise<unknown>): Promise<void> {
    return new Promise((resolve) => {
      const moveOn = (): void => {
        if (this.#moveOn !== moveOn) return;
        this.#moveOn = undefined;
        this.#updateTimer();
        resolve();
      };
      this.#running++;
      this.#moveOn = moveOn;
      this.#updateTimer();
      void work.then(() => {
        this.#running--;
        moveOn();
        this.wake();
      });
    });
  }

  /** Says that someone is kept waiting, until the returned function is called. */
  urge(): () => void {
    this.#urgings++;
    this.#updateTimer();
    return () => {
      this.#urgings--;
      this.#updateTimer();
    };
  }

  /** Resolves when some work ends, or at `wake`. */
  nextChange(): Promise<void> {
    return new Promise((resolve) => {
      this.#onChange = resolve;
    });
  }

  wake(): void {
    this.#onChange?.();
    this.#onChange = undefined;
  }

  #updateTimer(): void {
    if (this.#moveOn && this.#urgings > 0 && this.#timeout !== Infinity) {
      this.#timer ??= setTimeout(this.#moveOn, this.#timeout);
    } else if (this.#timer !== undefined) {
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
  }
}
