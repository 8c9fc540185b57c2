import { check, empty } from '../errors.js';
import type { ElementType, ElementValue, PlainType } from '../types/element-type.js';
import type { Layout } from '../types/layout.js';
import { checkValue, codecOf, expectType, layoutOf } from '../types/layout-of.js';
import { dropValue } from '../types/ownership.js';
import { type StructUpdate, updateStruct } from '../types/update.js';

/**
 * One value of any type, or none. Each access names the type, and is checked.
 *
 * @example
 * ```ts
 * import { AnyBox } from '@orrery/containers';
 *
 * const box = AnyBox.of('u16', 513);
 * console.log(box.get('u16'), box.tryGet('f32')); // 513 undefined
 * ```
 */
export class AnyBox implements Disposable {
  #layout: Layout | undefined;
  #value: unknown;

  /** A box that holds the value. `new AnyBox()` starts empty. */
  static of<E extends ElementType>(type: E, value: NoInfer<ElementValue<E>>): AnyBox {
    return new AnyBox().set(type, value);
  }

  /** A box that holds the value which these little-endian bytes encode. */
  static fromBytes(type: PlainType, bytes: ArrayBufferView): AnyBox {
    const layout = layoutOf(type);
    const codec = codecOf(layout);
    const { name, size } = layout.info;
    if (!ArrayBuffer.isView(bytes)) throw check.badArgument('The bytes', 'a Uint8Array', bytes);
    if (bytes.byteLength !== size)
      throw check.badArgument(`The byte length of "${name}"`, `${size}`, bytes.byteLength);
    return AnyBox.of<ElementType>(type, codec.read(new DataView(bytes.buffer, bytes.byteOffset, size), 0));
  }

  /** Whether it holds no value. */
  get isEmpty(): boolean {
    return !this.#layout;
  }

  /** The type of its value. */
  get type(): ElementType | undefined {
    return this.#layout?.type;
  }

  /** The name of that type. */
  get typeName(): string | undefined {
    return this.#layout?.info.name;
  }

  /** The size of that type, or 0 when empty. */
  get byteSize(): number {
    return this.#layout?.info.size ?? 0;
  }

  /** Whether it holds a value of this type. */
  holds(type: ElementType): boolean {
    return this.#layout !== undefined && this.#layout.type === type;
  }

  /** Fills an empty box with any type, or drops and replaces a value of the same type. */
  set<E extends ElementType>(type: E, value: NoInfer<ElementValue<E>>): this {
    const filled = this.#layout;
    const layout = filled ? expectType(filled, type) : layoutOf(type);
    checkValue(layout, value);
    const old = this.#value;
    this.#value = layout.copy(value);
    this.#layout = layout;
    if (filled) dropValue(layout, old, value);
    return this;
  }

  /** Changes some fields of the struct that it holds. */
  update<E extends ElementType>(type: E, update: NoInfer<StructUpdate<E>>): void {
    updateStruct(expectType(this.#filled(), type), update, {
      read: () => this.get(type),
      write: (value) => {
        this.#value = this.#filled().copy(value);
      },
    });
  }

  /** The value; of a struct, a copy. Throws if the box is empty or holds another type. */
  get<E extends ElementType>(type: E): ElementValue<E> {
    return expectType(this.#filled(), type).copy(this.#value) as ElementValue<E>;
  }

  /** Like `get`, but `undefined` where that throws. */
  tryGet<E extends ElementType>(type: E): ElementValue<E> | undefined {
    return this.holds(type) ? this.get(type) : undefined;
  }

  /** Hands the value out and leaves the box empty. Throws as `get` does. */
  take<E extends ElementType>(type: E): ElementValue<E> {
    const value = this.get(type);
    this.#layout = this.#value = undefined;
    return value;
  }

  /** Like `take`, but `undefined` where that throws. */
  tryTake<E extends ElementType>(type: E): ElementValue<E> | undefined {
    return this.holds(type) ? this.take(type) : undefined;
  }

  /** A copy of a plain value as little-endian bytes. */
  toBytes(): Uint8Array {
    const layout = this.#filled();
    const bytes = new Uint8Array(layout.info.size);
    codecOf(layout).write(new DataView(bytes.buffer), 0, this.#value);
    return bytes;
  }

  /** Drops the value, if there is one. */
  clear(): void {
    const layout = this.#layout;
    if (layout) dropValue(layout, this.take(layout.type));
  }

  [Symbol.dispose](): void {
    this.clear();
  }

  #filled(): Layout {
    if (!this.#layout) throw empty('box');
    return this.#layout;
  }
}
