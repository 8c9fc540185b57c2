import { notWritable, released } from '../errors.js';

/** A borrow of a `BorrowCell`. Disposing it releases it. */
export interface ReadGuard<T> extends Disposable {
  /** The borrowed value. Throws once the guard is released. */
  readonly value: T;
  /** Whether it is not yet released. */
  readonly active: boolean;
  /** Ends the borrow. Returns true the first time. */
  release(): boolean;
}

/** The exclusive borrow of a whole `BorrowCell`. Assigning to `value` replaces the cell's value. */
export interface WriteGuard<T> extends ReadGuard<T> {
  value: T;
}

/** What a cell shares with its guards. */
export interface Borrows {
  value: unknown;
  readers: number;
  writers: number;
}

export class Guard implements WriteGuard<unknown> {
  #borrows: Borrows | undefined;
  readonly #writes: boolean;
  #projected: { readonly value: unknown } | undefined;

  constructor(borrows: Borrows, writes: boolean, project: ((value: never) => unknown) | undefined) {
    this.#borrows = borrows;
    this.#writes = writes;
    this.#count(1);
    try {
      // The projection runs under the borrow, and its failure must not leave the cell borrowed.
      if (project) this.#projected = { value: project(borrows.value as never) };
    } catch (error) {
      this.release();
      throw error;
    }
  }

  get active(): boolean {
    return this.#borrows !== undefined;
  }

  get value(): unknown {
    if (!this.#borrows) throw released('guard');
    return (this.#projected ?? this.#borrows).value;
  }

  set value(value: unknown) {
    if (!this.#borrows) throw released('guard');
    if (!this.#writes || this.#projected)
      throw notWritable(this.#writes ? 'a projected guard' : 'a read guard');
    this.#borrows.value = value;
  }

  release(): boolean {
    if (!this.#borrows) return false;
    this.#count(-1);
    this.#borrows = this.#projected = undefined;
    return true;
  }

  [Symbol.dispose](): void {
    this.release();
  }

  #count(change: number): void {
    if (this.#writes) this.#borrows!.writers += change;
    else this.#borrows!.readers += change;
  }
}
