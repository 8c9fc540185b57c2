/** The unused spans of an address space. Neighbours merge, and every operation takes constant time. */
export class FreeList {
  readonly #sizeAt = new Map<number, number>();
  readonly #startBefore = new Map<number, number>();
  /** The starts of the spans of at least `2 ** i` bytes and under twice that. */
  readonly #bins = Array.from({ length: 32 }, () => new Set<number>());

  /** Takes `size` bytes from a span. Returns their address, unless no span is known to be large enough. */
  take(size: number): number | undefined {
    for (let bin = binOf(size); bin < 32; bin++) {
      // Only the first bin can hold spans that are too small, and searching it whole could take long.
      let tries = 8;
      for (const start of this.#bins[bin]!) {
        const spare = this.#sizeAt.get(start)! - size;
        if (spare >= 0) {
          this.#remove(start);
          if (spare > 0) this.#insert(start + size, spare);
          return start;
        }
        if (--tries === 0) break;
      }
    }
    return undefined;
  }

  /** Takes the whole span that ends at this address. Returns its start, or the address if there is none. */
  takeBefore(end: number): number {
    const start = this.#startBefore.get(end);
    if (start !== undefined) this.#remove(start);
    return start ?? end;
  }

  /** Adds a span. */
  give(start: number, size: number): void {
    const end = start + size + (this.#sizeAt.has(start + size) ? this.#remove(start + size) : 0);
    const merged = this.takeBefore(start);
    this.#insert(merged, end - merged);
  }

  #insert(start: number, size: number): void {
    this.#sizeAt.set(start, size);
    this.#startBefore.set(start + size, start);
    this.#bins[binOf(size)]!.add(start);
  }

  #remove(start: number): number {
    const size = this.#sizeAt.get(start)!;
    this.#sizeAt.delete(start);
    this.#startBefore.delete(start + size);
    this.#bins[binOf(size)]!.delete(start);
    return size;
  }
}

function binOf(size: number): number {
  return 31 - Math.clz32(size);
}
