import { type Accumulator, LogWord, MASK_BYTES, RECORD_BYTES } from '../../graph/program.js';
import type { Register } from './operations.js';

/** Where a block's accumulators, masks and log header go. All are views of the same memory. */
export interface ReportMemory {
  readonly doubles: Float64Array;
  readonly ints: Int32Array;
  readonly bytes: Uint8Array;
}

/** Keeps the four lanes apart as SIMD does, because the order of additions decides their rounding. */
export function accumulate(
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

/** Writes a mask as four bits in each byte. */
export function pack(mask: Register, rows: number, out: Uint8Array, at: number): void {
  out.fill(0, at, at + MASK_BYTES);
  for (let i = 0; i < rows; i++) if (mask[i] !== 0) out[at + (i >> 2)]! |= 1 << (i & 3);
}

/** The log of the block that is running. */
export class LogWriter {
  #doubles: Float64Array = new Float64Array(0);
  #ints: Int32Array = new Int32Array(0);
  #report: Int32Array = new Int32Array(0);
  #header = 0;

  /** Begins a block, whose header is at this byte of the report. */
  open(records: Float64Array, report: ReportMemory, at: number): void {
    if (records !== this.#doubles) {
      this.#doubles = records;
      this.#ints = new Int32Array(records.buffer, records.byteOffset, records.length * 2);
    }
    this.#report = report.ints;
    this.#header = at / 4;
    report.ints[this.#header + LogWord.COUNT] = 0;
  }

  /** Adds a record if there is room, and counts it either way. */
  append(row: number, output: number, a: number, b: number): void {
    const count = this.#report[this.#header + LogWord.COUNT]!++;
    if (count >>> 0 >= this.#report[this.#header + LogWord.CAPACITY]!) return;
    const at = ((this.#report[this.#header + LogWord.FIRST]! + count) * RECORD_BYTES) / 8;
    this.#ints[at * 2] = row;
    this.#ints[at * 2 + 1] = output;
    this.#doubles[at + 1] = a;
    this.#doubles[at + 2] = b;
  }
}
