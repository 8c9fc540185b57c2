import type { Loop, Node } from '../../graph/node.js';
import { type Program, reportLayout } from '../../graph/program.js';
import { SLOT_BYTES } from '../../running/uniforms/layout.js';
import { type Code, scalar } from './encoding.js';
import { Locals } from './locals.js';
import { findUneven } from './uneven.js';

/** The parameters of a `BlockRunner`. */
export const ENTRY = 0;
export const END = 1;
export const UNIFORMS = 2;

/** Four rows within a turn of the row loop, and the set of locals that computes them. */
export interface Group {
  readonly index: number;
  readonly strand: number;
}

/** A word of the current block's entry in the block table. */
export function entryWord(index: number): Code {
  return scalar.load(scalar.get(ENTRY), index * 4);
}

/** One of the two i32 in a slot of the uniforms. */
export function slotWord(slot: number, index: 0 | 1): Code {
  return scalar.load(scalar.get(UNIFORMS), slot * SLOT_BYTES + index * 4);
}

/** What all parts of a kernel's one function share: its program, and the locals that say where it stands. */
export class Frame {
  readonly program: Program;
  readonly locals: Locals;
  readonly report: ReturnType<typeof reportLayout>;
  /** The nodes whose lanes may differ from each other. */
  readonly uneven: ReadonlySet<Node>;
  readonly rowsLeft: number;
  /** The address of the current row in each column. */
  readonly columnsAt: readonly number[];
  /** For the plans of the code being written, the axes on which the group wraps, if a branch around it has settled that. */
  readonly wrapping: Map<number, number> = new Map();
  readonly #addresses = new Map<number, number>();

  constructor(program: Program) {
    this.program = program;
    this.locals = new Locals(UNIFORMS + 1, new Set(program.prologue));
    this.report = reportLayout(program);
    this.uneven = findUneven(program);
    this.rowsLeft = this.locals.integer();
    this.columnsAt = program.columns.map(() => this.locals.integer());
  }

  /** The index of a loop's item or candidate, the address at which the loop finds it, and the items left. */
  cursor(loop: Loop): Record<'index' | 'at' | 'left', number> {
    return this.locals.integers(loop, ['index', 'at', 'left']);
  }

  /** Writes code for groups that are known to wrap on no other axes than these. */
  knowing(plan: number, axes: number, write: () => Code): Code {
    this.wrapping.set(plan, axes);
    const code = write();
    this.wrapping.delete(plan);
    return code;
  }

  /** The address of the array in a slot. */
  addressOf(slot: number): Code {
    if (!this.#addresses.has(slot)) this.#addresses.set(slot, this.locals.integer());
    return scalar.get(this.#addresses.get(slot)!);
  }

  /** Loads all that `addressOf` was asked for. It is made last, and runs first. */
  loadAddresses(): Code {
    return Array.from(this.#addresses, ([slot, local]) => scalar.set(local, slotWord(slot, 0)));
  }
}
