import type { Allocator } from '@orrery/containers';

/** A job's own memory, with a view of each type. It is replaced, contents and all, when more is needed. */
export class Scratch {
  bytes: Uint8Array = new Uint8Array(0);
  ints: Int32Array = new Int32Array(0);
  floats: Float32Array = new Float32Array(0);
  doubles: Float64Array = new Float64Array(0);
  /** As an i32, which is how WebAssembly takes it. */
  address = 0;
  readonly #allocator: Allocator;

  constructor(allocator: Allocator) {
    this.#allocator = allocator;
  }

  /** Makes room for this many bytes. */
  reserve(size: number): void {
    if (size <= this.bytes.length) return;
    const bytes = this.#allocator.allocate<Uint8Array>(Uint8Array, Math.ceil((size * 1.25) / 8) * 8);
    this.free();
    this.view(bytes);
  }

  /** Looks at memory that somebody else owns. */
  view(bytes: Uint8Array): void {
    const { buffer, byteOffset, length } = bytes;
    this.bytes = bytes;
    this.ints = new Int32Array(buffer, byteOffset, length / 4);
    this.floats = new Float32Array(buffer, byteOffset, length / 4);
    this.doubles = new Float64Array(buffer, byteOffset, length / 8);
    this.address = byteOffset | 0;
  }

  /** Gives the memory back. */
  free(): void {
    if (this.bytes.length > 0) this.#allocator.free(this.bytes);
    this.view(new Uint8Array(0));
  }
}
