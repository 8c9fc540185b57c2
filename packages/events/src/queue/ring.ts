import { check } from '../errors.js';

const MIN_SLOTS = 16;

/** The most items that a ring may be asked to hold: 2^24. */
export const MAX_CAPACITY = 16_777_216;

/** Refuses a capacity that a ring cannot have. */
export function checkCapacity(capacity: number): void {
  if (!Number.isInteger(capacity) || capacity < 1 || capacity > MAX_CAPACITY) {
    throw check.badArgument('The capacity', 'a whole number from 1 to 2^24', capacity);
  }
}

/** The items numbered from `start` up to `end`, in a ring that grows. Numbers are never reused. */
export class Ring<T> {
  start = 0;
  end = 0;
  slots: (T | undefined)[] = new Array(MIN_SLOTS).fill(undefined);

  get length(): number {
    return this.end - this.start;
  }

  at(index: number): T {
    return this.slots[index & (this.slots.length - 1)] as T;
  }

  push(item: T): void {
    if (this.length === this.slots.length) this.resize(this.slots.length * 2);
    this.slots[this.end++ & (this.slots.length - 1)] = item;
  }

  /** Takes the oldest item of a ring that is not empty. */
  shift(): T {
    const item = this.at(this.start);
    this.dropBefore(this.start + 1);
    return item;
  }

  /** Lets go of every item numbered below `index`. */
  dropBefore(index: number): void {
    const { slots } = this;
    while (this.start < index) slots[this.start++ & (slots.length - 1)] = undefined;
  }

  /** Moves the items into `size` slots: a power of two that holds them all. */
  resize(size: number): void {
    if (size < MIN_SLOTS) return;
    const slots = new Array(size).fill(undefined);
    for (let index = this.start; index < this.end; index++) slots[index & (size - 1)] = this.at(index);
    this.slots = slots;
  }
}
