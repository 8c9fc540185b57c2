import type { Node } from '../../graph/node.js';
import { loopSteps, type Program } from '../../graph/program.js';

const BY_ROW: readonly string[] = ['load', 'valid', 'append'];

/** The nodes whose four lanes may differ. An index that is the same in all needs only one load. */
export function findUneven(program: Program): Set<Node> {
  const readers = new Map<Node, Node[]>();
  const link = (source: Node, reader: Node): void => {
    if (!readers.has(source)) readers.set(source, []);
    readers.get(source)!.push(reader);
  };
  const steps = [...program.steps, ...loopSteps(program)];
  for (const step of steps) {
    if (step.op === 'result') link(step.args[0]!.loop!.carries[step.detail]!.carry, step);
    else for (const arg of step.args) link(arg, step);
  }
  for (const { carries } of program.loops.values()) {
    for (const { carry, first, next } of carries) for (const source of [first, next]) link(source, carry);
  }
  const uneven = new Set(steps.filter(({ op }) => BY_ROW.includes(op)));
  // A set's iterator also visits what is added on the way.
  for (const node of uneven) for (const reader of readers.get(node) ?? []) uneven.add(reader);
  return uneven;
}
