import type { Reusable, Workspace } from '../memory/workspace.js';

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** A stable radix sort of indices by doubles. Its time is linear whatever the keys, and it allocates nothing. */
export class KeySorter {
  #order: Reusable<Int32Array>;
  #spare: Reusable<Int32Array>;
  readonly #words: Reusable<Int32Array>;
  readonly #starts = new Int32Array(DIGITS);
  #count = 0;

  constructor(workspace: Workspace) {
    this.#order = workspace.array('i32');
    this.#spare = workspace.array('i32');
    this.#words = workspace.array('i32');
  }

  /** Starts from the indices below `count`, in order. */
  begin(count: number): void {
    const order = this.#order.reserve(count);
    for (let i = 0; i < count; i++) order[i] = i;
    this.#spare.reserve(count);
    this.#count = count;
  }

  /** Sorts by keys that are not NaN, and gives the indices. Equal keys keep the order of earlier sorts. */
  sortBy(keys: Reusable<Float64Array>): Int32Array {
    for (let half = 0; half < 2; half++) {
      const varying = this.#takeWords(keys.words, half === 1);
      // Whole numbers differ in few of their bits, so most digits need no pass.
      for (let shift = 0; shift < 32; shift += DIGIT_BITS)
        if ((varying >>> shift) % DIGITS !== 0) this.#pass(shift);
    }
    return this.#order.array;
  }

  /** Takes one half of each key, in a form that sorts without a sign. Gives the bits in which any two differ. */
  #takeWords(halves: Int32Array, isHigh: boolean): number {
    const words = this.#words.reserve(this.#count);
    let varying = 0;
    for (let i = 0; i < this.#count; i++) {
      const low = halves[2 * i]!;
      const high = halves[2 * i + 1]!;
      // The magnitude as a 64-bit integer, negated if the sign is set, plus 2 ** 63.
      if (high >= 0) words[i] = isHigh ? high ^ (1 << 31) : low;
      else words[i] = isHigh ? ~high + (low === 0 ? 1 : 0) : -low;
      varying |= words[i]! ^ words[0]!;
    }
    return varying;
  }

  #pass(shift: number): void {
    const from = this.#order;
    const [words, starts, order, sorted] = [
      this.#words.array,
      this.#starts.fill(0),
      from.array,
      this.#spare.array,
    ];
    const count = this.#count;
    for (let i = 0; i < count; i++) starts[(words[i]! >>> shift) & (DIGITS - 1)]!++;
    for (let digit = 0, start = 0; digit < DIGITS; digit++) {
      const size = starts[digit]!;
      starts[digit] = start;
      start += size;
    }
    for (let i = 0; i < count; i++)
      sorted[starts[(words[order[i]!]! >>> shift) & (DIGITS - 1)]!++] = order[i]!;
    this.#order = this.#spare;
    this.#spare = from;
  }
}
