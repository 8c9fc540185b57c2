import { isPromiseLike, onRejection } from '@orrery/diagnostics/checks';
import { type Allocator, heapAllocator } from '../allocator.js';
import { reportRejection } from '../callbacks.js';
import { check, wrongValue } from '../errors.js';
import { copyBlock } from '../storage/block.js';
import { checkCount, checkIndex } from '../storage/bounds.js';
import { IndexIterator } from '../storage/index-iterator.js';
import type { ElementType, ElementValue, ElementView, TypeInfo } from '../types/element-type.js';
import type { Layout } from '../types/layout.js';
import { checkValue, expectType, layoutOf } from '../types/layout-of.js';
import { dropValue, dropValues } from '../types/ownership.js';
import { type StructUpdate, updateStruct } from '../types/update.js';
import { Chunks } from './chunks.js';

/** How a `ChunkVec` stores its values. */
export interface ChunkVecOptions {
  /** Values in each chunk: a power of two up to 2^24. Defaults to 4,096. */
  readonly chunkCapacity?: number;
  /** Where the chunks of a plain type come from. */
  readonly allocator?: Allocator;
}

const OPTIONS = ['chunkCapacity', 'allocator'] as const;

/**
 * A vector of one type in chunks that never move, so growing it copies nothing and spoils no view.
 *
 * @example
 * ```ts
 * import { ChunkVec } from '@orrery/containers';
 *
 * const vec = new ChunkVec('f32', { chunkCapacity: 4 });
 * vec.resizeWith(6, (index) => index);
 * console.log(vec.chunks().map((chunk) => chunk.length)); // [ 4, 2 ]
 * ```
 */
export class ChunkVec<E extends ElementType = ElementType> implements Iterable<ElementValue<E>>, Disposable {
  /** The type of its values. */
  readonly type: E;
  /** The name, size, alignment and other facts of that type. */
  readonly typeInfo: TypeInfo;
  /** How many values each chunk holds. */
  readonly chunkCapacity: number;
  /** Where its chunks come from. */
  readonly allocator: Allocator;
  readonly #layout: Layout;
  readonly #chunks: Chunks;
  #length = 0;

  constructor(type: E, options?: ChunkVecOptions) {
    const { chunkCapacity = 4096, allocator = heapAllocator } = check.options('ChunkVec', options, OPTIONS);
    this.#layout = layoutOf(type);
    this.#chunks = new Chunks(this.#layout, chunkCapacity, allocator);
    this.type = type;
    this.typeInfo = this.#layout.info;
    this.chunkCapacity = chunkCapacity;
    this.allocator = allocator;
  }

  /** How many values it holds. */
  get length(): number {
    return this.#length;
  }

  /** How many values fit before it needs another chunk. */
  get capacity(): number {
    return this.#chunks.capacity;
  }

