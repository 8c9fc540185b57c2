import type { Diagnostic } from '@orrery/diagnostics';
import { damaged, type MessageName } from '../errors/replication.js';

const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Reads untrusted bytes, and never past their end. */
export class Reader {
  at = 0;

  constructor(
    readonly message: MessageName,
    readonly view: DataView,
    readonly end: number,
  ) {}

  get remaining(): number {
    return this.end - this.at;
  }

  damaged(problem: string): Diagnostic {
    return damaged(this.message, problem);
  }

  /** Passes over `count` bytes, and returns where they begin. */
  take(count: number): number {
    if (count > this.remaining) throw this.damaged('it ends too soon');
    const start = this.at;
    this.at += count;
    return start;
  }

  /** The next bytes, without a copy. */
  bytes(count: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + this.take(count), count);
  }

  byte(): number {
    return this.view.getUint8(this.take(1));
  }

  whole(): number {
    const first = this.byte();
    return first < 128 ? first : this.#longWhole(first & 127);
  }

  #longWhole(low: number): number {
    let value = low;
    for (let scale = 128; scale <= 2 ** 49; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128 && value <= Number.MAX_SAFE_INTEGER) return value;
    }
    throw this.damaged('a number is too long');
  }

  /** The length of a list whose items take at least a byte each. */
  count(): number {
    const count = this.whole();
    if (count > this.remaining) throw this.damaged('a list is longer than the rest of it');
    return count;
  }

  double(): number {
    return this.view.getFloat64(this.take(8), true);
  }

  string(): string {
    const head = this.whole();
    const length = Math.floor(head / 2);
    if (head % 2 === 1) return this.#codeUnits(length);
    const bytes = this.bytes(length);
    try {
      // Browsers decode no shared memory.
      return utf8.decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
    } catch {
      throw this.damaged('a string is not UTF-8');
    }
  }

  #codeUnits(length: number): string {
    if (length > this.remaining) throw this.damaged('it ends too soon');
    const characters: string[] = [];
    while (characters.length < length) {
      const unit = this.whole();
      if (unit > 0xffff) throw this.damaged('a string is not UTF-16');
      characters.push(String.fromCharCode(unit));
    }
    return characters.join('');
  }
}
