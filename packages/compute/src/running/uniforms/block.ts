import { type Allocator, type ScalarArray, scalarArrays } from '@orrery/containers';
import { describeValue } from '@orrery/diagnostics/checks';
import { badUniform } from '../../errors/running.js';
import type { ValueType } from '../../graph/node.js';
import { Scratch } from '../memory/scratch.js';
import { type Reusable, Workspace } from '../memory/workspace.js';
import {
  type ArraySlot,
  type ListSlot,
  MAX_ELEMENTS,
  type ScalarSlot,
  SLOT_BYTES,
  slotCount,
  type UniformLayout,
} from './layout.js';

type Fields = Readonly<Record<string, unknown>> | null | undefined;

const NOTHING: Readonly<Record<string, unknown>> = {};

/** The uniforms of a run, in memory that every thread can read. */
export class UniformBlock extends Scratch {
  /** The items of all lists together. */
  items = 0;
  readonly #task: string;
  readonly #scalars: readonly ScalarSlot[];
  readonly #lists: readonly ListSlot[];
  readonly #arrays: readonly (ArraySlot & { readonly copy: Reusable })[];
  readonly #slots: number;
  readonly #workspace: Workspace;
  /** The array of each slot that has one. Workers have only its address. */
  readonly #bound: ScalarArray[] = [];

  constructor(task: string, layout: UniformLayout, allocator: Allocator) {
    super(allocator);
    this.#task = task;
    this.#scalars = layout.scalars;
    this.#lists = layout.lists;
    this.#workspace = new Workspace(allocator);
    this.#arrays = layout.arrays.map((array) => ({ ...array, copy: this.#workspace.array(array.type) }));
    this.#slots = slotCount(layout);
    this.reserve(this.#slots * SLOT_BYTES);
  }

  /** Checks and stores the values that a caller gave. */
  write(values: unknown): void {
    if (this.#lists.length !== 0) this.#writeLists(values as Fields);
    if (this.#arrays.length !== 0) this.#writeArrays(values as Fields);
    const scalars = this.#scalars;
    const record = (values as Fields) ?? NOTHING;
    for (let slot = 0; slot < scalars.length; slot++) {
      const { name, type } = scalars[slot]!;
      const value = record[name];
      // The usual case stays in this function, where the number need not be boxed.
      if (type === 'f32' && typeof value === 'number') this.floats[slot * 2] = value;
      else if (!this.#set(type, slot, value)) throw badUniform(this.#task, name, type, describeValue(value));
    }
  }

  /** Puts an array in a slot, until the next `write`. */
  bind(slot: number, array: ScalarArray, length: number): void {
    this.#bound[slot] = array;
    this.ints[slot * 2] = array.byteOffset;
    this.ints[slot * 2 + 1] = length;
  }

  /** The array in a slot. It may go on past its length. */
  arrayIn(slot: number): ScalarArray {
    return this.#bound[slot]!;
  }

  /** Gives its memory back, and that of its arrays. */
  release(): void {
    this.#workspace.free();
    this.free();
  }

  /** The value in a slot. */
  get(type: ValueType, slot: number): number {
    if (type === 'f64') return this.doubles[slot]!;
    if (type === 'f32') return this.floats[slot * 2]!;
    return type === 'u32' ? this.ints[slot * 2]! >>> 0 : this.ints[slot * 2]!;
  }

  /** The length of the list in a slot. */
  lengthOf(slot: number): number {
    return this.ints[slot * 2 + 1]!;
  }

  /** The values as a worker system gets them: rounded to their types, and frozen since chunks share them. */
  read(): object {
    const values = this.#record(this.#scalars, 0);
    for (const { name, slot, fields } of this.#lists) {
      const item = (_: unknown, i: number): object =>
        Object.freeze(this.#record(fields, this.get('i32', slot) + i * fields.length));
      values[name] = Object.freeze(Array.from({ length: this.lengthOf(slot) }, item));
    }
    for (const { name, slot, type } of this.#arrays) {
      const { buffer } = this.#bound[slot] ?? this.bytes;
      values[name] = new scalarArrays[type](buffer, this.get('u32', slot), this.lengthOf(slot));
    }
    return Object.freeze(values);
  }

  #record(fields: readonly ScalarSlot[], first: number): Record<string, unknown> {
    const record: Record<string, unknown> = {};
    for (const [i, { name, type }] of fields.entries()) {
      const value = this.get(type, first + i);
      record[name] = type === 'bool' ? value !== 0 : value;
    }
    return record;
  }

  #set(type: ValueType, slot: number, value: unknown): boolean {
    if (typeof value !== 'number') {
      this.ints[slot * 2] = value ? -1 : 0;
      return type === 'bool' && typeof value === 'boolean';
    }
    if (type === 'f32') this.floats[slot * 2] = value;
    else if (type === 'f64') this.doubles[slot] = value;
    else {
      this.ints[slot * 2] = value;
      return type === 'i32' ? (value | 0) === value : type === 'u32' && value >>> 0 === value;
    }
    return true;
  }

  /** Copies them, so that a run sees them as they were, even if one is a column that it writes. */
  #writeArrays(values: Fields): void {
    for (const { name, slot, type, copy } of this.#arrays) {
      const given = values?.[name] as Float64Array;
      const wanted = scalarArrays[type].name;
      if (!ArrayBuffer.isView(given) || given[Symbol.toStringTag] !== wanted || given.length > MAX_ELEMENTS) {
        throw badUniform(
          this.#task,
          name,
          `a ${wanted} of at most ${MAX_ELEMENTS} elements`,
          describeValue(given),
        );
      }
      const array = copy.reserve(given.length);
      // A view of a detached buffer is empty, and cannot be copied.
      if (given.length > 0) array.set(given);
      this.bind(slot, array, given.length);
    }
  }

  #writeLists(values: Fields): void {
    let next = this.#slots;
    let slots = next;
    this.items = 0;
    for (const { name, fields } of this.#lists) {
      const list = values?.[name];
      if (!Array.isArray(list)) throw badUniform(this.#task, name, 'an array', describeValue(list));
      slots += list.length * fields.length;
      this.items += list.length;
    }
    this.reserve(slots * SLOT_BYTES);
    for (const { name, slot, fields } of this.#lists) {
      const list = values![name] as readonly Fields[];
      this.ints[slot * 2] = next;
      this.ints[slot * 2 + 1] = list.length;
      for (let i = 0; i < list.length; i++) {
        for (const field of fields) {
          const value = list[i]?.[field.name];
          if (this.#set(field.type, next++, value)) continue;
          throw badUniform(this.#task, `${name}[${i}].${field.name}`, field.type, describeValue(value));
        }
      }
    }
  }
}
