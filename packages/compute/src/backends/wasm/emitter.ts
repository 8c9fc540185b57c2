import type { Node } from '../../graph/node.js';
import { ACCUMULATOR_BYTES, type Accumulator, MASK_BYTES, type Program } from '../../graph/program.js';
import { Entry, entryBytes } from '../../running/memory/block-table.js';
import { rowBytes, storeRows } from './columns.js';
import { type Code, encodeModule, scalar } from './encoding.js';
import { END, ENTRY, entryWord, Frame, type Group } from './frame.js';
import { assign, type Locals } from './locals.js';
import { beginLog, endLog } from './log.js';
import { emitSteps } from './loops.js';
import { type Lookahead, type Unrolling, unrollingOf } from './unrolling.js';
import * as vector from './vector.js';

const { get, set, constant, advance } = scalar;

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
  readonly #frame: Frame;
  readonly #locals: Locals;
  readonly #maskAt: number;

  constructor(program: Program) {
    this.#program = program;
    this.#unrolling = unrollingOf(program);
    this.#frame = new Frame(program);
    this.#locals = this.#frame.locals;
    this.#maskAt = this.#locals.integer();
  }

  module(): Uint8Array<ArrayBuffer> {
    const prologue = emitSteps(this.#frame, this.#program.prologue, [{ index: 0, strand: 0 }]);
    const block = [this.#block(), advance(ENTRY, entryBytes(this.#program.columns.length))];
    return encodeModule(this.#locals.types, [
      this.#frame.loadAddresses(),
      prologue,
      scalar.repeat(block, scalar.differs(get(ENTRY), get(END))),
    ]);
  }

  #block(): Code {
    const { accumulators, masks } = this.#program;
    const { lookahead } = this.#unrolling;
    const { rowsLeft, columnsAt } = this.#frame;
    return [
      set(rowsLeft, entryWord(Entry.ROWS)),
      masks.length > 0 ? set(this.#maskAt, entryWord(Entry.REPORT)) : [],
      columnsAt.map((at, i) => set(at, entryWord(Entry.COLUMNS + i))),
      accumulators.map((sum) => assign(this.#total(sum), [vector.vectorOf(sum.value.type, [sum.identity])])),
      beginLog(this.#frame),
      lookahead ? times(lookahead.groups, (group) => this.#ahead(lookahead, group, group)) : [],
      // No loop for the last rows: columns are padded to 16.
      scalar.repeat(this.#turn(), scalar.greater(get(rowsLeft), constant(0))),
      endLog(this.#frame),
      accumulators.map((sum, i) => {
        const lanes = vector.converted(sum.value.type, 'f64', this.#total(sum).map(get));
        return storeRows({ type: 'f64', spacing: 1 }, entryWord(Entry.REPORT), i * ACCUMULATOR_BYTES, lanes);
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
      columns.map((column, i) => advance(this.#frame.columnsAt[i]!, groups * 4 * rowBytes(column))),
      masks.length > 0 ? advance(this.#maskAt, groups) : [],
      advance(this.#frame.rowsLeft, -groups * 4),
    ];
  }

  /** The locals in which a result waits for the pass over the group with this index. */
  #queued(node: Node, place: number): number[] {
    return this.#locals.vectors(node, node.type, this.#unrolling.strands + place);
  }

  /** Computes the early steps of a group into a place of the queue. */
  #ahead({ steps, handed }: Lookahead, index: number, place: number): Code {
    return [
      emitSteps(this.#frame, steps, [{ index, strand: 0 }]),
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
    const masksAt = this.#frame.report.masks;
    return [
      (lookahead?.handed ?? []).map((node) =>
        groups.map(({ index, strand }) =>
          assign(this.#locals.vectors(node, node.type, strand), this.#queued(node, index).map(get)),
        ),
      ),
      emitSteps(this.#frame, steps, groups),
      stores.map(({ column, value }) =>
        each(value, (lanes, group) => {
          const layout = columns[column]!;
          return storeRows(layout, get(this.#frame.columnsAt[column]!), group * 4 * rowBytes(layout), lanes);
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
}
