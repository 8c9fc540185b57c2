import { scalarArrays } from '@orrery/containers';
import type { Node, ValueType } from '../../graph/node.js';
import { BLOCK_ROWS, loopSteps, type Program, rootsOf } from '../../graph/program.js';
import type { Register } from './operations.js';

/** A register of its own. */
export function newRegister(type: ValueType): Register {
  return new scalarArrays[type === 'bool' ? 'i32' : type](BLOCK_ROWS);
}

/** The last step that reads each node, for the nodes that only their own list of steps reads. */
function findLastReaders(program: Program): Map<Node, Node> {
  const lastReaders = new Map<Node, Node>();
  const kept = new Set([...program.prologue, ...rootsOf(program)]);
  for (const { operands } of program.loops.values()) for (const operand of operands) kept.add(operand);
  for (const step of [...program.steps, ...loopSteps(program)]) {
    for (const arg of step.args) {
      if (arg.op === 'carry' || arg.scope !== step.scope) kept.add(arg);
      else lastReaders.set(arg, step);
    }
  }
  for (const node of kept) lastReaders.delete(node);
  return lastReaders;
}

/** Gives each node a register. Those of dead nodes are used again, so that a block's work stays in the cache. */
export function assignRegisters(program: Program): Map<Node, Register> {
  const lastReaders = findLastReaders(program);
  const registers = new Map<Node, Register>();
  const free: Record<ValueType, Register[]> = { f32: [], f64: [], i32: [], u32: [], bool: [] };
  const assign = (steps: readonly Node[]): void => {
    for (const step of steps) {
      if (step.loop) {
        const loop = program.loops.get(step.loop)!;
        for (const { carry } of loop.carries) registers.set(carry, newRegister(carry.type));
        assign([...loop.test, ...loop.steps]);
        continue;
      }
      for (const arg of new Set(step.args)) {
        if (!arg.loop && lastReaders.get(arg) === step) free[arg.type].push(registers.get(arg)!);
      }
      registers.set(step, free[step.type].pop() ?? newRegister(step.type));
    }
  };
  assign(program.prologue);
  assign(program.steps);
  return registers;
}
