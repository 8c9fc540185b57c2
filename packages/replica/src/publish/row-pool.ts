/** Hands out row numbers, the freed ones first, so that they stay as dense as the view's peak. */
export class RowPool {
  /** The first row that was never used. */
  top = 0;
  readonly #free: number[] = [];

  take(): number {
    return this.#free.pop() ?? this.top++;
  }

  release(row: number): void {
    this.#free.push(row);
  }
}
