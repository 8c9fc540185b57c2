import { corrupt } from '../errors.js';

/** Reads what `ByteWriter` wrote. Every length is checked against the bytes that are left before it is used. */
export class ByteReader {
  readonly #decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get left(): number {
    return this.#bytes.length - this.#at;
  }

  varint(): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 49; scale *= 128) {
      const byte = this.#bytes[this.#at++];
      if (byte === undefined) throw corrupt('it ends inside a number');
      value += (byte & 127) * scale;
      if (byte < 128 && value <= Number.MAX_SAFE_INTEGER) return value;
    }
    throw corrupt('a number is too large');
  }

  /** The number of items that follow, each of which takes a byte or more. */
  count(): number {
    const count = this.varint();
    this.#need(count);
    return count;
  }

  /** Reads `count` items, each of which takes a byte or more. */
  list<T>(count: number, read: () => T): T[] {
    this.#need(count);
    const items: T[] = [];
    for (let i = 0; i < count; i++) items.push(read());
    return items;
  }

  /** A copy of the next bytes, aligned for any typed array. */
  raw(length: number): ArrayBuffer {
    // Not `slice`, which makes no copy of a Node Buffer.
    return new Uint8Array(this.#take(length)).buffer;
  }

  string(): string {
    const header = this.varint();
    const bytes = this.#take(Math.floor(header / 2));
    try {
      return header % 2 === 0 ? this.#decoder.decode(bytes) : fromUtf16(bytes);
    } catch (error) {
      throw corrupt('a string cannot be decoded', error);
    }
  }

  #take(length: number): Uint8Array {
    this.#need(length);
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  #need(length: number): void {
    if (length > this.left) throw corrupt('a length reaches past its end');
  }
}

/** A TextDecoder would replace the lone surrogates. */
function fromUtf16(bytes: Uint8Array): string {
  const units = new Uint16Array(new Uint8Array(bytes).buffer);
  let text = '';
  for (let at = 0; at < units.length; at += 4096)
    text += String.fromCharCode(...units.subarray(at, at + 4096));
  return text;
}
