import type { Ring } from './ring.js';

/** A cursor into an `EventQueue`. A loop over it takes the events that were unread when it began. */
export interface EventReader<T> extends Iterable<T> {
  /** How many events wait to be read. */
  readonly length: number;
  /** How many events, in all, the queue dropped before this reader got to them. */
  readonly missed: number;
  /** Takes the unread events, as a new array. */
  read(): T[];
  /** Passes over the unread events. They do not count as missed. */
  clear(): void;
}

/** Is its own iterator and reuses its result, so that a loop allocates nothing, optimised or not. */
export class RingReader<T> implements EventReader<T> {
  readonly #ring: Ring<T>;
  readonly #result = { done: false, value: undefined as T | undefined };
  #cursor: number;
  #stop = 0;
  #missed = 0;

  constructor(ring: Ring<T>) {
    this.#ring = ring;
    this.#cursor = ring.start;
  }

  get length(): number {
    return this.#ring.end - this.#catchUp();
  }

  get missed(): number {
    this.#catchUp();
    return this.#missed;
  }

  read(): T[] {
    return [...this];
  }

  clear(): void {
    this.#catchUp();
    this.#cursor = this.#ring.end;
  }

  [Symbol.iterator](): this {
    this.#stop = this.#ring.end;
    return this;
  }

  next(): IteratorResult<T> {
    if (this.#catchUp() >= this.#stop) return this.return();
    const result = this.#result;
    result.done = false;
    result.value = this.#ring.at(this.#cursor++);
    return result as IteratorResult<T>;
  }

  return(): IteratorResult<T> {
    const result = this.#result;
    result.done = true;
    result.value = undefined;
    return result as IteratorResult<T>;
  }

  #catchUp(): number {
    const { start } = this.#ring;
    if (this.#cursor < start) {
      this.#missed += start - this.#cursor;
      this.#cursor = start;
    }
    return this.#cursor;
  }
}
