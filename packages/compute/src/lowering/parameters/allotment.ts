import { literal, loadedTypeOf, type Node, node, select } from '../../graph/node.js';
import type { Accumulator } from '../../graph/program.js';
import { slotCount, type UniformLayout } from '../../running/uniforms/layout.js';
import type { RowColumn } from '../layout.js';

/** Numbers the columns, slots and accumulators of a program, as its parts ask for them. */
export class Allotment {
  readonly columns: RowColumn[] = [];
  readonly accumulators: Accumulator[] = [];
  readonly masks: Node[] = [];
  readonly #declared: UniformLayout;
  #extra = 0;

  constructor(declared: UniformLayout) {
    this.#declared = declared;
  }

  /** The declared uniforms, with room for the slots that were added. */
  get uniforms(): UniformLayout {
    return { ...this.#declared, extra: this.#extra };
  }

  /** The first of some new slots in the uniforms. */
  slots(count = 1): number {
    this.#extra += count;
    return slotCount(this.#declared) + this.#extra - count;
  }

  column(column: RowColumn): number {
    return this.columns.push(column) - 1;
  }

  /** Loads a new column. */
  load(column: RowColumn): Node {
    return node('load', loadedTypeOf(column.type), [], this.column(column));
  }

  /** An accumulator of a value over some rows. */
  accumulate(op: Accumulator['op'], identity: number, rows: Node, value: Node): number {
    return this.accumulators.push({ op, identity, value: select(rows, value, identity) }) - 1;
  }

  /** An accumulator that counts the rows of a mask. */
  count(rows: Node): number {
    return this.accumulate('add', 0, rows, literal('i32', 1));
  }
}
