import { apply, compare, convert, literal, type Node, node, select } from '../node.js';
import { SlowPath } from '../slow-paths.js';
import {
  above,
  abs,
  add,
  and,
  below,
  div,
  equals,
  except,
  highHalf,
  inDoubles,
  like,
  mul,
  not,
  or,
  sub,
  withSignOf,
} from './operators.js';

/** `x | 0` for a float: whole turns of 2 ** 32 are taken off, which is exact, where a conversion would saturate. */
export function lowBits(x: Node): Node {
  // An f32 that is large enough to wrap has no fraction.
  const whole = x.type === 'f32' ? x : apply('trunc', x);
  const rest = sub(whole, mul(apply('nearest', mul(whole, 2 ** -32)), 2 ** 32));
  return except(convert(rest, 'i32'), equals(rest, 2 ** 31), -(2 ** 31));
}

/** `a % b` for doubles that are safe integers, where `a` is not negative. Their quotient never rounds up to a whole number. */
export function wholeRemainder(a: Node, b: Node): Node {
  return sub(a, mul(apply('trunc', div(a, b)), b));
}

/** `a % b` for floats. */
export function floatRemainder(a: Node, b: Node): Node {
  const magnitude = inDoubles([abs(a), abs(b)], (dividend, divisor) => {
    const count = apply('floor', div(dividend, divisor));
    // A count of up to 26 bits has an exact product with each half of the divisor.
    const high = a.type === 'f32' ? divisor : highHalf(divisor);
    const rough = sub(dividend, mul(count, high));
    const rest = a.type === 'f32' ? rough : sub(rough, mul(count, sub(divisor, high)));
    // The division may have rounded up to the next count.
    const quick = add(rest, select(below(rest, 0), divisor, 0));
    const isTooLarge = or(above(count, 2 ** 26), above(divisor, 1e290));
    // Where the answer is NaN, the formula gives that too.
    const isSlow = and(and(isTooLarge, not(equals(divisor, 0))), below(dividend, Number.POSITIVE_INFINITY));
    return select(isSlow, node('slow', 'f64', [isSlow, dividend, divisor], SlowPath.REMAINDER), quick);
  });
  return withSignOf(a, magnitude);
}

/** `Math.clz32` of an i32: a double holds it exactly, and the exponent says where its highest bit is. */
export function leadingZeros(bits: Node): Node {
  const exponent = node('shr', 'i32', [node('bits', 'i32', [convert(convert(bits, 'u32'), 'f64')])], 20);
  return apply('min', sub(literal('i32', 1023 + 31), exponent), 32);
}

/** `Math.sign` of a float. */
export function sign(x: Node): Node {
  return select(compare('lt', x, 0), like(x, -1), except(x, above(x, 0), 1));
}
