import { kernelTooLarge } from '../errors/definition.js';
import type { Carry, Loop, Node } from './node.js';
import { type Effects, MAX_NODES, type Program, rootsOf, type ScheduledLoop } from './program.js';

/** The operations that are not the same for all rows and turns, whatever their operands. */
const VARYING: readonly string[] = ['load', 'valid', 'shortest', 'append', 'index', 'item', 'carry', 'loop'];

/** What a loop reads apart from its carries. The condition is first, so that its steps are too. */
function controlsOf({ condition, over }: Loop): Node[] {
  const controls = condition ? [condition] : [];
  if (over?.kind !== 'candidates') return controls;
  const axes = over.axes.flatMap(({ own, period }) => [own, period.length, period.inverse]);
  return [...controls, over.radiusSquared, ...axes];
}

/** The carries that the roots depend on, each with the `next` that it needs. */
function findLiveCarries(roots: readonly Node[]): Map<Node, Carry> {
  const live = new Map<Node, Carry>();
  const reached = new Set(roots);
  const keep = ({ carry, first }: Carry, next: Node): void => {
    live.set(carry, { carry, first, next });
    reached.add(carry).add(first).add(next);
  };
  // A set's iterator also visits what is added on the way.
  for (const node of reached) {
    for (const operand of node.loop ? controlsOf(node.loop) : node.args) reached.add(operand);
    if (node.op === 'result') {
      const carried = node.args[0]!.loop!.carries[node.detail]!;
      keep(carried, carried.next);
    } else if (node.op === 'carry' && !live.has(node)) {
      const carried = node.scope!.carries.find(({ carry }) => carry === node)!;
      keep(carried, carried.nextWhileRunning ?? carried.next);
    }
  }
  return live;
}

/** Orders the nodes that the effects need, and drops the others. */
export function schedule(kernel: string, effects: Effects): Program {
  const roots = rootsOf(effects);
  const live = findLiveCarries(roots);
  const prologue: Node[] = [];
  const steps: Node[] = [];
  const loops = new Map<Loop, ScheduledLoop & { test: Node[]; steps: Node[] }>();
  const scheduled = (loop: Loop): ScheduledLoop & { test: Node[]; steps: Node[] } => {
    if (!loops.has(loop)) {
      const carries = loop.carries.flatMap(({ carry }) => live.get(carry) ?? []);
      const operands = [...controlsOf(loop), ...carries.flatMap(({ first, next }) => [first, next])];
      loops.set(loop, { test: [], steps: [], carries, operands });
    }
    return loops.get(loop)!;
  };

  const varies = new Map<Node, boolean>();
  // An explicit stack, because a long chain of operations would overflow the call stack.
  const stack = roots.reverse();
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const waiting = (top.loop ? scheduled(top.loop).operands : top.args).find((arg) => !varies.has(arg));
    if (waiting) {
      stack.push(waiting);
      continue;
    }
    stack.pop();
    if (varies.has(top)) continue;
    if (varies.size === MAX_NODES) throw kernelTooLarge(kernel, MAX_NODES);
    const varying = VARYING.includes(top.op) || top.args.some((arg) => varies.get(arg));
    varies.set(top, varying);
    if (top.op === 'carry') continue;
    const loop = top.scope && scheduled(top.scope);
    (loop ? loop.steps : varying ? steps : prologue).push(top);
    if (loop && top === top.scope!.condition) loop.test = loop.steps.splice(0);
  }
  return { ...effects, prologue, steps, loops };
}
