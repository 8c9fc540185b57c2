import type { Carry, ColumnType, Loop, Node } from './node.js';
import { QUEUE_BYTES } from './search-format.js';

/** Rows in a block: the unit that threads take, and over which reductions are first summed. */
export const BLOCK_ROWS = 1024;
/** Bytes that a block reports for an accumulator: one double for each of four lanes. */
export const ACCUMULATOR_BYTES = 32;
/** Bytes that a block reports for a mask: one for each four rows, lowest bit first. */
export const MASK_BYTES = BLOCK_ROWS / 4;

/** The words that a block reports for its log: where its records go, how many fit, and how many it had. */
export const LogWord = { FIRST: 0, CAPACITY: 1, COUNT: 2 } as const;
const LOG_HEADER_BYTES = 16;
/** A record of a log has two i32, which are the row within its block and the output, and then two doubles. */
export const RECORD_BYTES = 24;

/** WebAssembly allows a function 50,000 locals, and an f64 takes two. */
export const MAX_NODES = 20_000;

/** A running reduction. Row `i` of a block goes into lane `i % 4`. */
export interface Accumulator {
  readonly op: 'add' | 'min' | 'max';
  readonly value: Node;
  readonly identity: number;
}

/** How a column that is read or written lies in memory. */
export interface ColumnLayout {
  readonly type: ColumnType;
  /** Elements from one row to the next: more than 1 for a field in a vector of structs. */
  readonly spacing: number;
}

/** What a kernel does to each row. */
export interface Effects {
  readonly columns: readonly ColumnLayout[];
  readonly stores: readonly { readonly column: number; readonly value: Node }[];
  readonly accumulators: readonly Accumulator[];
  readonly masks: readonly Node[];
  /** The slot of the records, and the end of the chain of appends. */
  readonly log?: { readonly slot: number; readonly last: Node } | undefined;
}

/** A loop in the order of evaluation. */
export interface ScheduledLoop {
  /** The steps up to its condition. */
  readonly test: readonly Node[];
  readonly steps: readonly Node[];
  /** The carries that anything needs. */
  readonly carries: readonly Carry[];
  /** The nodes that the loop itself reads. */
  readonly operands: readonly Node[];
}

/** A kernel's graph in the order of evaluation. Stores come after all steps. */
export interface Program extends Effects {
  /** Steps that are the same for all rows. */
  readonly prologue: readonly Node[];
  readonly steps: readonly Node[];
  readonly loops: ReadonlyMap<Loop, ScheduledLoop>;
}

/** The nodes whose values leave the graph. */
export function rootsOf({ stores, accumulators, masks, log }: Effects): Node[] {
  const values = [...stores, ...accumulators].map(({ value }) => value);
  return [...values, ...masks, ...(log ? [log.last] : [])];
}

/** The steps within all loops. */
export function loopSteps({ loops }: Program): Node[] {
  return [...loops.values()].flatMap(({ test, steps }) => [...test, ...steps]);
}

/** The loops over candidates. Each has a queue in the block's report, in this order. */
export function searchesOf({ loops }: Program): Loop[] {
  return [...loops.keys()].filter(({ over }) => over?.kind === 'candidates');
}

/** Where the parts of a block's report begin, in bytes. Its accumulators come first. */
export function reportLayout(program: Program): Record<'masks' | 'log' | 'queues' | 'size', number> {
  const masks = program.accumulators.length * ACCUMULATOR_BYTES;
  const log = masks + program.masks.length * MASK_BYTES;
  const queues = log + (program.log ? LOG_HEADER_BYTES : 0);
  return { masks, log, queues, size: queues + searchesOf(program).length * QUEUE_BYTES };
}
