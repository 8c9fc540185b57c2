import type { Node } from '../../graph/node.js';
import { loopSteps, type Program, rootsOf } from '../../graph/program.js';
import { width } from './vector.js';

const MAX_UNROLLED_STEPS = 400;
const LONG_CHAIN = 20;
/** It reads that many groups past the last row, which `SharedHeap` allows for, and drops what it computes there. */
const LOOKAHEAD_GROUPS = 10;

/**
 * The steps up to the divisions and square roots, computed some groups ahead of the rest. The processor then
 * keeps its divider busy, instead of filling its queues with steps that wait for it.
 */
export interface Lookahead {
  /** At least as many as a turn of the loop covers. */
  readonly groups: number;
  readonly steps: readonly Node[];
  /** The results that the rest needs. */
  readonly handed: readonly Node[];
}

/** The shape of one turn of the row loop, which covers `strands * passes` groups of four rows. */
export interface Unrolling {
  /** Groups that are computed side by side, to fill the gaps in a long chain of steps. */
  readonly strands: number;
  /** Copies of that, one after another, to spread the cost of the loop. */
  readonly passes: number;
  /** The steps of a pass. */
  readonly steps: readonly Node[];
  readonly lookahead?: Lookahead;
}

/** Looks ahead if there is a division or square root, and what it hands on fits the registers. */
function split(program: Program): Pick<Unrolling, 'steps' | 'lookahead'> | undefined {
  if (program.steps.some(({ op }) => op === 'shortest')) return undefined;
  if (program.columns.some(({ spacing }) => spacing > 1)) return undefined;
  const early = new Set<Node>();
  for (const step of program.steps.toReversed()) {
    if (step.op === 'div' || step.op === 'sqrt') early.add(step);
    if (early.has(step)) for (const arg of step.args) early.add(arg);
  }
  const late = program.steps.filter((step) => !early.has(step));
  const needed = new Set([...late.flatMap(({ args }) => args), ...rootsOf(program)]);
  const steps = program.steps.filter((step) => early.has(step));
  // Loading a column again is cheaper than holding it in a register.
  const reloaded = steps.filter((step) => needed.has(step) && step.op === 'load');
  const handed = steps.filter((step) => needed.has(step) && step.op !== 'load');
  const registers = handed.reduce((sum, { type }) => sum + width(type), 0);
  if (registers === 0 || registers > 2) return undefined;
  return {
    steps: [...reloaded, ...late],
    lookahead: { groups: LOOKAHEAD_GROUPS / registers, steps, handed },
  };
}

/** The number of steps in the longest chain, where each needs the one before. */
function longestChain(steps: readonly Node[]): number {
  const lengths = new Map<Node, number>();
  for (const step of steps)
    lengths.set(step, 1 + Math.max(0, ...step.args.map((arg) => lengths.get(arg) ?? 0)));
  return Math.max(0, ...lengths.values());
}

/** Chooses the shape of a program's row loop. No shape changes a result. */
export function unrollingOf(program: Program): Unrolling {
  const { steps, loops } = program;
  const isShort = steps.length + loopSteps(program).length <= MAX_UNROLLED_STEPS;
  // Each turn of a loop with no fixed length waits for the one before, so a second group fills the gaps.
  if (loops.size > 0 && isShort && [...loops.keys()].every(({ over }) => !over))
    return { strands: 2, passes: 1, steps };
  if (loops.size > 0 || program.log || steps.length > MAX_UNROLLED_STEPS)
    return { strands: 1, passes: 1, steps };
  if (longestChain(steps) >= LONG_CHAIN) return { strands: 4, passes: 1, steps };
  return { strands: 1, passes: 4, steps, ...split(program) };
}
