import { alreadyBorrowed, check, released } from '../errors.js';
import { type Borrows, Guard, type ReadGuard, type WriteGuard } from './guard.js';

/**
 * A value that many may read or one may write at a time. A conflict throws; nothing waits.
 *
 * @example
 * ```ts
 * import { BorrowCell } from '@orrery/containers';
 *
 * const cell = new BorrowCell(['a']);
 * const writer = cell.write();
 * writer.value.push('b');
 * console.log(cell.tryRead()); // undefined
 * writer.release();
 * ```
 */
export class BorrowCell<T> implements Disposable {
  readonly #borrows: Borrows;
  readonly #checks: boolean;
  #closed = false;

  /** With `checks: false` borrows are still counted, but none is refused. */
  constructor(value: T, options?: { readonly checks?: boolean }) {
    this.#borrows = { value, readers: 0, writers: 0 };
    this.#checks = check.options('BorrowCell', options, ['checks']).checks !== false;
  }

  /** How many guards are live. */
  get borrowCount(): number {
    return this.#borrows.readers + this.#borrows.writers;
  }

  /** Whether a write guard is live. */
  get isWriting(): boolean {
    return this.#borrows.writers > 0;
  }

  /** Borrows the value, or the part that `project` picks, for reading. Throws if a writer has it. */
  read(): ReadGuard<Readonly<T>>;
  read<P>(project: (value: Readonly<T>) => P): ReadGuard<Readonly<P>>;
  read(project?: (value: T) => unknown): ReadGuard<unknown> {
    return this.#borrow(false, project) ?? this.#refuse('read');
  }

  /** Borrows the value, or the part that `project` picks, for writing. Throws if anyone has it. */
  write(): WriteGuard<T>;
  write<P>(project: (value: T) => P): ReadGuard<P>;
  write(project?: (value: T) => unknown): ReadGuard<unknown> {
    return this.#borrow(true, project) ?? this.#refuse('write');
  }

  /** Like `read`, but `undefined` on a conflict. */
  tryRead(): ReadGuard<Readonly<T>> | undefined;
  tryRead<P>(project: (value: Readonly<T>) => P): ReadGuard<Readonly<P>> | undefined;
  tryRead(project?: (value: T) => unknown): ReadGuard<unknown> | undefined {
    return this.#borrow(false, project);
  }

  /** Like `write`, but `undefined` on a conflict. */
  tryWrite(): WriteGuard<T> | undefined;
  tryWrite<P>(project: (value: T) => P): ReadGuard<P> | undefined;
  tryWrite(project?: (value: T) => unknown): ReadGuard<unknown> | undefined {
    return this.#borrow(true, project);
  }

  /** Hands the value out and closes the cell. Throws if it is borrowed. */
  intoValue(): T {
    if (this.#closed) throw released('cell');
    return this.#close('empty');
  }

  /** Closes the cell. Throws if it is borrowed. */
  [Symbol.dispose](): void {
    this.#close('dispose');
  }

  #borrow(writes: boolean, project: ((value: T) => unknown) | undefined): Guard | undefined {
    if (this.#closed) throw released('cell');
    if (project !== undefined) check.function('A projection', project);
    if (this.#checks && (writes ? this.borrowCount > 0 : this.isWriting)) return undefined;
    return new Guard(this.#borrows, writes, project);
  }

  #close(action: string): T {
    if (this.#checks && this.borrowCount) this.#refuse(action);
    const { value } = this.#borrows;
    // Without checks, guards may outlive the cell, and they still need the value.
    if (!this.borrowCount) this.#borrows.value = undefined;
    this.#closed = true;
    return value as T;
  }

  #refuse(action: string): never {
    throw alreadyBorrowed(action, this.#borrows.readers);
  }
}
