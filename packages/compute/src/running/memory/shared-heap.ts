import type { Allocator, ScalarArray, ScalarArrayType } from '@orrery/containers';
import { MAX_PAGES } from '../../backends/wasm/encoding.js';
import { badFree, check, outOfMemory } from '../../errors/running.js';
import { FreeList } from './free-list.js';

const PAGE_BYTES = 65_536;
/** Arrays never share a cache line, so threads that write different ones do not slow each other. */
const ALIGNMENT = 64;
/** Kernels may read a little past the last array, so the memory always goes on for this many bytes. */
const MARGIN = 1024;

/** Small devices refuse to reserve the largest memory, but may grant a smaller one. */
function reserve(maximum: number): { memory: WebAssembly.Memory; limit: number } {
  try {
    // Growing a shared memory detaches no view, which matters on one thread too.
    return { memory: new WebAssembly.Memory({ initial: 1, maximum, shared: true }), limit: maximum };
  } catch (cause) {
    if (maximum <= MAX_PAGES / 16) throw outOfMemory(PAGE_BYTES, cause);
    return reserve(maximum / 2);
  }
}

/** An allocator over one shared WebAssembly memory. */
export class SharedHeap implements Allocator {
  readonly memory: WebAssembly.Memory;
  /** The size of the memory. */
  pages = 1;
  readonly #limit: number;
  readonly #free = new FreeList();
  readonly #sizes = new WeakMap<ScalarArray, number>();
  /** Nothing from here on was ever handed out, so it is still zero. The address 0 means "no column". */
  #top = ALIGNMENT;

  constructor() {
    ({ memory: this.memory, limit: this.#limit } = reserve(MAX_PAGES));
  }

  allocate<A extends ScalarArray>(type: ScalarArrayType<A>, length: number): A {
    if (!Number.isInteger(length) || length < 0)
      throw check.badArgument('The length', 'a whole number of 0 or more', length);
    const size = Math.max(1, Math.ceil((length * type.BYTES_PER_ELEMENT) / ALIGNMENT)) * ALIGNMENT;
    if (size >= this.#limit * PAGE_BYTES) throw outOfMemory(size);
    const untouched = this.#top;
    const start = this.#free.take(size) ?? this.#extend(size);
    const { buffer } = this.memory;
    if (start < untouched) new Float64Array(buffer, start, Math.min(size, untouched - start) / 8).fill(0);
    const array = new type(buffer, start, length);
    this.#sizes.set(array, size);
    return array;
  }

  free(array: ScalarArray): void {
    const size = this.#sizes.get(array);
    if (size === undefined) throw badFree();
    this.#sizes.delete(array);
    this.#free.give(array.byteOffset, size);
  }

  #extend(size: number): number {
    const start = this.#free.takeBefore(this.#top);
    try {
      this.#grow(Math.ceil((start + size + MARGIN) / PAGE_BYTES));
    } catch (cause) {
      if (start < this.#top) this.#free.give(start, this.#top - start);
      throw outOfMemory(size, cause);
    }
    // The free list gives up on crowded bins, so the last span may be more than is needed.
    if (start + size < this.#top) this.#free.give(start + size, this.#top - start - size);
    else this.#top = start + size;
    return start;
  }

  #grow(needed: number): void {
    if (needed <= this.pages) return;
    // Growing interrupts every worker, so it is done in steps. Pages that nothing touches cost no memory.
    const pages = Math.max(needed, Math.min(Math.ceil(this.pages * 1.25), this.#limit));
    this.memory.grow(pages - this.pages);
    this.pages = pages;
  }
}
