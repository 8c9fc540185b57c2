import { shift } from '../derived.js';
import { apply, compare, convert, literal, type Node, node, select, type ValueType } from '../node.js';

// Each constant is a sum of parts. All but the last are so short that their product with a count of
// periods is exact, which keeps the remainder accurate without a fused multiply-add.
const HALF_PI = {
  f32: [1.570796251296997, 7.549789954891882e-8],
  f64: [1.570796251296997, 7.549789415861596e-8, 5.390302529957765e-15, 3.2820035428735005e-22],
};
const LN2 = {
  f32: [0.693145751953125, 0.0000014286068203094173],
  f64: [0.6931471805592082, 7.371002565167799e-13],
};

/** Past this angle the products above are no longer exact. */
export const MAX_ANGLE = 1e9;

function inverseFactorial(n: number): number {
  let product = 1;
  for (let i = 2; i <= n; i++) product *= i;
  return 1 / product;
}

/** The sum of `coefficient(i) * x ** i` for `i` below `terms`, by Horner's rule. */
export function polynomial(x: Node, terms: number, coefficient: (power: number) => number): Node {
  let sum = literal(x.type, coefficient(terms - 1));
  for (let i = terms - 2; i >= 0; i--) sum = apply('add', apply('mul', sum, x), coefficient(i));
  return sum;
}

/** The sum of `x ** i / (from + i * step)!` for `i` below `terms`. */
export function series(x: Node, from: number, step: number, terms: number): Node {
  return polynomial(x, terms, (i) => inverseFactorial(from + i * step));
}

/** Splits `x` into a whole count of periods and what is left, which is at most half a period. */
function splitPeriods(x: Node, period: readonly number[]): { count: Node; rest: Node } {
  const whole = apply('floor', apply('add', apply('mul', x, 1 / period.reduce((a, b) => a + b)), 0.5));
  let rest = x;
  for (const part of period) rest = apply('sub', rest, apply('mul', whole, part));
  return { count: convert(whole, 'i32'), rest };
}

/** The sine, in a type, of a double plus some quarter turns: one more gives the cosine. */
export function sineIn(type: ValueType, angle: Node): (quarterTurns: 0 | 1) => Node {
  const single = type === 'f32';
  const { count, rest } = splitPeriods(angle, single ? HALF_PI.f32 : HALF_PI.f64);
  const r = convert(rest, type);
  const minusSquare = apply('neg', apply('mul', r, r));
  const sin = apply('mul', r, series(minusSquare, 1, 2, single ? 5 : 9));
  const cos = series(minusSquare, 0, 2, single ? 6 : 9);
  return (quarterTurns) => {
    const quadrant = apply('add', count, quarterTurns);
    const value = select(compare('eq', apply('and', quadrant, 1), 0), sin, cos);
    return select(compare('eq', apply('and', quadrant, 2), 0), value, apply('neg', value));
  };
}

/** The same in the angle's own type, and NaN beyond `MAX_ANGLE`. */
export function sine(angle: Node, quarterTurns: 0 | 1): Node {
  const value = sineIn(angle.type, convert(angle, 'f64'))(quarterTurns);
  return select(compare('le', apply('abs', angle), MAX_ANGLE), value, Number.NaN);
}

/** `e ** x`. */
export function exponential(x: Node): Node {
  const single = x.type === 'f32';
  // Beyond the limit the result is 0 or infinite anyway.
  const limit = single ? 110 : 750;
  const { count, rest } = splitPeriods(
    apply('min', apply('max', x, -limit), limit),
    single ? LN2.f32 : LN2.f64,
  );
  return scale(series(rest, 0, 1, single ? 8 : 14), count);
}

/** `value * 2 ** exponent`. Scaling in two halves reaches the subnormal and the largest results. */
export function scale(value: Node, exponent: Node): Node {
  const half = shift('shr', exponent, literal('i32', 1));
  const scaled = apply('mul', value, node('pow2', value.type, [half]));
  return apply('mul', scaled, node('pow2', value.type, [apply('sub', exponent, half)]));
}
