import { heapAllocator } from '../allocator.js';
import { type Block, copyBlock, createBlock } from '../storage/block.js';
import { checkRoom, grownCapacity, LIMIT } from '../storage/bounds.js';
import type { Layout } from '../types/layout.js';

/** The values of a `UniVec` whose type is fixed: one block, replaced as it grows. Checks only its size. */
export class Column {
  readonly layout: Layout;
  block: Block;
  length = 0;
  capacity = 0;

  constructor(layout: Layout, capacity: number) {
    this.layout = layout;
    this.block = createBlock(layout, 0, heapAllocator);
    this.growTo(capacity);
  }

  growTo(wanted: number): void {
    if (wanted <= this.capacity) return;
    const bytesEach = this.layout.codec ? this.layout.info.size : 0;
    checkRoom(wanted, 'values');
    checkRoom(wanted * bytesEach, 'bytes');
    const capacity = grownCapacity(this.capacity, wanted, Math.floor(LIMIT / (bytesEach || 1)));
    if (bytesEach) {
      const block = createBlock(this.layout, capacity, heapAllocator);
      copyBlock(this.block, block, this.length);
      this.block = block;
    }
    this.capacity = capacity;
  }

  insert(index: number, value: unknown): void {
    if (this.length === this.capacity) this.growTo(this.length + 1);
    if (index < this.length) this.block.move(index + 1, index, this.length);
    this.block.set(index, value);
    this.length++;
  }

  replace(index: number, value: unknown): unknown {
    const old = this.block.get(index);
    this.block.set(index, value);
    return old;
  }

  remove(index: number): unknown {
    const value = this.block.get(index);
    if (index + 1 < this.length) this.block.move(index, index + 1, this.length);
    this.block.truncate(--this.length);
    return value;
  }
}
