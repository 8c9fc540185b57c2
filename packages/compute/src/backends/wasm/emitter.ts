import type { Arithmetic, Loop, Node } from '../../graph/node.js';
import { ACCUMULATOR_BYTES, type Accumulator, MASK_BYTES, type Program } from '../../graph/program.js';
import { Entry, entryBytes } from '../../running/memory/block-table.js';
import { SLOT_BYTES } from '../../running/uniforms/layout.js';
import { loadRows, rowBytes, storeRows } from './columns.js';
import { type Code, encodeModule, scalar } from './encoding.js';
import { assign, Locals } from './locals.js';
import { type Lookahead, type Unrolling, unrollingOf } from './unrolling.js';
import * as vector from './vector.js';

const { get, set, constant, advance } = scalar;

// The parameters of a `BlockRunner`.
const ENTRY = 0;
const END = 1;
const UNIFORMS = 2;

/** Four rows within a turn of the row loop, and the set of locals that computes them. */
interface Group {
  readonly index: number;
  readonly strand: number;
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Turns a program into a WebAssembly module that exports a `BlockRunner`. */
export function emit(program: Program): Uint8Array<ArrayBuffer> {
  return new Emitter(program).module();
}

class Emitter {
  readonly #program: Program;
  readonly #unrolling: Unrolling;
  readonly #locals: Locals;
  readonly #rowsLeft: number;
  readonly #maskAt: number;
  /** The address of the current row in each column. */
  readonly #columnsAt: readonly number[];

  constructor(program: Program) {
    this.#program = program;
    this.#unrolling = unrollingOf(program);
    this.#locals = new Locals(UNIFORMS + 1, new Set(program.prologue));
    this.#rowsLeft = this.#locals.integer();
    this.#maskAt = this.#locals.integer();
    this.#columnsAt = program.columns.map(() => this.#locals.integer());
  }

  module(): Uint8Array<ArrayBuffer> {
    const prologue = this.#steps(this.#program.prologue, [{ index: 0, strand: 0 }]);
    const block = [this.#block(), advance(ENTRY, entryBytes(this.#columnsAt.length))];
    return encodeModule(this.#locals.types, [
      prologue,
      scalar.repeat(block, scalar.differs(get(ENTRY), get(END))),
    ]);
  }

