import { tooLarge } from '../errors.js';
import { MAX_BINARY_BYTES } from '../limits.js';

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Collects bytes. Columns are kept by reference, so that each is copied once, by `finish`. */
export class ByteWriter {
  readonly #encoder = new TextEncoder();
  readonly #pieces: Uint8Array[] = [];
  #size = 0;
  #page = new Uint8Array(4096);
  #start = 0;
  #at = 0;

  /** A whole number from 0 to 2^53 - 1, seven bits to a byte, lowest first. */
  varint(value: number): void {
    this.#makeRoom(8);
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.#page[this.#at++] = (rest & 127) | 128;
    this.#page[this.#at++] = rest;
  }

  /** UTF-8, or UTF-16 for a string with a lone surrogate, which UTF-8 cannot hold. */
  string(text: string): void {
    const wide = LONE_SURROGATE.test(text);
    const encoded = wide
      ? Uint16Array.from({ length: text.length }, (_, i) => text.charCodeAt(i))
      : this.#encoder.encode(text);
    this.varint(encoded.byteLength * 2 + (wide ? 1 : 0));
    this.raw(encoded);
  }

  /** The bytes of a typed array, which must not change before `finish`. */
  raw({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    if (byteLength > 1024) {
      this.#flush();
      this.#push(bytes);
      return;
    }
    this.#makeRoom(byteLength);
    this.#page.set(bytes, this.#at);
    this.#at += byteLength;
  }

  /** Everything that was written. */
  finish(): Uint8Array<ArrayBuffer> {
    this.#flush();
    const bytes = new Uint8Array(this.#size);
    let at = 0;
    for (const piece of this.#pieces) {
      bytes.set(piece, at);
      at += piece.length;
    }
    return bytes;
  }

  #makeRoom(length: number): void {
    if (this.#at + length <= this.#page.length) return;
    this.#flush();
    this.#page = new Uint8Array(65536);
    this.#start = this.#at = 0;
  }

  #flush(): void {
    this.#push(this.#page.subarray(this.#start, this.#at));
    this.#start = this.#at;
  }

  #push(piece: Uint8Array): void {
    this.#size += piece.length;
    if (this.#size > MAX_BINARY_BYTES) throw tooLarge(MAX_BINARY_BYTES);
    this.#pieces.push(piece);
  }
}
