/** Yields `read(0)`, `read(1)` and so on while the source is that long. Several times as fast as a generator. */
export class IndexIterator<T> implements IterableIterator<T> {
  readonly #source: { readonly length: number };
  readonly #read: (index: number) => T;
  #index = 0;
  #done = false;

  constructor(source: { readonly length: number }, read: (index: number) => T) {
    this.#source = source;
    this.#read = read;
  }

  next(): IteratorResult<T, undefined> {
    this.#done ||= this.#index >= this.#source.length;
    const done = this.#done;
    return { done, value: done ? undefined : this.#read(this.#index++) } as IteratorResult<T, undefined>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
