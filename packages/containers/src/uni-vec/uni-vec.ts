import { AnyBox } from '../any-box/any-box.js';
import { type ScalarType, scalarArrays } from '../element.js';
import { badIndex, check, empty } from '../errors.js';
import { checkCount, checkIndex, checkRoom, isIndex } from '../storage/bounds.js';
import { IndexIterator } from '../storage/index-iterator.js';
import type { ElementType, ElementValue, ElementView } from '../types/element-type.js';
import { checkValue, expectType, layoutOf } from '../types/layout-of.js';
import { dropValue, dropValues } from '../types/ownership.js';
import { type StructUpdate, updateStruct } from '../types/update.js';
import { Column } from './column.js';

/**
 * A contiguous vector of any one type, fixed by the first push or by `ensure`. Each `try` method
 * returns false or `undefined` where its namesake would refuse a type, a value or an index.
 *
 * @example
 * ```ts
 * import { UniVec } from '@orrery/containers';
 *
 * const vec = UniVec.from('i32', [1, 2]);
 * vec.push('i32', 3);
 * console.log(vec.view('i32'), vec.tryPush('string', 'no')); // Int32Array(3) [ 1, 2, 3 ] false
 * ```
 */
export class UniVec implements Disposable {
  #column: Column | undefined;
  /** Room that was asked for before the type was known. */
  #reserved = 0;

  /** A vector with a copy of the values. */
  static from<E extends ElementType>(type: E, values: Iterable<NoInfer<ElementValue<E>>>): UniVec {
    if (!values?.[Symbol.iterator]) throw check.badArgument('The values', 'an array or an iterable', values);
    const vec = new UniVec().ensure(type);
    const column = vec.#column!;
    const native = typeof type === 'string' && type !== 'bool' && scalarArrays[type as ScalarType];
    if (native && values instanceof native) {
      column.growTo(values.length);
      (column.block.memory as Uint8Array).set(values as Uint8Array);
      column.length = values.length;
    } else for (const value of values) vec.push(type, value);
    return vec;
  }

  /** How many values it holds. */
  get length(): number {
    return this.#column?.length ?? 0;
  }

  /** How many values fit before it must grow. */
  get capacity(): number {
    return this.#column?.capacity ?? this.#reserved;
  }

  /** Its type, once fixed. */
  get type(): ElementType | undefined {
    return this.#column?.layout.type;
  }

  /** The name of that type. */
  get typeName(): string | undefined {
    return this.#column?.layout.info.name;
  }

  /** Whether it is fixed to this type. */
  holds(type: ElementType): boolean {
    return this.#column !== undefined && this.#column.layout.type === type;
  }

  /** Fixes the type. Throws if another is fixed already. */
  ensure(type: ElementType): this {
    this.#column = this.#column ? this.#of(type) : new Column(layoutOf(type), this.#reserved);
    return this;
  }

  /** Makes room for this many more values. */
  reserve(additional: number): void {
    checkCount('The number to reserve', additional);
    checkRoom(additional, 'values');
    if (this.#column) this.#column.growTo(this.length + additional);
    else this.#reserved = Math.max(this.#reserved, additional);
  }

  /** Adds a value at the end, and returns the new length. */
  push<E extends ElementType>(type: E, value: NoInfer<ElementValue<E>>): number {
    const column = this.#column;
    if (column === undefined || column.layout.type !== type) return this.insert(type, this.length, value);
    checkValue(column.layout, value);
    column.insert(column.length, value);
    return column.length;
  }

  /** Adds a value at an index from 0 to the length, and returns the new length. */
  insert<E extends ElementType>(type: E, index: number, value: NoInfer<ElementValue<E>>): number {
    const layout = this.#column ? this.#of(type).layout : layoutOf(type);
    checkValue(layout, value);
    if (!isIndex(index, this.length + 1)) throw badIndex(index, this.length);
    this.#column ??= new Column(layout, this.#reserved);
    this.#column.insert(index, value);
    return this.#column.length;
  }

  /** The value at an index; of a struct, a copy. */
  get<E extends ElementType>(type: E, index: number): ElementValue<E> {
    return this.#at(type, index).block.get(index) as ElementValue<E>;
  }

  /** Stores a value at an index, and hands out the one before it. */
  replace<E extends ElementType>(type: E, index: number, value: NoInfer<ElementValue<E>>): ElementValue<E> {
    const column = this.#at(type, index);
    checkValue(column.layout, value);
    return column.replace(index, value) as ElementValue<E>;
  }

  /** Changes some fields of the struct at an index. */
  update<E extends ElementType>(type: E, index: number, update: NoInfer<StructUpdate<E>>): void {
    updateStruct(this.#at(type, index).layout, update, {
      read: () => this.get(type, index),
      write: (value) => this.#at(type, index).block.set(index, value),
    });
  }

