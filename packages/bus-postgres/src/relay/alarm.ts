/** Lets one loop sleep until it is rung. A ring while the loop is awake ends its next sleep at once. */
export class Alarm {
  #rung = false;
  #wake: (() => void) | undefined;

  readonly ring = (): void => {
    this.#rung = true;
    this.#wake?.();
  };

  async sleep(limit: number): Promise<void> {
    if (!this.#rung) {
      const timer = setTimeout(this.ring, limit);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      clearTimeout(timer);
    }
    this.#rung = false;
  }
}
