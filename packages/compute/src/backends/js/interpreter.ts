import type { ScalarArray } from '@orrery/containers';
import type { Loop, Node } from '../../graph/node.js';
import { ACCUMULATOR_BYTES, MASK_BYTES, type Program, reportLayout } from '../../graph/program.js';
import { PlanWord } from '../../graph/search-format.js';
import type { UniformBlock } from '../../running/uniforms/block.js';
import { type Cursor, cursorOf } from './cursors.js';
import { nearest, operationOf, type Register } from './operations.js';
import { assignRegisters, newRegister } from './registers.js';
import { accumulate, LogWriter, pack, type ReportMemory } from './report.js';

type Step = (rows: number) => void;

function runAll(steps: readonly Step[], rows: number): void {
  for (let i = 0; i < steps.length; i++) steps[i]!(rows);
}

function holdsAnywhere(condition: Register, rows: number): boolean {
  for (let i = 0; i < rows; i++) if (condition[i] !== 0) return true;
  return false;
}

/** Evaluates a program one operation at a time over a whole block, so that dispatch costs little for each row. */
export class Interpreter {
  readonly #program: Program;
  readonly #uniforms: UniformBlock;
  readonly #registers: Map<Node, Register>;
  readonly #cursors = new Map<Loop, Cursor | undefined>();
  readonly #log = new LogWriter();
  readonly #logAt: number;
  readonly #heads = new Map<Register, Map<number, Register>>();
  readonly #prologue: readonly Step[];
  readonly #steps: readonly Step[];
  #columns: readonly ScalarArray[] = [];

  constructor(program: Program, uniforms: UniformBlock) {
    this.#program = program;
    this.#uniforms = uniforms;
    this.#logAt = reportLayout(program).log;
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
    const { stores, accumulators, masks, log } = this.#program;
    this.#columns = columns;
    if (log) this.#log.open(this.#uniforms.arrayIn(log.slot) as Float64Array, report, at + this.#logAt);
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
    const operands = op === 'result' ? [args[0]!.loop!.carries[detail]!.carry] : args;
    const [a = out, b = out, c = out, d = out] = operands.map((arg) => this.#of(arg));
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
      case 'index': {
        const { indices } = this.#cursors.get(node.scope!)!;
        return () => out.set(indices);
      }
      case 'slot':
        return (rows) => {
          for (let i = 0; i < rows; i++) out[i] = uniforms.get(type, a[i]!);
        };
      case 'gather':
        return (rows) => {
          const elements = uniforms.arrayIn(detail) as Register;
          for (let i = 0; i < rows; i++) out[i] = elements[a[i]!] ?? 0;
        };
      case 'shortest': {
        const round = type === 'f32' ? Math.fround : Number;
        return (rows) => {
          const plans = this.#columns[detail >> 2] as Int32Array;
          for (let i = 0; i < rows; i++) {
            const wraps = plans[(i & ~3) + PlanWord.WRAPS]! & (1 << (detail & 3));
            out[i] = wraps ? a[i]! - round(b[i]! * nearest(round(a[i]! * c[i]!))) : a[i]!;
          }
        };
      }
      case 'append':
        return (rows) => {
          for (let i = 0; i < rows; i++) if (b[i] !== 0) this.#log.append(i, detail, c[i]!, d[i]!);
        };
      case 'load': {
        const { spacing } = this.#program.columns[detail]!;
        return (rows) => {
          const cells = this.#columns[detail] as Register;
          if (spacing === 1) out.set(cells);
          else for (let i = 0; i < rows; i++) out[i] = cells[i * spacing]!;
        };
      }
      default: {
        const operation = operationOf(node);
        return (rows) => operation(rows, out, a, b, c, detail);
      }
    }
  }

  #loop(loop: Loop): Step {
    const { test, steps, carries } = this.#program.loops.get(loop)!;
    const cursor = cursorOf(loop, this.#uniforms);
    this.#cursors.set(loop, cursor);
    const move =
      (to: Register, from: Register): Step =>
      () =>
        to.set(from);
    const start = carries.map(({ carry, first }) => move(this.#of(carry), this.#of(first)));
    const tests = this.#compile(test);
    const condition = loop.condition && this.#of(loop.condition);
    const turn = this.#compile(steps);
    const handOver = carries.map(({ carry, next }) => {
      if (next.op !== 'carry') return move(this.#of(carry), this.#of(next));
      // The old value of another carry is set aside before any is replaced.
      const aside = newRegister(next.type);
      turn.push(move(aside, this.#of(next)));
      return move(this.#of(carry), aside);
    });
    turn.push(...handOver);
    return (rows) => {
      runAll(start, rows);
      cursor?.start(rows, this.#columns);
      while (!cursor || cursor.advance(rows)) {
        runAll(tests, rows);
        if (condition && !holdsAnywhere(condition, rows)) break;
        runAll(turn, rows);
      }
    };
  }
}
