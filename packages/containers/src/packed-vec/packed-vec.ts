import { check, twoCopies } from '../errors.js';
import { checkCount, checkIndex, isIndex } from '../storage/bounds.js';
import type { ElementType, ElementValue } from '../types/element-type.js';
import type { Layout } from '../types/layout.js';
import { checkValue, expectType, layoutOf } from '../types/layout-of.js';
import { dropValue, throwFailures } from '../types/ownership.js';
import { type StructUpdate, updateStruct } from '../types/update.js';
import { PackedItems } from './packed-items.js';
import { ItemReader, type PackedReader } from './packed-reader.js';

/**
 * Values of different types and sizes, packed in order in one buffer with no gaps between them.
 *
 * @example
 * ```ts
 * import { PackedVec } from '@orrery/containers';
 *
 * const items = new PackedVec();
 * items.push('u8', 3);
 * items.push('f64', 0.5);
 * console.log(items.get('f64', 1), items.byteLength); // 0.5 9
 * ```
 */
export class PackedVec implements Disposable {
  readonly #items = new PackedItems();

  /** How many items it holds. */
  get length(): number {
    return this.#items.length;
  }

  /** The sum of the items' sizes. */
  get byteLength(): number {
    return this.#items.byteLength;
  }

  /** How many items fit before it must grow. */
  get capacity(): number {
    return this.#items.offsets.length - 1;
  }

  /** How many bytes fit before it must grow. */
  get byteCapacity(): number {
    return this.#items.bytes.length;
  }

  /** Makes room for this many more items and bytes. */
  reserve(items: number, bytes = 0): void {
    checkCount('The number of items to reserve', items);
    checkCount('The number of bytes to reserve', bytes);
    this.#items.reserve(items, bytes);
  }

  /** Adds an item at the end, and returns the new length. */
  push<E extends ElementType>(type: E, value: NoInfer<ElementValue<E>>): number {
    const layout = layoutOf(type);
    checkValue(layout, value);
    this.#items.push(layout, value);
    return this.length;
  }

  /** Hands out the last item, or `undefined` if there is none. */
  pop<E extends ElementType>(type: E): ElementValue<E> | undefined {
    const value = this.last(type);
    this.#items.truncate(Math.max(0, this.length - 1));
    return value;
  }

  /** The item at an index; of a struct, a copy. */
  get<E extends ElementType>(type: E, index: number): ElementValue<E> {
    this.#layoutAt(type, index);
    return this.#items.get(index) as ElementValue<E>;
  }

  /** Stores a value in place of an item of the same type, which is dropped. */
  set<E extends ElementType>(type: E, index: number, value: NoInfer<ElementValue<E>>): void {
    const layout = this.#layoutAt(type, index);
    checkValue(layout, value);
    const old = layout.drop && this.#items.get(index);
    this.#items.set(index, value);
    dropValue(layout, old, value);
  }

  /** Changes some fields of the struct at an index. */
  update<E extends ElementType>(type: E, index: number, update: NoInfer<StructUpdate<E>>): void {
    updateStruct(this.#layoutAt(type, index), update, {
      read: () => this.get(type, index),
      write: (value) => this.#items.set(index, value),
    });
  }

  /** The first item, or `undefined` if there is none. */
  first<E extends ElementType>(type: E): ElementValue<E> | undefined {
    return this.length ? this.get(type, 0) : undefined;
  }

  /** The last item, or `undefined` if there is none. */
  last<E extends ElementType>(type: E): ElementValue<E> | undefined {
    return this.length ? this.get(type, this.length - 1) : undefined;
  }

  /** The type of the item at an index, by default the last, or `undefined` if there is none. */
  peekType(index: number = this.length - 1): ElementType | undefined {
    return isIndex(index, this.length) ? this.#items.layouts[index]!.type : undefined;
  }

  /** Whether an item of this type equals the value as it would be stored. */
  includes<E extends ElementType>(type: E, value: NoInfer<ElementValue<E>>): boolean {
    const layout = layoutOf(type);
    if (!layout.accepts(value)) return false;
    const wanted = layout.copy(value);
    const items = this.#items;
    for (let index = 0; index < items.length; index++) {
      if (items.layouts[index] === layout && layout.equals(items.get(index), wanted)) return true;
    }
    return false;
  }

  /** Moves every item of another vector to the end of this one, and leaves that one empty. */
  append(other: PackedVec): void {
    checkPackedVec('The vector to append', other);
    if (other === this) throw check.badArgument('The vector to append', 'another PackedVec than this one');
    const from = other.#items;
    this.#items.reserve(from.length, from.byteLength);
    for (let index = 0; index < from.length; index++) this.#items.push(from.layouts[index]!, from.get(index));
    from.truncate(0);
  }

  /** Drops the items from `length` on. */
  truncate(length: number): void {
    checkCount('The length', length);
    const items = this.#items;
    const dropped: [Layout, unknown][] = [];
    for (let index = length; index < items.length; index++) {
      const layout = items.layouts[index]!;
      if (layout.drop) dropped.push([layout, items.get(index)]);
    }
    items.truncate(length);
    const failures: unknown[] = [];
    for (const [layout, value] of dropped) layout.drop!(value, failures);
    throwFailures(failures);
  }

  /** Drops every item, and keeps the capacity. */
  clear(): void {
    this.truncate(0);
  }

  /** The packed bytes, without a copy. They are valid until the next change. */
  bytes(): Uint8Array {
    return this.#items.bytes.subarray(0, this.byteLength);
  }

  /** Whether both hold the same types with the same bytes, and the same strings and references. */
  equals(other: PackedVec): boolean {
    checkPackedVec('The vector to compare', other);
    const mine = this.#items;
    const theirs = other.#items;
    if (mine.length !== theirs.length) return false;
    for (let index = 0; index < mine.length; index++) {
      const layout = mine.layouts[index]!;
      if (layout !== theirs.layouts[index]) return false;
      if (!layout.codec && !layout.equals(mine.get(index), theirs.get(index))) return false;
    }
    return this.bytes().every((byte, at) => byte === theirs.bytes[at]);
  }

  /** A reader at the first item. */
  reader(): PackedReader {
    return new ItemReader(this.#items);
  }

  [Symbol.dispose](): void {
    this.clear();
  }

  #layoutAt(type: ElementType, index: number): Layout {
    checkIndex(index, this.length);
    return expectType(this.#items.layouts[index], type);
  }
}

function checkPackedVec(what: string, value: unknown): void {
  if (value instanceof PackedVec) return;
  const isFromOtherCopy = typeof (value as Partial<PackedVec> | undefined)?.byteCapacity === 'number';
  throw isFromOtherCopy ? twoCopies('PackedVec') : check.badArgument(what, 'a PackedVec', value);
}