  #block(): Code {
    const { accumulators, masks } = this.#program;
    const { lookahead } = this.#unrolling;
    const word = (index: number): Code => scalar.load(get(ENTRY), index * 4);
    return [
      set(this.#rowsLeft, word(Entry.ROWS)),
      masks.length > 0 ? set(this.#maskAt, word(Entry.REPORT)) : [],
      this.#columnsAt.map((at, i) => set(at, word(Entry.COLUMNS + i))),
      accumulators.map((sum) => assign(this.#total(sum), [vector.vectorOf(sum.value.type, [sum.identity])])),
      lookahead ? times(lookahead.groups, (group) => this.#ahead(lookahead, group, group)) : [],
      // No loop for the last rows: columns are padded to 16.
      scalar.repeat(this.#turn(), scalar.greater(get(this.#rowsLeft), constant(0))),
      accumulators.map((sum, i) => {
        const lanes = vector.converted(sum.value.type, 'f64', this.#total(sum).map(get));
        return storeRows({ type: 'f64', spacing: 1 }, word(Entry.REPORT), i * ACCUMULATOR_BYTES, lanes);
      }),
    ];
  }

  #turn(): Code {
    const { strands, passes, lookahead } = this.#unrolling;
    const { columns, masks } = this.#program;
    const groups = strands * passes;
    return [
      times(passes, (pass) =>
        this.#pass(times(strands, (strand) => ({ index: pass * strands + strand, strand }))),
      ),
      lookahead ? this.#refill(lookahead, groups) : [],
      columns.map((column, i) => advance(this.#columnsAt[i]!, groups * 4 * rowBytes(column))),
      masks.length > 0 ? advance(this.#maskAt, groups) : [],
      advance(this.#rowsLeft, -groups * 4),
    ];
  }

  /** The locals in which a result waits for the pass over the group with this index. */
  #queued(node: Node, place: number): number[] {
    return this.#locals.vectors(node, node.type, this.#unrolling.strands + place);
  }

  /** Computes the early steps of a group into a place of the queue. */
  #ahead({ steps, handed }: Lookahead, index: number, place: number): Code {
    return [
      this.#steps(steps, [{ index, strand: 0 }]),
      handed.map((node) => assign(this.#queued(node, place), this.#locals.read(node, 0))),
    ];
  }

  /** Moves the queue on by the groups that a turn has used. */
  #refill(lookahead: Lookahead, used: number): Code {
    return times(lookahead.groups, (place) => {
      if (place + used >= lookahead.groups) return this.#ahead(lookahead, place + used, place);
      return lookahead.handed.map((node) =>
        assign(this.#queued(node, place), this.#queued(node, place + used).map(get)),
      );
    });
  }

  /** The program for some groups, step by step across them. */
  #pass(groups: readonly Group[]): Code {
    const { columns, stores, accumulators, masks } = this.#program;
    const { steps, lookahead } = this.#unrolling;
    const each = (value: Node, use: (lanes: vector.Lanes, group: number) => Code): Code =>
      groups.map(({ index, strand }) => use(this.#locals.read(value, strand), index));
    const masksAt = accumulators.length * ACCUMULATOR_BYTES;
    return [
      (lookahead?.handed ?? []).map((node) =>
        groups.map(({ index, strand }) =>
          assign(this.#locals.vectors(node, node.type, strand), this.#queued(node, index).map(get)),
        ),
      ),
      this.#steps(steps, groups),
      stores.map(({ column, value }) =>
        each(value, (lanes, group) => {
          const layout = columns[column]!;
          return storeRows(layout, get(this.#columnsAt[column]!), group * 4 * rowBytes(layout), lanes);
        }),
      ),
      accumulators.map((sum) =>
        each(sum.value, (lanes) =>
          assign(
            this.#total(sum),
            vector.arithmetic(sum.op, sum.value.type, [this.#total(sum).map(get), lanes]),
          ),
        ),
      ),
      masks.map((mask, i) =>
        each(mask, (lanes, group) =>
          scalar.storeByte(get(this.#maskAt), masksAt + i * MASK_BYTES + group, vector.bitmask(lanes)),
        ),
      ),
    ];
  }

  #total(sum: Accumulator): number[] {
    return this.#locals.vectors(sum, sum.value.type);
  }

  #steps(steps: readonly Node[], groups: readonly Group[]): Code {
    return steps.map((step) => {
      if (step.loop) return this.#loop(step.loop, groups);
      return groups.map((group) => {
        // An item is loaded for the first strand alone.
        const lanes =
          step.op === 'item' && group.strand > 0 ? this.#locals.read(step, 0) : this.#compute(step, group);
        return assign(this.#locals.vectors(step, step.type, group.strand), lanes);
      });
    });
  }

  #loop(loop: Loop, groups: readonly Group[]): Code {
    const [item, itemsLeft] = this.#locals.cursor(loop);
    const header = (offset: number): Code => scalar.load(get(UNIFORMS), loop.slot * SLOT_BYTES + offset);
    // All new values go on the stack first, since one may be the old value of another.
    const carry = (from: 'first' | 'next'): Code =>
      groups.map(({ strand }) => [
        loop.carries.map((carried) => this.#locals.read(carried[from], strand)),
        loop.carries
          .flatMap(({ carry }) => this.#locals.vectors(carry, carry.type, strand))
          .reverse()
          .map((local) => set(local)),
      ]);
    return [
      carry('first'),
      set(item, scalar.add(get(UNIFORMS), scalar.mul(header(0), constant(SLOT_BYTES)))),
      set(itemsLeft, header(4)),
      scalar.repeatWhile(get(itemsLeft), [
        this.#steps(this.#program.loops.get(loop)!, groups),
        carry('next'),
        advance(item, loop.stride * SLOT_BYTES),
        advance(itemsLeft, -1),
      ]),
    ];
  }

  #compute({ op, type, args, detail, scope }: Node, { index, strand }: Group): vector.Lanes {
    if (op === 'result') return this.#locals.read(args[0]!.loop!.carries[detail]!.carry, strand);
    const operands = args.map((arg) => this.#locals.read(arg, strand));
    const [a = [], b = [], c = []] = operands;
    switch (op) {
      case 'const':
        return [vector.vectorOf(type, [detail])];
      case 'uniform':
        return [vector.loadSplat(type, get(UNIFORMS), detail * SLOT_BYTES)];
      case 'length':
        return [vector.loadSplat(type, get(UNIFORMS), detail * SLOT_BYTES + 4)];
      case 'item':
        return [vector.loadSplat(type, get(this.#locals.cursor(scope!)[0]), detail * SLOT_BYTES)];
      case 'load': {
        const layout = this.#program.columns[detail]!;
        return loadRows(layout, get(this.#columnsAt[detail]!), index * 4 * rowBytes(layout));
      }
      case 'valid': {
        const rows = vector.vectorOf(
          'i32',
          [0, 1, 2, 3].map((lane) => index * 4 + lane),
        );
        return vector.comparison('lt', 'i32', [[rows], [vector.splat(get(this.#rowsLeft))]]);
      }
      case 'eq':
      case 'ne':
      case 'lt':
      case 'le':
        return vector.comparison(op, args[0]!.type, operands);
      case 'shl':
      case 'shr':
        return [vector.shifted(op, type, a, detail)];
      case 'select':
        return vector.chosen(a, b, c);
      case 'convert':
        return vector.converted(args[0]!.type, type, a);
      case 'pow2':
        return vector.powerOfTwo(type, a);
      default:
        return vector.arithmetic(op as Arithmetic, type, operands);
    }
  }
}
