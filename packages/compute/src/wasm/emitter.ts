import type { Arithmetic, Loop, Node } from '../graph/node.js';
import { ACCUMULATOR_BYTES, MASK_BYTES, type Program } from '../graph/program.js';
import { Entry, entryBytes } from '../memory/block-table.js';
import { SLOT_BYTES } from '../uniforms/layout.js';
import { loadRows, rowBytes, storeRows } from './columns.js';
import { type Code, encodeModule, I32, scalar, V128 } from './encoding.js';
import * as vector from './vector.js';

const { get, set, constant, advance } = scalar;

// The parameters of a `BlockRunner`.
const ENTRY = 0;
const END = 1;
const UNIFORMS = 2;

/** Up to this many steps, the loop's own instructions are a cost worth unrolling away. */
const MAX_UNROLLED_STEPS = 64;

/** Turns a program into a WebAssembly module that exports a `BlockRunner`. */
export function emit(program: Program): Uint8Array<ArrayBuffer> {
  return new Emitter(program).module();
}

class Emitter {
  readonly #program: Program;
  readonly #types: number[] = [];
  readonly #locals = new Map<object, number[]>();
  readonly #rowsLeft = this.#local(I32);
  readonly #maskAt = this.#local(I32);
  readonly #columns: readonly { readonly at: number; readonly size: number }[];

  constructor(program: Program) {
    this.#program = program;
    this.#columns = program.columns.map((column) => ({ at: this.#local(I32), size: rowBytes(column) }));
  }

  module(): Uint8Array<ArrayBuffer> {
    const blocks = scalar.repeat(
      [this.#block(), advance(ENTRY, entryBytes(this.#columns.length))],
      scalar.differs(get(ENTRY), get(END)),
    );
    const body = [this.#steps(this.#program.prologue, 0), blocks];
    return encodeModule(this.#types, body);
  }

  #block(): Code {
    const { accumulators, steps, loops } = this.#program;
    const word = (index: number): Code => scalar.load(get(ENTRY), index * 4);
    const groups = steps.length <= MAX_UNROLLED_STEPS && loops.size === 0 ? 4 : 1;
    return [
      set(this.#rowsLeft, word(Entry.ROWS)),
      this.#program.masks.length > 0 ? set(this.#maskAt, word(Entry.REPORT)) : [],
      this.#columns.map(({ at }, i) => set(at, word(Entry.COLUMNS + i))),
      accumulators.map((sum) =>
        this.#write(sum, sum.value, [vector.vectorOf(sum.value.type, [sum.identity])]),
      ),
      // No loop for the last rows: columns are padded to 16.
      scalar.repeat(this.#turn(groups), scalar.greater(get(this.#rowsLeft), constant(0))),
      accumulators.map((sum, i) => {
        const lanes = vector.converted(sum.value.type, 'f64', this.#read(sum.value, sum));
        return storeRows({ type: 'f64', spacing: 1 }, word(Entry.REPORT), i * ACCUMULATOR_BYTES, lanes);
      }),
    ];
  }

  /** One turn of the row loop, over some groups of four rows. */
  #turn(groups: number): Code {
    return [
      Array.from({ length: groups }, (_, group) => this.#group(group)),
      this.#columns.map(({ at, size }) => advance(at, groups * 4 * size)),
      this.#program.masks.length > 0 ? advance(this.#maskAt, groups) : [],
      advance(this.#rowsLeft, -groups * 4),
    ];
  }

  #group(group: number): Code {
    const { steps, stores, accumulators, masks } = this.#program;
    const masksAt = accumulators.length * ACCUMULATOR_BYTES + group;
    return [
      this.#steps(steps, group),
      stores.map(({ column, value }) => {
        const { at, size } = this.#columns[column]!;
        return storeRows(this.#program.columns[column]!, get(at), group * 4 * size, this.#read(value));
      }),
      accumulators.map((sum) => {
        const { op, value } = sum;
        return this.#write(
          sum,
          value,
          vector.arithmetic(op, value.type, [this.#read(value, sum), this.#read(value)]),
        );
      }),
      masks.map((mask, i) =>
        scalar.storeByte(get(this.#maskAt), masksAt + i * MASK_BYTES, vector.bitmask(this.#read(mask))),
      ),
    ];
  }

  #steps(steps: readonly Node[], group: number): Code {
    return steps.map((step) =>
      step.loop ? this.#loop(step.loop, group) : this.#write(step, step, this.#compute(step, group)),
    );
  }

  #loop(loop: Loop, group: number): Code {
    const [item, itemsLeft] = this.#cursor(loop) as [number, number];
    const header = (offset: number): Code => scalar.load(get(UNIFORMS), loop.slot * SLOT_BYTES + offset);
    // All new values go on the stack first, since one may be the old value of another.
    const carry = (from: 'first' | 'next'): Code => [
      loop.carries.map((carried) => this.#read(carried[from])),
      loop.carries
        .flatMap(({ carry }) => this.#vectors(carry, carry))
        .reverse()
        .map((local) => set(local)),
    ];
    return [
      carry('first'),
      set(item, scalar.add(get(UNIFORMS), scalar.mul(header(0), constant(SLOT_BYTES)))),
      set(itemsLeft, header(4)),
      scalar.repeatWhile(get(itemsLeft), [
        this.#steps(this.#program.loops.get(loop)!, group),
        carry('next'),
        advance(item, loop.stride * SLOT_BYTES),
        advance(itemsLeft, -1),
      ]),
    ];
  }

  #compute({ op, type, args, detail, scope }: Node, group: number): vector.Lanes {
    if (op === 'result') return this.#read(args[0]!.loop!.carries[detail]!.carry);
    const operands = args.map((arg) => this.#read(arg));
    const [a = [], b = [], c = []] = operands;
    switch (op) {
      case 'const':
        return [vector.vectorOf(type, [detail])];
      case 'uniform':
        return [vector.loadSplat(type, get(UNIFORMS), detail * SLOT_BYTES)];
      case 'length':
        return [vector.loadSplat(type, get(UNIFORMS), detail * SLOT_BYTES + 4)];
      case 'item':
        return [vector.loadSplat(type, get(this.#cursor(scope!)[0]!), detail * SLOT_BYTES)];
      case 'load': {
        const { at, size } = this.#columns[detail]!;
        return loadRows(this.#program.columns[detail]!, get(at), group * 4 * size);
      }
      case 'valid': {
        const rows = [0, 1, 2, 3].map((lane) => group * 4 + lane);
        return vector.comparison('lt', 'i32', [
          [vector.vectorOf('i32', rows)],
          [vector.splat(get(this.#rowsLeft))],
        ]);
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

  #local(type: number): number {
    return UNIFORMS + this.#types.push(type);
  }

  #localsOf(owner: object, type: number, count: number): number[] {
    let locals = this.#locals.get(owner);
    if (!locals) {
      locals = Array.from({ length: count }, () => this.#local(type));
      this.#locals.set(owner, locals);
    }
    return locals;
  }

  /** The address of a loop's item, and the number of items left. */
  #cursor(loop: Loop): number[] {
    return this.#localsOf(loop, I32, 2);
  }

  #vectors(owner: object, { type }: Node): number[] {
    return this.#localsOf(owner, V128, vector.width(type));
  }

  #read(node: Node, owner: object = node): vector.Lanes {
    return this.#vectors(owner, node).map(get);
  }

  /** Sets the locals of a node or an accumulator. A single vector serves both halves of an f64. */
  #write(owner: object, node: Node, lanes: vector.Lanes): Code {
    return this.#vectors(owner, node).map((local, half) => set(local, lanes[half] ?? lanes[0]));
  }
}
