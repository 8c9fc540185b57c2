import { kernelTooLarge } from '../errors/definition.js';
import type { ColumnType, Loop, Node } from './node.js';

/** Rows in a block: the unit that threads take, and over which reductions are first summed. */
export const BLOCK_ROWS = 1024;
/** Bytes that a block reports for an accumulator: one double for each of four lanes. */
export const ACCUMULATOR_BYTES = 32;
/** Bytes that a block reports for a mask: one for each four rows, lowest bit first. */
export const MASK_BYTES = BLOCK_ROWS / 4;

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
}

/** A kernel's graph in the order of evaluation. Stores come after all steps. */
export interface Program extends Effects {
  /** Steps that are the same for all rows. */
  readonly prologue: readonly Node[];
  readonly steps: readonly Node[];
  readonly loops: ReadonlyMap<Loop, readonly Node[]>;
}

const VARYING = new Set(['load', 'valid', 'item', 'carry', 'loop']);

/** The nodes whose values leave the graph. */
export function rootsOf({ stores, accumulators, masks }: Effects): Node[] {
  return [...stores.map(({ value }) => value), ...accumulators.map(({ value }) => value), ...masks];
}

/** Orders the nodes that the effects need, and drops the others. */
export function schedule(kernel: string, effects: Effects): Program {
  const prologue: Node[] = [];
  const steps: Node[] = [];
  const loops = new Map<Loop, Node[]>();
  const varies = new Map<Node, boolean>();
  // An explicit stack, because a long chain of operations would overflow the call stack.
  const stack = rootsOf(effects).reverse();
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const waiting = top.args.find((arg) => !varies.has(arg));
    if (waiting) {
      stack.push(waiting);
      continue;
    }
    stack.pop();
    if (varies.has(top)) continue;
    if (varies.size === MAX_NODES) throw kernelTooLarge(kernel, MAX_NODES);
    const varying = VARYING.has(top.op) || top.args.some((arg) => varies.get(arg));
    varies.set(top, varying);
    for (const loop of [top.scope, top.loop]) if (loop && !loops.has(loop)) loops.set(loop, []);
    if (top.op === 'carry') continue;
    (top.scope ? loops.get(top.scope)! : varying ? steps : prologue).push(top);
  }
  return { ...effects, prologue, steps, loops };
}

/** Bytes that each block reports: its accumulators, then its masks. */
export function reportBytes({ accumulators, masks }: Effects): number {
  return accumulators.length * ACCUMULATOR_BYTES + masks.length * MASK_BYTES;
}
