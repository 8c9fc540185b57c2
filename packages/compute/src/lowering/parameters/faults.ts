import type { Diagnostic } from '@orrery/diagnostics';
import { type Excerpt, outOfRange, undefinedValue, withExcerpt } from '../../errors/row-kernels.js';
import type { Node } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import type { RowDefinition } from '../layout.js';
import { ALWAYS, NEVER } from '../values/masks.js';
import { type Bool, FALSE, type Slot } from '../values/value.js';
import type { Allotment } from './allotment.js';

function keyOf({ source, label }: Excerpt): string {
  return `${label.start} ${label.end} ${source.text}`;
}

/** The mistakes that only a run can show. A row that makes one goes on, and the run throws when it has ended. */
export class Faults {
  readonly #flow: Flow;
  readonly #faults = new Map<string, { readonly rows: Slot; readonly error: () => Diagnostic }>();

  constructor(flow: Flow) {
    this.#flow = flow;
  }

  /** Some of the current rows index a parameter out of range. */
  parameterIndex(name: string, rows: Node = ALWAYS): void {
    const { where } = this.#flow;
    this.#record(`parameter ${name}`, rows, () => outOfRange(where, `the parameter "${name}"`));
  }

  /** The current rows write past the end of an array of their own. */
  localIndex(excerpt: Excerpt): void {
    const { where } = this.#flow;
    this.#record(`index ${keyOf(excerpt)}`, ALWAYS, () =>
      withExcerpt(outOfRange(where, 'an array'), excerpt),
    );
  }

  /** The current rows use `undefined` or `null` as an object. */
  undefinedValue(excerpt: Excerpt): void {
    const { where } = this.#flow;
    this.#record(`undefined ${keyOf(excerpt)}`, ALWAYS, () => withExcerpt(undefinedValue(where), excerpt));
  }

  /** Counts the rows of each mistake that can happen. */
  finish(allotment: Allotment): RowDefinition['faults'] {
    const { masks, valid } = this.#flow;
    return [...this.#faults.values()].flatMap(({ rows, error }) => {
      const { node } = rows.value as Bool;
      return node === NEVER ? [] : { accumulator: allotment.count(masks.and(valid, node)), error };
    });
  }

  #record(key: string, rows: Node, error: () => Diagnostic): void {
    const flow = this.#flow;
    if (!this.#faults.has(key)) this.#faults.set(key, { rows: flow.rowSlot(FALSE), error });
    flow.include(this.#faults.get(key)!.rows, flow.masks.and(flow.mask, rows));
  }
}
