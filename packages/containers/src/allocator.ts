import type { ScalarArray, ScalarArrayType } from './element.js';

/** Where typed arrays come from. `@orrery/compute` supplies one over shared WebAssembly memory. */
export interface Allocator {
  /** Returns a zero-filled array that starts on a 16-byte boundary and never moves or detaches. */
  allocate<A extends ScalarArray>(type: ScalarArrayType<A>, length: number): A;
  /** Takes back an array that `allocate` returned. Its memory may be handed out again. */
  free(array: ScalarArray): void;
}

/** The default allocator: ordinary typed arrays, which the garbage collector frees. */
export const heapAllocator: Allocator = {
  allocate: (type, length) => new type(length),
  free() {},
};
