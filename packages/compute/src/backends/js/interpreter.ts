import type { ScalarArray } from '@orrery/containers';
import type { Loop, Node } from '../../graph/node.js';
import { ACCUMULATOR_BYTES, type Accumulator, MASK_BYTES, type Program } from '../../graph/program.js';
import type { UniformBlock } from '../../running/uniforms/block.js';
import { operationOf, type Register } from './operations.js';
import { assignRegisters, newRegister } from './registers.js';

type Step = (rows: number) => void;

/** Where a block's accumulators and masks go. Both are views of the same memory. */
interface ReportMemory {
  readonly doubles: Float64Array;
  readonly bytes: Uint8Array;
}

function runAll(steps: readonly Step[], rows: number): void {
  for (let i = 0; i < steps.length; i++) steps[i]!(rows);
}

/** Keeps the four lanes apart as SIMD does, because the order of additions decides their rounding. */
function accumulate(
  { op, identity }: Accumulator,
  values: Register,
  rows: number,
  out: Float64Array,
  at: number,
): void {
  for (let lane = 0; lane < 4; lane++) {
    let total = identity;
    if (op === 'add') for (let i = lane; i < rows; i += 4) total += values[i]!;
    else if (op === 'min') for (let i = lane; i < rows; i += 4) total = Math.min(total, values[i]!);
    else for (let i = lane; i < rows; i += 4) total = Math.max(total, values[i]!);
    out[at + lane] = total;
  }
}

function pack(mask: Register, rows: number, out: Uint8Array, at: number): void {
  out.fill(0, at, at + MASK_BYTES);
  for (let i = 0; i < rows; i++) if (mask[i] !== 0) out[at + (i >> 2)]! |= 1 << (i & 3);
}

/** Evaluates a program one operation at a time over a whole block, so that dispatch costs little for each row. */
export class Interpreter {
  readonly #program: Program;
  readonly #uniforms: UniformBlock;
  readonly #registers: Map<Node, Register>;
  /** The first slot of each loop's current item. */
  readonly #cursors = new Map<Loop, { slot: number }>();
  readonly #heads = new Map<Register, Map<number, Register>>();
  readonly #prologue: readonly Step[];
  readonly #steps: readonly Step[];
  #columns: readonly ScalarArray[] = [];

  constructor(program: Program, uniforms: UniformBlock) {
    this.#program = program;
    this.#uniforms = uniforms;
    this.#registers = assignRegisters(program);
    this.#prologue = this.#compile(program.prologue);
    this.#steps = this.#compile(program.steps);
  }

  /** Computes what depends on the uniforms alone, for blocks of up to this many rows. */
  begin(rows: number): void {
    runAll(this.#prologue, rows);
  }

  /** Runs one block, whose columns are exactly `rows` long, and reports at the byte `at`. */
  run(columns: readonly ScalarArray[], rows: number, report: ReportMemory, at: number): void {
    const { stores, accumulators, masks } = this.#program;
    this.#columns = columns;
    runAll(this.#steps, rows);
    for (const { column, value } of stores) {
      const register = this.#of(value);
      const cells = columns[column] as Register;
      const { spacing } = this.#program.columns[column]!;
      if (spacing === 1) cells.set(this.#head(register, rows));
      else for (let i = 0; i < rows; i++) cells[i * spacing] = register[i]!;
    }
    for (const accumulator of accumulators) {
      accumulate(accumulator, this.#of(accumulator.value), rows, report.doubles, at / 8);
      at += ACCUMULATOR_BYTES;
    }
    for (const mask of masks) {
      pack(this.#of(mask), rows, report.bytes, at);
      at += MASK_BYTES;
    }
  }

  #of(node: Node): Register {
    return this.#registers.get(node)!;
  }

  /** The first rows of a register. The views are kept, so that a steady run allocates nothing. */
  #head(register: Register, rows: number): Register {
    if (!this.#heads.has(register)) this.#heads.set(register, new Map());
    const heads = this.#heads.get(register)!;
    if (!heads.has(rows)) heads.set(rows, register.subarray(0, rows));
    return heads.get(rows)!;
  }

  #compile(steps: readonly Node[]): Step[] {
    return steps.flatMap((step) => (step.loop ? this.#loop(step.loop) : this.#step(step)));
  }

  #step(node: Node): Step | [] {
    const { op, type, args, detail } = node;
    const out = this.#of(node);
    const uniforms = this.#uniforms;
    switch (op) {
      case 'const':
        out.fill(detail);
        return [];
      case 'valid':
        return (rows) => out.fill(-1, 0, rows);
      case 'uniform':
        return (rows) => out.fill(uniforms.get(type, detail), 0, rows);
      case 'length':
        return (rows) => out.fill(uniforms.lengthOf(detail), 0, rows);
      case 'item': {
        const cursor = this.#cursors.get(node.scope!)!;
        return (rows) => out.fill(uniforms.get(type, cursor.slot + detail), 0, rows);
      }
      case 'load': {
        const { spacing } = this.#program.columns[detail]!;
        return (rows) => {
          const cells = this.#columns[detail] as Register;
          if (spacing === 1) out.set(cells);
          else for (let i = 0; i < rows; i++) out[i] = cells[i * spacing]!;
        };
      }
      default: {
        const operands = op === 'result' ? [args[0]!.loop!.carries[detail]!.carry] : args;
        const [a = out, b = out, c = out] = operands.map((arg) => this.#of(arg));
        const operation = operationOf(node);
        return (rows) => operation(rows, out, a, b, c, detail);
      }
    }
  }

  #loop(loop: Loop): Step {
    const cursor = { slot: 0 };
    this.#cursors.set(loop, cursor);
    const move =
      (to: Register, from: Register): Step =>
      () =>
        to.set(from);
    const start = loop.carries.map(({ carry, first }) => move(this.#of(carry), this.#of(first)));
    const turn = this.#compile(this.#program.loops.get(loop)!);
    const handOver = loop.carries.map(({ carry, next }) => {
      if (next.op !== 'carry') return move(this.#of(carry), this.#of(next));
      // The old value of another carry is set aside before any is replaced.
      const aside = newRegister(next.type);
      turn.push(move(aside, this.#of(next)));
      return move(this.#of(carry), aside);
    });
    turn.push(...handOver);
    return (rows) => {
      runAll(start, rows);
      cursor.slot = this.#uniforms.get('i32', loop.slot);
      for (let left = this.#uniforms.lengthOf(loop.slot); left > 0; left--) {
        runAll(turn, rows);
        cursor.slot += loop.stride;
      }
    };
  }
}
