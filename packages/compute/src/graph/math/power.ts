import { apply, compare, convert, type Node, select } from '../node.js';
import { isPositiveAndFinite, logTail, splitFloat } from './logarithm.js';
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
  isNegative,
  like,
  mul,
  neg,
  not,
  or,
  sub,
} from './operators.js';
import { scale, series } from './series.js';

const INFINITY = Number.POSITIVE_INFINITY;
/** 2 / ln 2 as a sum, whose first part has 26 bits. */
const TWO_LOG2E = [2.885390043258667, 3.851925982253235e-8] as const;

/** `2 ** (high + low)`, where `low` is small. */
function powerOfTwo(high: Node, low: Node): Node {
  // Beyond the limit the result is 0 or infinite anyway.
  const isWithin = below(abs(high), 1200);
  const limited = apply('min', apply('max', high, -1200), 1200);
  const small = select(isWithin, low, 0);
  const whole = apply('nearest', add(limited, small));
  const rest = mul(add(sub(limited, whole), small), Math.LN2);
  return scale(series(rest, 0, 1, 14), convert(whole, 'i32'));
}

/** `x ** y` for a positive double. The exponent multiplies the logarithm's error, so that has twice the bits. */
function precisePower(x: Node, y: Node): Node {
  const { mantissa, exponent } = splitFloat(x);
  const [top, bottom] = [sub(mantissa, 1), add(mantissa, 1)];
  const s = div(top, bottom);
  const [sHigh, bottomHigh] = [highHalf(s), highHalf(bottom)];
  const bottomLow = sub(mantissa, sub(bottomHigh, 1));
  const sLow = div(sub(sub(top, mul(sHigh, bottomHigh)), mul(sHigh, bottomLow)), bottom);

  const main = mul(sHigh, TWO_LOG2E[0]);
  const rest = add(add(mul(sHigh, TWO_LOG2E[1]), mul(sLow, 2 * Math.LOG2E)), mul(logTail(s), Math.LOG2E));
  const logHigh = highHalf(add(add(exponent, main), rest));
  const logLow = add(add(sub(exponent, logHigh), main), rest);

  // Splitting a larger exponent would overflow, and any power by it is 0, 1 or infinite.
  const limited = apply('min', apply('max', y, -1e30), 1e30);
  const yHigh = highHalf(limited);
  return powerOfTwo(mul(yHigh, logHigh), add(mul(sub(limited, yHigh), logHigh), mul(limited, logLow)));
}

/** The same with no extra bits, which is plenty for a result that is rounded to f32. */
function roughPower(x: Node, y: Node): Node {
  const { mantissa, exponent } = splitFloat(x);
  const s = div(sub(mantissa, 1), add(mantissa, 1));
  const log2 = add(exponent, mul(add(add(s, s), logTail(s)), Math.LOG2E));
  return powerOfTwo(mul(y, log2), like(y, 0));
}

function isWhole(x: Node): Node {
  return equals(x, apply('trunc', x));
}

/** Puts right the powers of a positive double that have an exact answer. */
function withExactCases(power: Node, x: Node, y: Node): Node {
  const count = convert(abs(y), 'i32');
  let [product, square] = [like(x, 1), x];
  for (const bit of [1, 2, 4, 8, 16, 32]) {
    product = select(compare('ne', and(count, bit), 0), mul(product, square), product);
    square = mul(square, square);
  }
  const isExact = or(and(isWhole(x), below(product, 2 ** 53)), or(equals(y, 2), equals(abs(y), 1)));
  const multiplied = select(below(y, 0), div(like(x, 1), product), product);
  const result = select(and(and(isWhole(y), below(abs(y), 64)), isExact), multiplied, power);
  return select(equals(y, 0.5), apply('sqrt', x), result);
}

/** The powers by the constants that need no logarithm. */
function simplePower(x: Node, y: number): Node | undefined {
  if (y === 0) return like(x, 1);
  if (y === 1) return x;
  if (y === 2) return mul(x, x);
  if (y === 3) return mul(mul(x, x), x);
  if (y === 4) return simplePower(mul(x, x), 2);
  if (y === -1) return div(like(x, 1), x);
  // Unlike the root, the power of -0 and of -Infinity is positive.
  if (y === 0.5) return except(apply('sqrt', add(x, 0)), equals(x, -INFINITY), INFINITY);
  return undefined;
}

/** `x ** y`. */
export function pow(x: Node, y: Node): Node {
  const simple = y.op === 'const' ? simplePower(x, y.detail) : undefined;
  if (simple) return simple;
  const size = abs(x);
  const regular =
    x.type === 'f32' ? inDoubles([size, y], roughPower) : withExactCases(precisePower(size, y), size, y);
  const isHuge = equals(above(size, 1), above(y, 0));
  const isRegular = and(isPositiveAndFinite(size), below(abs(y), INFINITY));
  const magnitude = select(isRegular, regular, select(isHuge, like(x, INFINITY), 0));
  const isOdd = and(isWhole(y), not(isWhole(mul(y, 0.5))));
  const signed = select(and(isOdd, isNegative(x)), neg(magnitude), magnitude);
  const hasNoValue = or(
    or(compare('ne', x, x), compare('ne', y, y)),
    or(and(isPositiveAndFinite(neg(x)), not(isWhole(y))), and(equals(size, 1), equals(abs(y), INFINITY))),
  );
  return except(except(signed, hasNoValue, Number.NaN), equals(y, 0), 1);
}

/** `Math.hypot`, of at least one operand. */
export function hypot(...sides: Node[]): Node {
  const sizes = sides.map(abs);
  const isInfinite = sizes.map((size) => equals(size, INFINITY)).reduce(or);
  if (sides[0]!.type === 'f32') {
    const length = inDoubles(sides, (...doubles) => apply('sqrt', doubles.map((x) => mul(x, x)).reduce(add)));
    return except(length, isInfinite, INFINITY);
  }
  // Scaled so that no square overflows, and summed by Kahan's method.
  const largest = sizes.reduce((a, b) => apply('max', a, b));
  let [sum, error] = [like(largest, 0), like(largest, 0)];
  for (const size of sizes) {
    const share = div(size, largest);
    const term = sub(mul(share, share), error);
    const total = add(sum, term);
    [sum, error] = [total, sub(sub(total, sum), term)];
  }
  return except(except(mul(apply('sqrt', sum), largest), equals(largest, 0), 0), isInfinite, INFINITY);
}
