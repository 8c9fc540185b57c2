import {
  check,
  danglingPointer,
  misaligned,
  notWritable,
  outOfBounds,
  overlappingPointers,
  twoCopies,
} from '../errors.js';
import type { ElementValue, PlainType } from '../types/element-type.js';
import type { Codec, Layout } from '../types/layout.js';
import { checkValue, codecOf, layoutOf } from '../types/layout-of.js';
import { type StructUpdate, updateStruct } from '../types/update.js';
import { type Claims, claimsOf } from './claims.js';

/** How a pointer is checked. Those derived from it are checked alike. */
export interface PointerOptions {
  /** Whether to refuse an overlap of a writable pointer and a live one. Defaults to true. */
  readonly checks?: boolean;
}

/** The bytes that a pointer, and those derived from it, may point into. */
interface Region {
  readonly buffer: ArrayBufferLike;
  /** Over the whole buffer, whose start is address 0. */
  readonly view: DataView;
  readonly start: number;
  readonly byteLength: number;
  readonly claims: Claims | undefined;
}

/**
 * A typed view of one place in a buffer. It is live until released, and dangling from then on.
 *
 * @example
 * ```ts
 * import { Pointer } from '@orrery/containers';
 *
 * const floats = new Float32Array(2);
 * const second = Pointer.writable('f32', floats, 4);
 * second.write(1.5);
 * second.release();
 * console.log(floats[1]); // 1.5
 * ```
 */
