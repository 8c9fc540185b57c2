import { checkRoom, grownCapacity } from '../storage/bounds.js';
import type { Layout } from '../types/layout.js';

/** The items of a `PackedVec`, back to back in one buffer. Checks only its size. */
export class PackedItems {
  /** The type of each item. Entries past `length` are left over, so that refilling allocates nothing. */
  readonly layouts: Layout[] = [];
  /** Where each item starts, and after the last one, where the next would. */
  offsets = new Uint32Array(1);
  bytes = new Uint8Array(0);
  length = 0;
  #view = new DataView(this.bytes.buffer);
  /** Values that have no form in bytes, in order. Their items hold an index into this. */
  readonly #references: unknown[] = [];

  get byteLength(): number {
    return this.offsets[this.length]!;
  }

  reserve(items: number, bytes: number): void {
    const length = this.length + items;
    const byteLength = this.byteLength + bytes;
    checkRoom(length, 'values');
    checkRoom(byteLength, 'bytes');
    if (length >= this.offsets.length) {
      const offsets = new Uint32Array(grownCapacity(this.offsets.length - 1, length) + 1);
      offsets.set(this.offsets);
      this.offsets = offsets;
    }
    if (byteLength > this.bytes.length) {
      const grown = new Uint8Array(grownCapacity(this.bytes.length, byteLength));
      grown.set(this.bytes);
      this.bytes = grown;
      this.#view = new DataView(grown.buffer);
    }
  }

  push(layout: Layout, value: unknown): void {
    const start = this.byteLength;
    const end = start + layout.info.size;
    if (end > this.bytes.length || this.length + 1 === this.offsets.length) this.reserve(1, end - start);
    if (layout.codec) layout.codec.write(this.#view, start, value);
    else {
      // Such a type is a whole number of 8-byte slots.
      for (let at = start + 4; at < end; at += 4) this.#view.setUint32(at, 0);
      this.#view.setUint32(start, this.#references.push(layout.copy(value)) - 1, true);
    }
    this.layouts[this.length] = layout;
    this.offsets[++this.length] = end;
  }

  get(index: number): unknown {
    const { codec, copy } = this.layouts[index]!;
    return codec
      ? codec.read(this.#view, this.offsets[index]!)
      : copy(this.#references[this.#referenceOf(index)]);
  }

  set(index: number, value: unknown): void {
    const { codec, copy } = this.layouts[index]!;
    if (codec) codec.write(this.#view, this.offsets[index]!, value);
    else this.#references[this.#referenceOf(index)] = copy(value);
  }

  truncate(length: number): void {
    while (this.length > length) {
      if (!this.layouts[--this.length]!.codec) this.#references.pop();
    }
  }

  #referenceOf(index: number): number {
    return this.#view.getUint32(this.offsets[index]!, true);
  }
}
