const utf8 = /* @__PURE__ */ new TextEncoder();
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Builds a message in memory that it reuses. */
export class Writer {
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(64);
  view: DataView = new DataView(this.bytes.buffer);
  length = 0;

  /** Adds `count` bytes for the caller to fill, and returns where they begin. It may replace `bytes` and `view`. */
  claim(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.bytes.length) this.#grow();
    return start;
  }

  #grow(): void {
    const longer = new Uint8Array(this.length * 2);
    longer.set(this.bytes);
    this.bytes = longer;
    this.view = new DataView(longer.buffer);
  }

  byte(value: number): void {
    const at = this.claim(1);
    this.bytes[at] = value;
  }

  /** A whole number below 2⁵³, seven bits to a byte. */
  whole(value: number): void {
    let rest = value;
    for (; rest > 127; rest = Math.floor(rest / 128)) this.byte((rest & 127) | 128);
    this.byte(rest);
  }

  double(value: number): void {
    const at = this.claim(8);
    this.view.setFloat64(at, value, true);
  }

  /** UTF-8, unless that would lose a lone surrogate. */
  string(text: string): void {
    if (LONE_SURROGATE.test(text)) {
      this.whole(text.length * 2 + 1);
      for (let i = 0; i < text.length; i++) this.whole(text.charCodeAt(i));
      return;
    }
    const encoded = utf8.encode(text);
    this.whole(encoded.length * 2);
    const at = this.claim(encoded.length);
    this.bytes.set(encoded, at);
  }
}