  /** How many chunks hold values. A zero-sized type has none. */
  get chunkCount(): number {
    return this.typeInfo.zeroSized ? 0 : Math.ceil(this.#length / this.chunkCapacity);
  }

  /** This vector, checked to hold `type`: the way back from a `ChunkVec` of unknown type. */
  as<T extends ElementType>(type: T): ChunkVec<T> {
    expectType(this.#layout, type);
    return this as unknown as ChunkVec<T>;
  }

  /** Adds a value at the end, and returns the new length. */
  push(value: ElementValue<E>): number {
    checkValue(this.#layout, value);
    if (this.#length === this.#chunks.capacity) this.#chunks.growTo(this.#length + 1);
    this.#chunks.set(this.#length, value);
    return ++this.#length;
  }

  /** Like `push`, but makes the value only once there is room for it. */
  pushWith(create: (index: number) => ElementValue<E>): number {
    check.function('The factory', create);
    this.reserve(1);
    return this.#pushMade(create(this.#length));
  }

  /** Hands out the last value, or `undefined` if there is none. */
  pop(): ElementValue<E> | undefined {
    if (!this.#length) return undefined;
    const value = this.#chunks.get(--this.#length);
    this.#chunks.truncate(this.#length, this.#length + 1);
    return value as ElementValue<E>;
  }

  /** The value at an index; of a struct, a copy. */
  get(index: number): ElementValue<E> {
    checkIndex(index, this.#length);
    return this.#chunks.get(index) as ElementValue<E>;
  }

  /** Stores a value at an index, and drops the one before it. */
  set(index: number, value: ElementValue<E>): void {
    const old = this.#layout.drop && this.get(index);
    this.#store(index, value);
    dropValue(this.#layout, old, value);
  }

  /** Stores a value at an index, and hands out the one before it. */
  replace(index: number, value: ElementValue<E>): ElementValue<E> {
    const old = this.get(index);
    this.#store(index, value);
    return old;
  }

  /** Changes some fields of the struct at an index. */
  update(index: number, update: StructUpdate<E>): void {
    checkIndex(index, this.#length);
    updateStruct(this.#layout, update, {
      read: () => this.get(index),
      write: (value) => this.#chunks.set(index, value),
    });
  }

  /** Exchanges the values at two indices. */
  swap(a: number, b: number): void {
    const first = this.get(a);
    this.#chunks.set(a, this.get(b));
    this.#chunks.set(b, first);
  }

  /** Hands out the value at an index, and moves the last one into its place. */
  swapRemove(index: number): ElementValue<E> {
    const value = this.get(index);
    const last = this.pop();
    if (index < this.#length) this.#chunks.set(index, last);
    return value;
  }

  /** Truncates, or grows with clones of `value` and at last with the value itself. */
  resize(length: number, value: ElementValue<E>): void {
    checkValue(this.#layout, value);
    const { clone } = this.#layout;
    this.resizeWith(length, (index) =>
      clone && index < length - 1 ? (clone(value) as ElementValue<E>) : value,
    );
  }

  /** Truncates, or grows with values from `create`. If that fails, those made so far are dropped. */
  resizeWith(length: number, create: (index: number) => ElementValue<E>): void {
    check.function('The factory', create);
    this.truncate(length);
    this.#chunks.growTo(length);
    const before = this.#length;
    try {
      for (let index = before; index < length; index++) this.#pushMade(create(index));
    } catch (error) {
      dropValues(this.#layout, this.#cut(before), [error]);
    }
  }

  /** Drops the values from `length` on. */
  truncate(length: number): void {
    dropValues(this.#layout, this.#cut(length));
  }

  /** Removes the values from `length` on without dropping them. */
  forget(length = 0): void {
    checkCount('The length', length);
    if (length >= this.#length) return;
    this.#chunks.truncate(length, this.#length);
    this.#length = length;
  }

  /** Drops every value, and keeps the chunks. */
  clear(): void {
    this.truncate(0);
  }

  /** Makes room for this many more values. */
  reserve(additional: number): void {
    checkCount('The number to reserve', additional);
    this.#chunks.growTo(this.#length + additional);
  }

  /** Gives the chunks that hold no value back to the allocator. */
  shrinkToFit(): void {
    this.#chunks.shrinkTo(this.#length);
  }

  /** The values of one chunk, without a copy. Every chunk but the last is full. */
  chunk(index: number): ElementView<E> {
    checkIndex(index, this.chunkCount);
    return this.#chunks.blocks[index]!.view(this.#lengthOf(index)) as ElementView<E>;
  }

  /** Every chunk that holds values, without a copy. */
  chunks(): ElementView<E>[] {
    return Array.from({ length: this.chunkCount }, (_, index) => this.chunk(index));
  }

  /** A vector of the same values, through the type's clone function if it has one. */
  clone(options?: ChunkVecOptions): ChunkVec<E> {
    const { chunkCapacity = this.chunkCapacity, allocator = this.allocator } = check.options(
      'ChunkVec',
      options,
      OPTIONS,
    );
    const copy = new ChunkVec(this.type, { chunkCapacity, allocator });
    const { clone, codec } = this.#layout;
    if (codec && !clone && chunkCapacity === this.chunkCapacity) {
      copy.reserve(this.#length);
      for (let index = 0; index < this.chunkCount; index++) {
        copyBlock(this.#chunks.blocks[index]!, copy.#chunks.blocks[index]!, this.#lengthOf(index));
      }
      copy.#length = this.#length;
      return copy;
    }
    try {
      copy.resizeWith(
        this.#length,
        (index) => (clone ? clone(this.get(index)) : this.get(index)) as ElementValue<E>,
      );
    } finally {
      // After a failure nobody else could free its chunks.
      copy.shrinkToFit();
    }
    return copy;
  }

  [Symbol.iterator](): IterableIterator<ElementValue<E>> {
    return new IndexIterator(this, (index) => this.#chunks.get(index) as ElementValue<E>);
  }

  /** Drops every value and gives every chunk back. The vector is then as new. */
  [Symbol.dispose](): void {
    const dropped = this.#cut(0);
    this.shrinkToFit();
    dropValues(this.#layout, dropped);
  }

  /** A factory may return a promise only for a type that holds one. */
  #pushMade(value: ElementValue<E>): number {
    if (isPromiseLike(value)) {
      // A struct with no fields accepts any object.
      if (this.typeInfo.offsets || !this.#layout.accepts(value)) {
        onRejection(value, () => {});
        throw wrongValue(this.typeInfo.name, value);
      }
      reportRejection('A factory', value);
    }
    return this.push(value);
  }

  #store(index: number, value: unknown): void {
    checkIndex(index, this.#length);
    checkValue(this.#layout, value);
    this.#chunks.set(index, value);
  }

  #lengthOf(chunk: number): number {
    return Math.min(this.chunkCapacity, this.#length - chunk * this.chunkCapacity);
  }

  /** Removes the tail, and returns what must be dropped: a drop function then sees a sound vector. */
  #cut(length: number): unknown[] {
    checkCount('The length', length);
    const dropped: unknown[] = [];
    if (this.#layout.drop) for (let i = length; i < this.#length; i++) dropped.push(this.#chunks.get(i));
    this.forget(length);
    return dropped;
  }
}