  /** Stores a value in place of the last one, which is dropped. */
  setLast<E extends ElementType>(type: E, value: NoInfer<ElementValue<E>>): void {
    const { layout, length } = this.#of(type);
    if (!length) throw empty('vector');
    dropValue(layout, this.replace(type, length - 1, value), value);
  }

  /** Hands out the value at an index, and closes the gap. */
  remove<E extends ElementType>(type: E, index: number): ElementValue<E> {
    return this.#at(type, index).remove(index) as ElementValue<E>;
  }

  /** Hands out the last value, or `undefined` if there is none. */
  pop<E extends ElementType>(type: E): ElementValue<E> | undefined {
    const column = this.#column && this.#of(type);
    return column?.length ? (column.remove(column.length - 1) as ElementValue<E>) : undefined;
  }

  /** Hands out the last value in a box, whatever its type. */
  popBox(): AnyBox | undefined {
    if (!this.length) return undefined;
    const type = this.type!;
    const box = AnyBox.of(type, this.get(type, this.length - 1));
    this.pop(type);
    return box;
  }

  /** Drops the last value, whatever its type. Returns whether there was one. */
  dropLast(): boolean {
    const column = this.#column;
    if (!column?.length) return false;
    dropValue(column.layout, column.remove(column.length - 1));
    return true;
  }

  /** Drops every value, and keeps the type and the capacity. */
  clear(): void {
    const column = this.#column;
    if (!column) return;
    const dropped = column.layout.drop ? [...this.values(column.layout.type)] : [];
    column.length = 0;
    column.block.truncate(0);
    dropValues(column.layout, dropped);
  }

  /** The storage itself, without a copy. It is valid until the length or the capacity changes. */
  view<E extends ElementType>(type: E): ElementView<E> {
    const { block, length } = this.#of(type);
    return block.view(length) as ElementView<E>;
  }

  /** Hands the storage out, and frees the vector for another type. */
  take<E extends ElementType>(type: E): ElementView<E> {
    const view = this.view(type);
    this.#column = undefined;
    this.#reserved = 0;
    return view;
  }

  /** The values in order. */
  values<E extends ElementType>(type: E): IterableIterator<ElementValue<E>> {
    if (this.#column) this.#of(type);
    return new IndexIterator(this, (index) => this.get(type, index));
  }

  /** `ensure`, or false. */
  tryEnsure(type: ElementType): boolean {
    return (this.#column ? this : this.ensure(type)).holds(type);
  }

  /** `push`, or false. */
  tryPush<E extends ElementType>(type: E, value: NoInfer<ElementValue<E>>): boolean {
    return this.tryInsert(type, this.length, value);
  }

  /** `insert`, or false. */
  tryInsert<E extends ElementType>(type: E, index: number, value: NoInfer<ElementValue<E>>): boolean {
    const open = !this.#column || this.holds(type);
    if (!open || !isIndex(index, this.length + 1) || !layoutOf(type).accepts(value)) return false;
    this.insert(type, index, value);
    return true;
  }

  /** `get`, or `undefined`. */
  tryGet<E extends ElementType>(type: E, index: number): ElementValue<E> | undefined {
    return this.#has(type, index) ? this.get(type, index) : undefined;
  }

  /** `replace`, or `undefined`. */
  tryReplace<E extends ElementType>(
    type: E,
    index: number,
    value: NoInfer<ElementValue<E>>,
  ): ElementValue<E> | undefined {
    return this.#has(type, index) && layoutOf(type).accepts(value)
      ? this.replace(type, index, value)
      : undefined;
  }

  /** `setLast`, or false. */
  trySetLast<E extends ElementType>(type: E, value: NoInfer<ElementValue<E>>): boolean {
    if (!this.#has(type, 0) || !layoutOf(type).accepts(value)) return false;
    this.setLast(type, value);
    return true;
  }

  /** `remove`, or `undefined`. */
  tryRemove<E extends ElementType>(type: E, index: number): ElementValue<E> | undefined {
    return this.#has(type, index) ? this.remove(type, index) : undefined;
  }

  /** `pop`, or `undefined`. */
  tryPop<E extends ElementType>(type: E): ElementValue<E> | undefined {
    return this.holds(type) ? this.pop(type) : undefined;
  }

  /** `view`, or `undefined`. */
  tryView<E extends ElementType>(type: E): ElementView<E> | undefined {
    return this.holds(type) ? this.view(type) : undefined;
  }

  /** `take`, or `undefined`. */
  tryTake<E extends ElementType>(type: E): ElementView<E> | undefined {
    return this.holds(type) ? this.take(type) : undefined;
  }

  [Symbol.dispose](): void {
    this.clear();
  }

  #of(type: ElementType): Column {
    expectType(this.#column?.layout, type);
    return this.#column!;
  }

  #at(type: ElementType, index: number): Column {
    if (!this.#column) throw badIndex(index, 0);
    const column = this.#of(type);
    checkIndex(index, column.length);
    return column;
  }

  #has(type: ElementType, index: number): boolean {
    return this.holds(type) && isIndex(index, this.length);
  }
}
