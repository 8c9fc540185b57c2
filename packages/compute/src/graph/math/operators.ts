import { apply, compare, convert, literal, type Node, node, select } from '../node.js';

// Short names for the formulas in this folder.

type Operand = Node | number;

export const add = (a: Node, b: Operand): Node => apply('add', a, b);
export const sub = (a: Node, b: Operand): Node => apply('sub', a, b);
export const mul = (a: Node, b: Operand): Node => apply('mul', a, b);
export const div = (a: Node, b: Operand): Node => apply('div', a, b);
export const neg = (a: Node): Node => apply('neg', a);
export const abs = (a: Node): Node => apply('abs', a);
export const and = (a: Node, b: Operand): Node => apply('and', a, b);
export const or = (a: Node, b: Operand): Node => apply('or', a, b);
export const not = (a: Node): Node => apply('not', a);
export const equals = (a: Node, b: Operand): Node => compare('eq', a, b);
export const below = (a: Node, b: Operand): Node => compare('lt', a, b);
export const above = (a: Node, b: Operand): Node => compare('lt', typeof b === 'number' ? like(a, b) : b, a);

/** A constant of the type of `model`. */
export function like(model: Node, value: number): Node {
  return literal(model.type, value);
}

/** `value`, but a constant where the condition holds. */
export function except(value: Node, condition: Node, constant: number): Node {
  return select(condition, like(value, constant), value);
}

/** Whether the sign bit is set, as it is in -0. */
export function isNegative(x: Node): Node {
  return below(node('bits', 'i32', [x]), 0);
}

/** `magnitude`, negated if `model` has its sign bit set. */
export function withSignOf(model: Node, magnitude: Node): Node {
  return select(isNegative(model), neg(magnitude), magnitude);
}

/** Computes in f64, and rounds once to the type of the first operand. */
export function inDoubles(operands: readonly Node[], compute: (...doubles: Node[]) => Node): Node {
  return convert(compute(...operands.map((operand) => convert(operand, 'f64'))), operands[0]!.type);
}

/** The highest 26 bits of a double. Products of such halves are exact. */
export function highHalf(x: Node): Node {
  const spread = mul(x, 2 ** 27 + 1);
  return sub(spread, sub(spread, x));
}
