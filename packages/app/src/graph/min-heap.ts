/** A binary heap, which gives its items back by lowest rank. */
export class MinHeap<T extends { readonly rank: number }> {
  readonly #items: T[] = [];

  push(item: T): void {
    this.#rise(this.#items.length, item);
  }

  /** Takes the item of the lowest rank, if there is any. */
  pop(): T | undefined {
    const items = this.#items;
    const lowest = items[0];
    const last = items.pop();
    if (items.length === 0) return lowest;
    // The gap sinks to the bottom, and the last item rises from there.
    let gap = 0;
    for (let child = 1; child < items.length; child = 2 * gap + 1) {
      if (child + 1 < items.length && items[child + 1]!.rank < items[child]!.rank) child++;
      items[gap] = items[child]!;
      gap = child;
    }
    this.#rise(gap, last!);
    return lowest;
  }

  #rise(from: number, item: T): void {
    const items = this.#items;
    let at = from;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (items[parent]!.rank <= item.rank) break;
      items[at] = items[parent]!;
      at = parent;
    }
    items[at] = item;
  }
}
