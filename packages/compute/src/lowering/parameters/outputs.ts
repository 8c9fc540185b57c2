import { unsupportedCode } from '../../errors/row-kernels.js';
import { apply, type ColumnType, convert, literal, type Node, node, select } from '../../graph/node.js';
import type { Effects } from '../../graph/program.js';
import type { Flow } from '../control/flow.js';
import type { Notes } from '../control/notes.js';
import type { OutputLayout } from '../layout.js';
import { pickKey } from '../syntax/members.js';
import { toNumber } from '../values/coercion.js';
import { ALWAYS } from '../values/masks.js';
import { constant, fitsF32, float, INT32, integer, lanesOf, type Num, Origin } from '../values/numbers.js';
import { lanesToStore, stored } from '../values/stored.js';
import { type Bool, FALSE, handle, NOTHING, type Slot, UNDEFINED, type Value } from '../values/value.js';
import type { Allotment } from './allotment.js';
import { facadeOf, withMethod } from './facades.js';
import type { Faults } from './faults.js';
import type { Row } from './row.js';

const IDENTITIES = { add: 0, min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY } as const;

/** What the outputs of a kernel need from its other parts. */
interface Surroundings {
  readonly flow: Flow;
  readonly allotment: Allotment;
  readonly faults: Faults;
  readonly row: Row;
  readonly notes: Notes;
  /** Whether the rows run in another order than the query's. */
  readonly isSorted: boolean;
}

/** The output parameters. Each row gathers its share in slots of its own, which are reported at its end. */
export class Outputs {
  readonly #around: Surroundings;
  readonly #finishers: (() => OutputLayout)[] = [];
  readonly #stores: Effects['stores'][number][] = [];
  /** Each append takes the one before it as an operand, which keeps them in order and in their loops. */
  readonly #lastAppend: Slot;
  readonly #noAppend: Value;

  constructor(around: Surroundings) {
    this.#around = around;
    this.#noAppend = constant(0);
    this.#lastAppend = around.flow.rowSlot(this.#noAppend);
  }

  /** `output.sum`, `output.min` or `output.max`. */
  total(name: string, op: keyof typeof IDENTITIES): Value {
    const { flow, allotment } = this.#around;
    const identity = IDENTITIES[op];
    const empty = constant(identity, Origin.F64);
    const total = flow.rowSlot(empty);
    const lanes = (): Node => lanesOf(total.value as Num, 'f64');
    this.#finishers.push(() => {
      const accumulator = allotment.accumulate(op, identity, flow.valid, lanes());
      return { kind: 'reported', name, accumulator, mask: undefined };
    });
    return this.#adder(name, 1, ([num]) => {
      // An f32 is masked while it is narrow.
      const given = lanesOf(num!, fitsF32(num!) ? 'f32' : 'f64');
      const share = convert(flow.mask === ALWAYS ? given : select(flow.mask, given, identity), 'f64');
      flow.put(total, float(Origin.F64, total.value === empty ? share : apply(op, lanes(), share)));
    });
  }

  /** `output.entities`. While each row adds only itself, and once at most, a bit for each row says it all. */
  entities(name: string): Value {
    const { flow, allotment, row, isSorted } = this.#around;
    const notes = this.#around.notes.at(`output ${name}`);
    if (isSorted || notes.needsLog) return this.#logged(name, 1);
    const added = flow.rowSlot(FALSE);
    this.#finishers.push(() => {
      const rows = flow.masks.and(flow.valid, (added.value as Bool).node);
      return {
        kind: 'reported',
        name,
        accumulator: allotment.count(rows),
        mask: allotment.masks.push(rows) - 1,
      };
    });
    return this.#adder(name, 1, ([entity]) => {
      const isFirst = flow.loops.length === 0 && flow.masks.excludes(flow.mask, (added.value as Bool).node);
      if (isFirst && row.isEntity(entity!)) flow.include(added, flow.mask);
      else notes.needsLog = flow.needsAnotherPass = true;
    });
  }

  /** `output.pairs`. */
  pairs(name: string): Value {
    return this.#logged(name, 2);
  }

  /** `output.rows`. Its cells are variables, and those that change are stored at the end. */
  rows(name: string, type: ColumnType, width: number): Value {
    const { flow, allotment, faults } = this.#around;
    const zero = stored(flow, type, constant(0));
    const cells = Array.from({ length: width }, () => flow.rowSlot(zero));
    this.#finishers.push(() => {
      for (const [cell, { value }] of cells.entries()) {
        if (value === zero) continue;
        const column = allotment.column({ kind: 'cell', output: name, cell, width, type });
        this.#stores.push({ column, value: lanesToStore(type, value) });
      }
      return { kind: 'rows', name, type, width };
    });
    const pick = (position: Num, use: (cell: Slot) => Value): Value =>
      pickKey(
        this.#around,
        Object.keys(cells),
        position,
        (key) => use(cells[Number(key)]!),
        () => {
          faults.parameterIndex(name);
          return zero;
        },
      );
    return handle({
      ...facadeOf(flow, name, [['length', () => constant(width)]]),
      keys: undefined,
      at: (position) => pick(position, (cell) => flow.read(cell)),
      setAt(position, value) {
        const converted = stored(flow, type, value);
        pick(position, (cell) => {
          flow.write(cell, converted);
          return NOTHING;
        });
      },
    });
  }

  finish(): Pick<Effects, 'stores' | 'log'> & { outputs: OutputLayout[] } {
    const outputs = this.#finishers.map((finish) => finish());
    const last = this.#lastAppend.value as Num;
    const log =
      last === this.#noAppend ? undefined : { slot: this.#around.allotment.slots(), last: last.whole!.low };
    return { outputs, stores: this.#stores, log };
  }

  #logged(name: string, arity: 1 | 2): Value {
    const { flow } = this.#around;
    const id = this.#finishers.length;
    this.#finishers.push(() => ({ kind: 'logged', name, id, isPair: arity === 2 }));
    return this.#adder(name, arity, ([a, b]) => {
      const previous = (this.#lastAppend.value as Num).whole!.low;
      const values = [lanesOf(a!, 'f64'), b ? lanesOf(b, 'f64') : literal('f64', 0)];
      const low = node('append', 'i32', [previous, flow.masks.and(flow.valid, flow.mask), ...values], id);
      flow.put(this.#lastAppend, integer(Origin.WHOLE_CONSTANT, { ...INT32, low }));
    });
  }

  #adder(name: string, arity: number, add: (nums: readonly Num[]) => void): Value {
    const { flow } = this.#around;
    return withMethod(flow, name, 'add', (args) => {
      if (args.length !== arity) {
        throw unsupportedCode(
          flow.where,
          `${name}.add with ${args.length} arguments`,
          `Pass exactly ${arity}.`,
        );
      }
      add(args.map((arg) => toNumber(flow, arg)));
      return UNDEFINED;
    });
  }
}