export class Pointer<E extends PlainType = PlainType, Writable extends boolean = boolean>
  implements Disposable
{
  /** The type that it points to. */
  readonly type: E;
  /** Whether `write` is allowed. */
  readonly writable: Writable;
  /** Its place, in bytes from the start of the buffer or view that it was made from. */
  readonly byteOffset: number;
  readonly #layout: Layout;
  readonly #codec: Codec;
  readonly #address: number;
  #region: Region | undefined;

  /** A pointer that reads a place in a buffer, a typed array or a `DataView`. */
  static readonly<E extends PlainType>(
    type: E,
    source: ArrayBufferLike | ArrayBufferView,
    byteOffset = 0,
    options?: PointerOptions,
  ): Pointer<E, false> {
    return new Pointer(type, false, regionOf(source, options), byteOffset);
  }

  /** A pointer that reads and writes such a place. */
  static writable<E extends PlainType>(
    type: E,
    source: ArrayBufferLike | ArrayBufferView,
    byteOffset = 0,
    options?: PointerOptions,
  ): Pointer<E, true> {
    return new Pointer(type, true, regionOf(source, options), byteOffset);
  }

  /** A pointer to nowhere, which can stand in for either kind until there is a place. */
  static dangling<E extends PlainType>(type: E): Pointer<E, never> {
    return new Pointer(type, false as never, undefined, 0);
  }

  private constructor(type: E, writable: Writable, region: Region | undefined, byteOffset: number) {
    this.#layout = layoutOf(type);
    this.#codec = codecOf(this.#layout);
    this.type = type;
    this.writable = writable;
    this.byteOffset = byteOffset;
    if (!Number.isInteger(byteOffset))
      throw check.badArgument('The byte offset', 'a whole number', byteOffset);
    this.#address = (region?.start ?? 0) + byteOffset;
    if (region) this.#claim(region);
  }

  /** Whether it points nowhere: it was made so, was released, or its buffer detached or shrank. */
  get isDangling(): boolean {
    return !this.#region || this.#region.buffer.byteLength < this.#address + this.#layout.info.size;
  }

  /** The value at its place; of a struct, a copy. */
  read(): ElementValue<E> {
    return this.#codec.read(this.#live().view, this.#address) as ElementValue<E>;
  }

  /** Stores a value at its place. */
  write(this: Pointer<E, true>, value: ElementValue<E>): void {
    const { view } = this.#live();
    if (!this.writable) throw notWritable('a read-only pointer');
    checkValue(this.#layout, value);
    this.#codec.write(view, this.#address, value);
  }

  /** Changes some fields of the struct at its place. */
  update(this: Pointer<E, true>, update: StructUpdate<E>): void {
    if (!this.writable) throw notWritable('a read-only pointer');
    updateStruct(this.#layout, update, {
      read: () => this.read(),
      write: (value) => this.write(value as ElementValue<E>),
    });
  }

  /** A new pointer `count` values further on. This one stays live. */
  add(count: number): Pointer<E, Writable> {
    return this.#step(count, 1);
  }

  /** A new pointer `count` values back. This one stays live. */
  sub(count: number): Pointer<E, Writable> {
    return this.#step(count, -1);
  }

  /** A pointer to the same place as another type. A writable one is released, since the two overlap. */
  cast<T extends PlainType>(type: T): Pointer<T, Writable> {
    const region = this.#live();
    if (this.writable) this.release();
    try {
      return new Pointer(type, this.writable, region, this.byteOffset);
    } catch (error) {
      if (this.writable) this.#claim(region);
      throw error;
    }
  }

  /** How many bytes it lies after another pointer into the same buffer: negative if before. Sorts. */
  compare(other: Pointer): number {
    if (!isPointer(other) || this.#live().buffer !== other.#live().buffer) {
      throw check.badArgument('The other pointer', 'a pointer into the same buffer', other);
    }
    return this.#address - other.#address;
  }

  /** Whether both point to the same place, whatever their types. A dangling one equals none. */
  equals(other: Pointer): boolean {
    if (!isPointer(other) || this.isDangling || other.isDangling) return false;
    return this.#region!.buffer === other.#region!.buffer && this.#address === other.#address;
  }

  /** Frees its place for other pointers. Returns true the first time. */
  release(): boolean {
    if (!this.#region) return false;
    this.#region.claims?.count(this.#address, this.#layout.info.size, this.writable, -1);
    this.#region = undefined;
    return true;
  }

  [Symbol.dispose](): void {
    this.release();
  }

  #step(count: number, direction: 1 | -1): Pointer<E, Writable> {
    if (!Number.isInteger(count)) throw check.badArgument('The count', 'a whole number', count);
    const byteOffset = this.byteOffset + direction * count * this.#layout.info.size;
    return new Pointer(this.type, this.writable, this.#live(), byteOffset);
  }

  #live(): Region {
    if (this.isDangling) throw danglingPointer(this.#layout.info.name);
    return this.#region!;
  }

  #claim(region: Region): void {
    const { name, size, alignment } = this.#layout.info;
    if (this.byteOffset < 0 || this.byteOffset + size > region.byteLength) {
      throw outOfBounds(name, size, this.byteOffset, region.byteLength);
    }
    if (this.#address % alignment) throw misaligned(name, alignment, this.#address);
    const conflict = region.claims?.conflict(this.#address, size, this.writable);
    if (conflict !== undefined) throw overlappingPointers(name, conflict);
    region.claims?.count(this.#address, size, this.writable, 1);
    this.#region = region;
  }
}

/** One from another copy of this package is refused, since its place cannot be seen from here. */
function isPointer(value: unknown): boolean {
  if (value instanceof Pointer) return true;
  if (typeof (value as Partial<Pointer> | undefined)?.isDangling === 'boolean') throw twoCopies('Pointer');
  return false;
}

function regionOf(source: ArrayBufferLike | ArrayBufferView, options?: PointerOptions): Region {
  const checks = check.options('a pointer', options, ['checks']).checks !== false;
  const isView = ArrayBuffer.isView(source);
  const buffer = isView ? source.buffer : source;
  let view: DataView;
  try {
    // The one test that knows shared buffers, those of other realms and detached ones.
    view = new DataView(buffer);
  } catch {
    throw check.badArgument('The source of a pointer', 'a buffer or a view that is not detached', source);
  }
  const claims = checks ? claimsOf(buffer) : undefined;
  return { buffer, view, start: isView ? source.byteOffset : 0, byteLength: source.byteLength, claims };
}
