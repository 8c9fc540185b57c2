import type { Allocator } from '../allocator.js';
import { type ScalarArray, type ScalarArrayType, type ScalarType, scalarArrays } from '../element.js';
import { check } from '../errors.js';
import type { Codec, Layout } from '../types/layout.js';

/** Storage for a run of values of one type. It checks nothing: its owner has. */
export interface Block {
  /** What the allocator gave, if the type needs any. */
  readonly memory: ScalarArray | undefined;
  get(index: number): unknown;
  /** The index is at most the number of values held. */
  set(index: number, value: unknown): void;
  /** Lets go of the values from `length` on. */
  truncate(length: number): void;
  /** Moves the values from `start` up to `end` so that they begin at `target`. */
  move(target: number, start: number, end: number): void;
  /** The first `length` values, which are all that it holds, without a copy. */
  view(length: number): ScalarArray | readonly unknown[];
}

/** Makes a block. One for strings or references grows by itself, and a zero-sized one has no end. */
export function createBlock(layout: Layout, capacity: number, allocator: Allocator): Block {
  const { type, codec, info } = layout;
  if (!codec) return new ReferenceBlock(layout);
  if (info.zeroSized) return new StructBlock(new Uint8Array(0), codec, 0);
  const allocate = <A extends ScalarArray>(arrayType: ScalarArrayType<A>, length: number): A =>
    check.syncResult("An allocator's allocate", allocator.allocate(arrayType, length));
  if (typeof type !== 'string') {
    return new StructBlock(allocate(Uint8Array, capacity * info.size), codec, info.size);
  }
  const memory = allocate(scalarArrays[type as ScalarType] as ScalarArrayType, capacity);
  return new ScalarBlock(memory, type as ScalarType);
}

/** Copies the first `length` values of one plain block into another of its type. */
export function copyBlock(from: Block, to: Block, length: number): void {
  (to.memory as Uint8Array).set(from.view(length) as Uint8Array);
}

/** An access stays fast while its place in the source has met few kinds of array, so each family has its own. */
class ScalarBlock implements Block {
  readonly memory: ScalarArray;
  readonly #type: ScalarType;

  constructor(memory: ScalarArray, type: ScalarType) {
    this.memory = memory;
    this.#type = type;
  }

  get(index: number): unknown {
    switch (this.#type) {
      case 'f64':
      case 'f32':
        return this.memory[index];
      case 'i32':
      case 'u32':
      case 'i64':
      case 'u64':
        return this.memory[index];
      case 'bool':
        return this.memory[index] !== 0;
      default:
        return this.memory[index];
    }
  }

  set(index: number, value: unknown): void {
    switch (this.#type) {
      case 'f64':
      case 'f32':
        this.memory[index] = value as number;
        break;
      case 'i32':
      case 'u32':
        this.memory[index] = value as number;
        break;
      case 'i64':
      case 'u64':
        this.memory[index] = value as bigint;
        break;
      case 'bool':
        this.memory[index] = value ? 1 : 0;
        break;
      default:
        this.memory[index] = value as number;
    }
  }

  truncate(): void {}

  move(target: number, start: number, end: number): void {
    this.memory.copyWithin(target, start, end);
  }

  view(length: number): ScalarArray {
    return this.memory.subarray(0, length);
  }
}

class StructBlock implements Block {
  readonly memory: Uint8Array;
  readonly #bytes: DataView;
  readonly #codec: Codec;
  readonly #size: number;

  constructor(memory: Uint8Array, codec: Codec, size: number) {
    this.memory = memory;
    this.#bytes = new DataView(memory.buffer, memory.byteOffset, memory.byteLength);
    this.#codec = codec;
    this.#size = size;
  }

  get(index: number): unknown {
    return this.#codec.read(this.#bytes, index * this.#size);
  }

  set(index: number, value: unknown): void {
    this.#codec.write(this.#bytes, index * this.#size, value);
  }

  truncate(): void {}

  move(target: number, start: number, end: number): void {
    this.memory.copyWithin(target * this.#size, start * this.#size, end * this.#size);
  }

  view(length: number): Uint8Array {
    return this.memory.subarray(0, length * this.#size);
  }
}

class ReferenceBlock implements Block {
  readonly memory = undefined;
  readonly #values: unknown[] = [];
  readonly #layout: Layout;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  get(index: number): unknown {
    return this.#layout.copy(this.#values[index]);
  }

  set(index: number, value: unknown): void {
    this.#values[index] = this.#layout.copy(value);
  }

  truncate(length: number): void {
    // Popping is several times as fast as assigning a length.
    if (this.#values.length === length + 1) this.#values.pop();
    else if (this.#values.length > length) this.#values.length = length;
  }

  move(target: number, start: number, end: number): void {
    const values = this.#values;
    const shift = target - start;
    if (shift > 0) for (let i = end - 1; i >= start; i--) values[i + shift] = values[i];
    else for (let i = start; i < end; i++) values[i + shift] = values[i];
  }

  view(): readonly unknown[] {
    return this.#values;
  }
}
