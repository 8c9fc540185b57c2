import { round } from '../../graph/derived.js';
import * as angles from '../../graph/math/angles.js';
import { leadingZeros, sign } from '../../graph/math/exact.js';
import { cbrt, log, tanh } from '../../graph/math/logarithm.js';
import { hypot } from '../../graph/math/power.js';
import { exponential } from '../../graph/math/series.js';
import { apply, type Node } from '../../graph/node.js';
import { ARITHMETIC, type Operation, operate, operateOnBits, type WholeNum } from './arithmetic.js';
import {
  constant,
  INT32,
  integer,
  integerFromDouble,
  isWithin,
  lanesOf,
  type Num,
  rounded,
} from './numbers.js';

/** A function of `Math`. */
export interface MathFunction {
  /** How many arguments it reads. Without this, it reads all. */
  readonly arity?: number;
  /** Whether it takes dozens of steps. */
  readonly isLong?: boolean;
  readonly call: (...operands: Num[]) => Num;
}

function extreme(op: 'min' | 'max'): MathFunction {
  const plain = Math[op];
  const whole = (origin: number, ...operands: WholeNum[]): Num => {
    const range = {
      min: plain(...operands.map((num) => num.whole.min)),
      max: plain(...operands.map((num) => num.whole.max)),
    };
    const mayBeMinusZero = operands.some((num) => num.mayBeMinusZero);
    const exact = (): Node => lanes(...operands.map((num) => lanesOf(num, 'f64')));
    if (!operands.every((num) => isWithin(num.whole, INT32))) {
      return integerFromDouble(origin, exact(), range, mayBeMinusZero);
    }
    return integer(
      origin,
      { ...range, low: lanes(...operands.map((num) => num.whole.low)) },
      mayBeMinusZero,
      exact,
    );
  };
  const lanes = (...operands: Node[]): Node => operands.reduce((a, b) => apply(op, a, b));
  return { call: (...operands) => operate({ plain, lanes, whole }, ...operands) };
}

const ABS: Operation = {
  plain: Math.abs,
  lanes: (a) => apply('abs', a),
  mayGiveMinusZero: () => false,
  whole(origin, a) {
    const range = { min: Math.max(0, a.whole.min, -a.whole.max), max: Math.max(a.whole.max, -a.whole.min) };
    if (isWithin(a.whole, INT32)) return integer(origin, { ...range, low: apply('abs', a.whole.low) });
    return integerFromDouble(origin, apply('abs', lanesOf(a, 'f64')), range, false);
  },
};

function unary(operation: Operation): MathFunction {
  return { arity: 1, call: (a) => operate(operation, a) };
}

function rounding(name: 'floor' | 'ceil' | 'trunc' | 'round'): MathFunction {
  const lanes = name === 'round' ? round : (a: Node): Node => apply(name, a);
  return unary({ plain: Math[name], lanes, gives: 'integers', whole: (origin, a) => ({ ...a, origin }) });
}

function long(plain: Operation['plain'], lanes: Operation['lanes'], arity = 1): MathFunction {
  return {
    arity,
    isLong: true,
    call: (...operands) => operate({ plain, lanes, gives: 'fractions' }, ...operands),
  };
}

/** The functions of `Math` that kernels have, by name. */
export function mathFunctions(): Readonly<Partial<Record<keyof Math, MathFunction>>> {
  return {
    abs: unary(ABS),
    min: extreme('min'),
    max: extreme('max'),
    sqrt: unary({ plain: Math.sqrt, lanes: (a) => apply('sqrt', a), gives: 'fractions' }),
    cbrt: long(Math.cbrt, cbrt),
    hypot: {
      call: (...sides) =>
        sides.length === 0
          ? constant(0)
          : operate({ plain: Math.hypot, lanes: hypot, gives: 'fractions' }, ...sides),
    },
    floor: rounding('floor'),
    ceil: rounding('ceil'),
    round: rounding('round'),
    trunc: rounding('trunc'),
    sign: unary({ plain: Math.sign, lanes: sign, gives: 'integers' }),
    // It keeps the origin, since JavaScript goes on in doubles after it.
    fround: { arity: 1, call: (a) => rounded(a, a.origin) },
    imul: { arity: 2, call: (a, b) => operateOnBits(Math.imul, (x, y) => apply('mul', x, y), INT32, a, b) },
    clz32: { arity: 1, call: (a) => operateOnBits(Math.clz32, leadingZeros, { min: 0, max: 32 }, a) },
    sin: long(Math.sin, angles.sin),
    cos: long(Math.cos, angles.cos),
    tan: long(Math.tan, angles.tan),
    asin: long(Math.asin, angles.asin),
    acos: long(Math.acos, angles.acos),
    atan: long(Math.atan, angles.atan),
    atan2: long(Math.atan2, angles.atan2, 2),
    tanh: long(Math.tanh, tanh),
    exp: long(Math.exp, exponential),
    log: long(Math.log, log),
    pow: long(Math.pow, ARITHMETIC['**'].lanes, 2),
  };
}
