import { empty } from '../errors.js';
import type { ElementType, ElementValue } from '../types/element-type.js';
import { expectType } from '../types/layout-of.js';
import type { PackedItems } from './packed-items.js';

/** Reads a `PackedVec` from the front, and sees the items that are pushed meanwhile. */
export interface PackedReader {
  /** How many items are left. */
  readonly remaining: number;
  /** The type of the next item, or `undefined` at the end. */
  peekType(): ElementType | undefined;
  /** The next item. Throws at the end, and on a wrong type, where it stays. */
  next<E extends ElementType>(type: E): ElementValue<E>;
  /** Passes over the next item. Returns whether there was one. */
  skip(): boolean;
}

export class ItemReader implements PackedReader {
  readonly #items: PackedItems;
  #index = 0;

  constructor(items: PackedItems) {
    this.#items = items;
  }

  get remaining(): number {
    return Math.max(0, this.#items.length - this.#index);
  }

  peekType(): ElementType | undefined {
    return this.remaining ? this.#items.layouts[this.#index]!.type : undefined;
  }

  next<E extends ElementType>(type: E): ElementValue<E> {
    if (!this.remaining) throw empty('reader');
    expectType(this.#items.layouts[this.#index], type);
    return this.#items.get(this.#index++) as ElementValue<E>;
  }

  skip(): boolean {
    if (!this.remaining) return false;
    this.#index++;
    return true;
  }
}
