import type { Node } from '../../graph/node.js';
import type { Masks } from '../values/masks.js';
import { integer, type Num, Origin, type Range } from '../values/numbers.js';

/** What comparisons have shown of whole numbers. After `i < n`, `i + 1` still fits the lanes of `n`. */
export class Bounds {
  readonly #masks: Masks;
  readonly #known = new Map<Node, (Range & { readonly when: Node })[]>();

  constructor(masks: Masks) {
    this.#masks = masks;
  }

  /** Records that `b - a` is at least `gap` in some rows. */
  noteGap(a: Num, b: Num, gap: 0 | 1, when: () => Node): void {
    // Beside an f32, a constant was rounded before it was compared.
    if (!a.whole || !b.whole || (a.origin | b.origin) & Origin.F32) return;
    this.#note(a, { min: a.whole.min, max: b.whole.max - gap }, when);
    this.#note(b, { min: a.whole.min + gap, max: b.whole.max }, when);
  }

  /** The number with the narrowest range that is known for some rows. */
  narrow(num: Num, rows: Node): Num {
    const known = num.whole && this.#known.get(num.node);
    if (!known) return num;
    let { min, max } = num.whole!;
    for (const range of known) {
      if ((range.min <= min && range.max >= max) || !this.#masks.implies(rows, range.when)) continue;
      [min, max] = [Math.max(min, range.min), Math.min(max, range.max)];
    }
    if (min > max) return num;
    const narrowed = integer(num.origin, { ...num.whole!, min, max }, num.mayBeMinusZero, () => num.node);
    return { ...narrowed, choice: num.choice };
  }

  #note(num: Num, range: Range, when: () => Node): void {
    const { min, max } = num.whole!;
    if (num.node.op === 'const' || (range.min <= min && range.max >= max)) return;
    if (!this.#known.has(num.node)) this.#known.set(num.node, []);
    this.#known.get(num.node)!.push({ ...range, when: when() });
  }
}
