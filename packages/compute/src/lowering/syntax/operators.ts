import type { BinaryOperator, LogicalOperator } from 'acorn';
import type { Node } from '../../graph/node.js';
import { ARITHMETIC, BITWISE, compareNumbers, NEGATE, operate } from '../values/arithmetic.js';
import { absenceOf, equalityOf, toNumber, truthOf } from '../values/coercion.js';
import { constant, type Num } from '../values/numbers.js';
import { bool, UNDEFINED, type Value } from '../values/value.js';
import type { Context } from './context.js';
import { refuse } from './refusals.js';

/** `a < b` or `a <= b`. Either outcome narrows the ranges of whole numbers. */
function order({ flow }: Context, a: Num, b: Num, isStrict: boolean): Node {
  const { masks, bounds, mask } = flow;
  const holds = compareNumbers(isStrict ? 'lt' : 'le', a, b);
  bounds.noteGap(a, b, isStrict ? 1 : 0, () => masks.and(mask, holds));
  bounds.noteGap(b, a, isStrict ? 0 : 1, () => masks.and(mask, masks.not(holds)));
  return holds;
}

export function binary(context: Context, operator: BinaryOperator, left: Value, right: Value): Value {
  const { flow } = context;
  if (operator === 'in' || operator === 'instanceof') throw refuse(context, operator);
  if (operator === '===' || operator === '==') return bool(equalityOf(flow, left, right, operator === '=='));
  if (operator === '!==' || operator === '!=') {
    return bool(flow.masks.not(equalityOf(flow, left, right, operator === '!=')));
  }
  const [a, b] = [toNumber(flow, left), toNumber(flow, right)];
  if (operator === '<' || operator === '<=') return bool(order(context, a, b, operator === '<'));
  if (operator === '>' || operator === '>=') return bool(order(context, b, a, operator === '>'));
  if (operator in BITWISE) return BITWISE[operator as keyof typeof BITWISE](a, b);
  return operate(ARITHMETIC[operator as keyof typeof ARITHMETIC], a, b);
}

export function unary({ flow }: Context, operator: '!' | '+' | '-' | '~' | 'void', operand: Value): Value {
  if (operator === 'void') return UNDEFINED;
  if (operator === '!') return bool(flow.masks.not(truthOf(flow.masks, operand)));
  const num = toNumber(flow, operand);
  if (operator === '~') return BITWISE['^'](num, constant(-1));
  return operator === '-' ? operate(NEGATE, num) : num;
}

/** `left && right()` and its kin. The right side is compiled only for the rows that reach it. */
export function logical(
  { flow }: Context,
  operator: LogicalOperator,
  left: Value,
  right: () => Value,
): Value {
  const { masks } = flow;
  const truth = operator === '??' ? absenceOf(masks, left) : truthOf(masks, left);
  const goesOn = operator === '||' ? masks.not(truth) : truth;
  return flow.branch(goesOn, right, () => flow.current(left));
}
