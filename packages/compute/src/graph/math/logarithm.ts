import { apply, convert, literal, type Node, node, select } from '../node.js';
import { above, abs, add, and, below, div, equals, except, like, mul, sub, withSignOf } from './operators.js';
import { exponential, polynomial, series } from './series.js';

/** A positive number as `mantissa * 2 ** exponent`, with the mantissa between √½ and √2. Both have its type. */
export function splitFloat(x: Node): { mantissa: Node; exponent: Node } {
  const [places, bias] = x.type === 'f32' ? [23, 127] : [20, 1023];
  const isSubnormal = below(x, 2 ** (1 - bias));
  const normal = select(isSubnormal, mul(x, 2 ** 60), x);
  const biased = and(node('shr', 'i32', [node('bits', 'i32', [normal])], places), 2 * bias + 1);
  // Kept among the normal exponents for any operand, since only those give the same bits on both back ends.
  const power = sub(apply('min', apply('max', biased, 1), 2 * bias), bias);
  const fromTwoToFour = mul(normal, node('pow2', x.type, [sub(literal('i32', 1), power)]));
  const isHigh = above(fromTwoToFour, 2 * Math.SQRT2);
  const shift = sub(select(isHigh, like(x, 1), 0), select(isSubnormal, like(x, 60), 0));
  return {
    mantissa: mul(fromTwoToFour, select(isHigh, like(x, 0.25), 0.5)),
    exponent: add(convert(power, x.type), shift),
  };
}

/** `log((1 + s) / (1 - s)) - 2 * s`, for `s` up to 0.172. */
export function logTail(s: Node): Node {
  const square = mul(s, s);
  return mul(
    mul(s, square),
    polynomial(square, s.type === 'f32' ? 4 : 12, (i) => 2 / (2 * i + 3)),
  );
}

function logOfPositive(x: Node): Node {
  const { mantissa, exponent } = splitFloat(x);
  const s = div(sub(mantissa, 1), add(mantissa, 1));
  return add(mul(exponent, Math.LN2), add(add(s, s), logTail(s)));
}

/** Whether a number is neither 0, infinite, negative nor NaN. */
export function isPositiveAndFinite(x: Node): Node {
  return and(above(x, 0), below(x, Number.POSITIVE_INFINITY));
}

/** `Math.log`. */
export function log(x: Node): Node {
  const special = except(except(x, below(x, 0), Number.NaN), equals(x, 0), Number.NEGATIVE_INFINITY);
  return select(isPositiveAndFinite(x), logOfPositive(x), special);
}

/** `Math.cbrt`. */
export function cbrt(x: Node): Node {
  const size = abs(x);
  const rough = exponential(mul(logOfPositive(size), 1 / 3));
  // Cut to half its bits, the guess has an exact square, and is itself exact for a perfect cube.
  const spread = mul(rough, x.type === 'f32' ? 2 ** 12 + 1 : 2 ** 27 + 1);
  const guess = sub(spread, sub(spread, rough));
  const quotient = div(size, mul(guess, guess));
  // Halley's step triples the bits.
  const root = add(guess, mul(guess, div(sub(quotient, guess), add(add(guess, guess), quotient))));
  return select(isPositiveAndFinite(size), withSignOf(x, root), x);
}

/** `Math.tanh`. */
export function tanh(x: Node): Node {
  // Past the limit it is 1 anyway.
  const twice = mul(apply('min', abs(x), 20), 2);
  // Subtracting 1 from the exponential would lose the bits of a small result.
  const small = mul(twice, series(twice, 1, 1, x.type === 'f32' ? 11 : 18));
  const growth = select(below(twice, 1), small, sub(exponential(twice), 1));
  return withSignOf(x, div(growth, add(growth, 2)));
}
