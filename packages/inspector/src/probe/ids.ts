/** Numbers components and resource keys for the panel, since two of them may share a name. */
export class Ids {
  readonly #ids = new WeakMap<object, number>();
  #next = 0;

  of(thing: object): number {
    if (!this.#ids.has(thing)) this.#ids.set(thing, this.#next++);
    return this.#ids.get(thing)!;
  }
}
