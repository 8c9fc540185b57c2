import { gather, type Node } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import { merge } from '../values/merge.js';
import { float, INT32, integer, isWithin, type Num, Origin } from '../values/numbers.js';
import { UNDEFINED, type Value } from '../values/value.js';
import type { Allotment } from './allotment.js';
import { forEachIndex, indexInto } from './indexing.js';

/** An outside array of numbers, as a constant in the kernel's memory. */
export interface Table {
  at(position: Num): Value;
  iterate(body: (item: Value) => void): void;
}

/** A few numbers are quicker to choose from than to load. */
const MIN_LENGTH = 5;

/** The outside arrays that a kernel indexes. */
export class Tables {
  readonly contents: { readonly slot: number; readonly values: Int32Array | Float64Array }[] = [];
  readonly #flow: Flow;
  readonly #allotment: Allotment;
  readonly #tables = new Map<object, Table | undefined>();

  constructor(flow: Flow, allotment: Allotment) {
    this.#flow = flow;
    this.#allotment = allotment;
  }

  /** The table of an array, unless it is short or holds anything but numbers. */
  of(elements: ArrayLike<unknown>): Table | undefined {
    if (!this.#tables.has(elements)) {
      const values = Array.from(elements);
      const suits = values.length >= MIN_LENGTH && values.every((value) => typeof value === 'number');
      this.#tables.set(elements, suits ? this.#make(values) : undefined);
    }
    return this.#tables.get(elements);
  }

  #make(numbers: readonly number[]): Table {
    const flow = this.#flow;
    const slot = this.#allotment.slots();
    const range = {
      min: numbers.reduce((a, b) => Math.min(a, b)),
      max: numbers.reduce((a, b) => Math.max(a, b)),
    };
    const isWhole = isWithin(range, INT32) && numbers.every((value) => Object.is(value, value | 0));
    this.contents.push({ slot, values: isWhole ? Int32Array.from(numbers) : Float64Array.from(numbers) });
    const load = (index: Node): Num =>
      isWhole
        ? integer(Origin.WHOLE_CONSTANT, { ...range, low: gather(slot, 'i32', index) })
        : float(Origin.FRACTION, gather(slot, 'f64', index));
    return {
      at(position) {
        const { isInside, index } = indexInto(flow, slot, position);
        if (isWithin(position.whole, { min: 0, max: numbers.length - 1 })) return load(index);
        return merge(flow.masks, isInside, load(index), UNDEFINED);
      },
      iterate: (body) => forEachIndex(flow, slot, 0, load, body),
    };
  }
}
