/**
 * One edit that a cursor may have to follow. The list keeps only the newest, so the garbage
 * collector frees the older ones as soon as no cursor needs them.
 */
interface Edit {
  /** The slot that was unlinked, or that gained a predecessor. */
  readonly slot: number;
  /** Where a cursor that waits at `slot` waits from now on. */
  readonly to: number;
  readonly unlinked: boolean;
  next: Edit | undefined;
}

/** The order of a list's slots, as a ring through slot 0, which holds no entry. */
export class Links {
  readonly next: number[] = [0];
  readonly previous: number[] = [0];
  /** Cursors that have not finished. Edits are recorded only while there are any. */
  cursors = 0;
  lastEdit: Edit = { slot: -1, to: 0, unlinked: false, next: undefined };
  #free = 0;

  /** Links a vacant slot directly after or before `anchor`, and returns it. */
  link(anchor: number, after: boolean): number {
    const { next, previous } = this;
    const left = after ? anchor : previous[anchor]!;
    const right = next[left]!;
    const slot = this.#free || next.length;
    if (this.#free) this.#free = next[slot]!;
    next[slot] = right;
    previous[slot] = left;
    next[left] = previous[right] = slot;
    if (!after) this.#record(anchor, slot, false);
    return slot;
  }

  unlink(slot: number): void {
    const { next, previous } = this;
    const left = previous[slot]!;
    const right = next[slot]!;
    next[left] = right;
    previous[right] = left;
    next[slot] = this.#free;
    this.#free = slot;
    this.#record(slot, right, true);
  }

  #record(slot: number, to: number, unlinked: boolean): void {
    if (this.cursors) this.lastEdit = this.lastEdit.next = { slot, to, unlinked, next: undefined };
  }
}

/** Walks the links, and keeps its place through any edit. */
export class Cursor<T> implements IterableIterator<T> {
  readonly #links: Links;
  readonly #read: (slot: number) => T;
  #slot: number;
  /** Whether the cursor waits before its slot, instead of having passed it. */
  #waiting: boolean;
  /** The last edit that it followed, or `undefined` once it has finished. */
  #seen: Edit | undefined;

  constructor(links: Links, from: number, read: (slot: number) => T) {
    this.#links = links;
    this.#read = read;
    this.#slot = from;
    this.#waiting = from !== 0;
    this.#seen = links.lastEdit;
    links.cursors++;
  }

  next(): IteratorResult<T, undefined> {
    let slot = 0;
    if (this.#seen) {
      if (this.#seen.next) this.#followEdits();
      slot = this.#slot = this.#waiting ? this.#slot : this.#links.next[this.#slot]!;
      this.#waiting = false;
      if (!slot) this.return();
    }
    // One result literal for both outcomes lets the compiler drop the allocation.
    return { done: !slot, value: slot ? this.#read(slot) : undefined } as IteratorResult<T, undefined>;
  }

  return(): IteratorResult<T, undefined> {
    if (this.#seen) this.#links.cursors--;
    this.#seen = undefined;
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }

  #followEdits(): void {
    for (let edit = this.#seen!.next; edit; edit = edit.next) {
      this.#seen = edit;
      if (edit.slot === this.#slot && (edit.unlinked || this.#waiting)) {
        this.#slot = edit.to;
        this.#waiting = true;
      }
    }
  }
}
