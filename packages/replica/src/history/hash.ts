const bits = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** A 64-bit hash in two halves, which only integer arithmetic goes into. It is no defence against forgery. */
export class Hash {
  low = 0;
  high = 0;

  /** Starts again from another hash. */
  from({ low, high }: Hash): this {
    this.low = low;
    this.high = high;
    return this;
  }

  word(word: number): this {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high + word + 1, 0x85ebca77);
    this.low = ((low << 15) | (low >>> 17)) ^ high;
    this.high = (((high << 13) | (high >>> 19)) + this.low) | 0;
    return this;
  }

  number(value: number): this {
    // Engines differ in the bits that they give NaN.
    if (Number.isNaN(value)) return this.word(0x7ff80000).word(0);
    bits.setFloat64(0, value);
    return this.word(bits.getInt32(0)).word(bits.getInt32(4));
  }

  bigint(value: bigint): this {
    bits.setBigUint64(0, value);
    return this.word(bits.getInt32(0)).word(bits.getInt32(4));
  }

  text(value: string): this {
    for (let i = 0; i < value.length; i++) this.word(value.charCodeAt(i));
    return this.word(~value.length);
  }

  /** Adds a hash in such a way that the order of adding does not matter. */
  add(other: Hash): void {
    other.word(0).word(0);
    this.low = (this.low + other.low) | 0;
    this.high = (this.high + other.high) | 0;
  }
}
