import type { Allocator } from '../allocator.js';
import { reportRejection } from '../callbacks.js';
import { check } from '../errors.js';
import { type Block, createBlock } from '../storage/block.js';
import { checkRoom, LIMIT } from '../storage/bounds.js';
import type { Layout } from '../types/layout.js';

const MAX_CHUNK_CAPACITY = 16_777_216;

/** The blocks of a `ChunkVec`, addressed as one run of values. Checks only its size. */
export class Chunks {
  readonly blocks: Block[] = [];
  readonly #layout: Layout;
  readonly #allocator: Allocator;
  readonly #shift: number;
  readonly #mask: number;
  /** How many values fit in the blocks. */
  capacity = 0;

  constructor(layout: Layout, chunkCapacity: number, allocator: Allocator) {
    const inRange =
      Number.isInteger(chunkCapacity) && chunkCapacity >= 1 && chunkCapacity <= MAX_CHUNK_CAPACITY;
    if (!inRange || chunkCapacity & (chunkCapacity - 1)) {
      throw check.badArgument('chunkCapacity', 'a power of two from 1 to 2^24', chunkCapacity);
    }
    if (typeof allocator?.allocate !== 'function' || typeof allocator.free !== 'function') {
      throw check.badArgument('The allocator', 'an object with allocate and free', allocator);
    }
    checkRoom(chunkCapacity * layout.info.size, 'bytes');
    this.#layout = layout;
    this.#allocator = allocator;
    // One block without memory stands for every value of a zero-sized type.
    this.#shift = layout.info.zeroSized ? 31 : 31 - Math.clz32(chunkCapacity);
    this.#mask = chunkCapacity - 1;
    if (layout.info.zeroSized) {
      this.blocks.push(createBlock(layout, 0, allocator));
      this.capacity = LIMIT;
    }
  }

  get(index: number): unknown {
    return this.blocks[index >>> this.#shift]!.get(index & this.#mask);
  }

  set(index: number, value: unknown): void {
    this.blocks[index >>> this.#shift]!.set(index & this.#mask, value);
  }

  /** Lets go of the values from `start` up to `end`, which are the last. */
  truncate(start: number, end: number): void {
    if (this.#layout.codec) return;
    for (let index = start; index < end; index = (index | this.#mask) + 1) {
      this.blocks[index >>> this.#shift]!.truncate(index & this.#mask);
    }
  }

  /** Makes room for `wanted` values. If the allocator fails, gives back what it had added. */
  growTo(wanted: number): void {
    checkRoom(wanted, 'values');
    const before = this.capacity;
    try {
      while (this.capacity < wanted) {
        this.blocks.push(createBlock(this.#layout, this.#mask + 1, this.#allocator));
        this.#count();
      }
    } catch (error) {
      this.shrinkTo(before);
      throw error;
    }
  }

  /** Frees the blocks that the first `length` values do not need. */
  shrinkTo(length: number): void {
    if (this.#layout.info.zeroSized) return;
    const spare = this.blocks.splice(Math.ceil(length / (this.#mask + 1)));
    this.#count();
    for (const { memory } of spare)
      if (memory) reportRejection("An allocator's free", this.#allocator.free(memory));
  }

  #count(): void {
    this.capacity = Math.min(this.blocks.length * (this.#mask + 1), LIMIT);
  }
}
