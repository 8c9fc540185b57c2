import { multiply, shift } from '../../graph/derived.js';
import { floatRemainder, wholeRemainder } from '../../graph/math/exact.js';
import { withSignOf } from '../../graph/math/operators.js';
import { pow } from '../../graph/math/power.js';
import { apply, type Comparison, compare, convert, literal, type Node } from '../../graph/node.js';
import { ALWAYS, NEVER } from './masks.js';
import {
  constant,
  fits32Bits,
  fitsF32,
  float,
  INT32,
  integer,
  integerFromDouble,
  isUntyped,
  isWithin,
  knownValue,
  lanesOf,
  lanesOfLow,
  lowOf,
  type Num,
  Origin,
  type Range,
  SAFE,
  UINT32,
  type Whole,
  widen,
  widest,
} from './numbers.js';

/** How to compute one operation of JavaScript on numbers. */
export interface Operation {
  /** What JavaScript gives. */
  readonly plain: (...operands: number[]) => number;
  /** The same in float lanes. */
  readonly lanes: (...operands: Node[]) => Node;
  /** The same for safe integers, if the result is sure to be one. */
  readonly whole?: (origin: number, ...operands: WholeNum[]) => Num | undefined;
  /** Whether whole operands may give a fraction, or fractions give whole numbers. */
  readonly gives?: 'fractions' | 'integers';
  readonly mayGiveMinusZero?: (...operands: Num[]) => boolean;
}

/** A number that is a safe integer. */
export type WholeNum = Num & { readonly whole: Whole };

/** The operands as an operation takes them, and the lanes in which it is exact or rounds just once. */
function align(given: readonly Num[]): { origin: number; operands: readonly Num[]; type: 'f32' | 'f64' } {
  const origin = widest(given.reduce((mix, num) => mix | widest(num.origin), 0));
  if (origin !== Origin.F32) return { origin, operands: given, type: 'f64' };
  const operands = given.map((num) => widen(num, origin));
  return { origin, operands, type: operands.every(fitsF32) ? 'f32' : 'f64' };
}

/** Applies an operation, and rounds it to f32 if it has such an operand and no f64 one. */
export function operate(operation: Operation, ...given: Num[]): Num {
  const { origin: mix, operands, type } = align(given);
  const isSingle = mix === Origin.F32;
  let origin = operation.gives === 'fractions' ? widest(mix | Origin.FRACTION) : mix;
  if (operation.gives === 'integers') origin &= ~Origin.FRACTION;

  const known = operands.map(knownValue);
  if (known.every((value) => value !== undefined)) {
    const value = operation.plain(...known);
    return constant(
      isSingle ? Math.fround(value) : value,
      isUntyped(origin) ? Origin.WHOLE_CONSTANT : origin,
    );
  }
  if (!isSingle && operands.every((num): num is WholeNum => !!num.whole)) {
    const whole = operation.whole?.(origin, ...operands);
    if (whole) return whole;
  }
  const result = operation.lanes(...operands.map((num) => lanesOf(num, type)));
  if (isSingle && type === 'f64') return float(origin, convert(result, 'f32'));
  return float(origin, result, operation.mayGiveMinusZero?.(...operands) ?? true);
}

function includesZero({ min, max }: Range): boolean {
  return min <= 0 && max >= 0;
}

function mayBeNegative(num: WholeNum): boolean {
  return num.whole.min < 0 || num.mayBeMinusZero;
}

function doubles(op: 'add' | 'sub' | 'mul', a: Num, b: Num): () => Node {
  return () => apply(op, lanesOf(a, 'f64'), lanesOf(b, 'f64'));
}

function sum(op: 'add' | 'sub', origin: number, a: WholeNum, b: WholeNum): Num | undefined {
  const plus = ({ min, max }: Range, other: Range): Range =>
    op === 'add'
      ? { min: min + other.min, max: max + other.max }
      : { min: min - other.max, max: max - other.min };
  const range = plus(a.whole, b.whole);
  if (!isWithin(range, SAFE)) return undefined;
  const [stepped, other] = op === 'add' && !a.whole.step ? [b.whole, a.whole] : [a.whole, b.whole];
  const step = stepped.step && { ...plus(stepped.step, other), base: stepped.step.base };
  const mayBeMinusZero = a.mayBeMinusZero && (op === 'sub' || b.mayBeMinusZero);
  const low = apply(op, a.whole.low, b.whole.low);
  return integer(origin, { ...range, low, step }, mayBeMinusZero, doubles(op, a, b));
}

function product(origin: number, a: WholeNum, b: WholeNum): Num | undefined {
  const corners = [a.whole.min, a.whole.max].flatMap((x) => [x * b.whole.min, x * b.whole.max]);
  const range = { min: Math.min(...corners), max: Math.max(...corners) };
  if (!isWithin(range, SAFE)) return undefined;
  const gives = (zero: WholeNum, other: WholeNum): boolean =>
    zero.mayBeMinusZero || (includesZero(zero.whole) && other.whole.min < 0);
  const low = multiply(a.whole.low, b.whole.low);
  return integer(origin, { ...range, low }, gives(a, b) || gives(b, a), doubles('mul', a, b));
}

function remainder(origin: number, a: WholeNum, b: WholeNum): Num | undefined {
  const divisor = knownValue(b) ?? 0;
  if (!mayBeNegative(a) && divisor > 0 && divisor <= 2 ** 30 && (divisor & (divisor - 1)) === 0) {
    return integer(origin, { min: 0, max: divisor - 1, low: apply('and', a.whole.low, divisor - 1) });
  }
  const [dividend, by] = [lanesOf(a, 'f64'), lanesOf(b, 'f64')];
  const exact = mayBeNegative(a)
    ? withSignOf(dividend, wholeRemainder(apply('abs', dividend), by))
    : wholeRemainder(dividend, by);
  if (includesZero(b.whole)) return float(origin, exact, mayBeNegative(a));
  const largest = Math.max(-b.whole.min, b.whole.max) - 1;
  const range = { min: a.whole.min < 0 ? -largest : 0, max: a.whole.max > 0 ? largest : 0 };
  return integerFromDouble(origin, exact, range, mayBeNegative(a));
}

/** The arithmetic operators. */
export const ARITHMETIC: Readonly<Record<'+' | '-' | '*' | '/' | '%' | '**', Operation>> = {
  '+': {
    plain: (a, b) => a + b,
    lanes: (a, b) => apply('add', a, b),
    whole: (origin, a, b) => sum('add', origin, a, b),
    mayGiveMinusZero: (a, b) => a.mayBeMinusZero && b.mayBeMinusZero,
  },
  '-': {
    plain: (a, b) => a - b,
    lanes: (a, b) => apply('sub', a, b),
    whole: (origin, a, b) => sum('sub', origin, a, b),
    mayGiveMinusZero: (a) => a.mayBeMinusZero,
  },
  '*': { plain: (a, b) => a * b, lanes: (a, b) => apply('mul', a, b), whole: product },
  '/': { plain: (a, b) => a / b, lanes: divide, gives: 'fractions' },
  '%': { plain: (a, b) => a % b, lanes: floatRemainder, whole: remainder },
  '**': { plain: (a, b) => a ** b, lanes: pow, gives: 'fractions' },
};

/** Division by a power of two is a multiplication, with the same result in a fraction of the time. */
function divide(a: Node, b: Node): Node {
  const exponent = Math.log2(Math.abs(b.detail));
  const isPower =
    b.op === 'const' && Math.abs(exponent) < 100 && 2 ** Math.round(exponent) === Math.abs(b.detail);
  return isPower ? apply('mul', a, 1 / b.detail) : apply('div', a, b);
}

/** `-a`. */
export const NEGATE: Operation = {
  plain: (a) => -a,
  lanes: (a) => apply('neg', a),
  whole(origin, a) {
    const whole = { min: -a.whole.max, max: -a.whole.min, low: apply('neg', a.whole.low) };
    return integer(origin, whole, includesZero(whole), () => apply('neg', lanesOf(a, 'f64')));
  },
};

/** An operation on the low 32 bits of its operands. It never rounds. */
export function operateOnBits(
  plain: Operation['plain'],
  lanes: Operation['lanes'],
  range: Range,
  ...operands: Num[]
): Num {
  const origin = operands.every((num) => isUntyped(num.origin)) ? Origin.WHOLE_CONSTANT : Origin.INTEGER;
  const known = operands.map(knownValue);
  if (known.every((value) => value !== undefined)) return constant(plain(...known), origin);
  return integer(origin, { min: range.min, max: range.max, low: lanes(...operands.map(lowOf)) });
}

/** The largest value of a number whose low bits are itself and not negative. */
function bound({ whole }: Num): number | undefined {
  return isWithin(whole, { min: 0, max: INT32.max }) ? whole!.max : undefined;
}

function rangeOfAnd(a: Num, b: Num): Range {
  const max = Math.min(bound(a) ?? Number.POSITIVE_INFINITY, bound(b) ?? Number.POSITIVE_INFINITY);
  return max > INT32.max ? INT32 : { min: 0, max };
}

function rangeOfEither(a: Num, b: Num): Range {
  if (knownValue(b) === 0 && isWithin(a.whole, INT32)) return a.whole!;
  const [first, second] = [bound(a), bound(b)];
  if (first === undefined || second === undefined) return INT32;
  return { min: 0, max: 2 ** (32 - Math.clz32(first | second)) - 1 };
}

function rangeOfShift(a: Num, b: Num, all: Range): Range {
  const { min, max } = isWithin(a.whole, all) ? a.whole! : all;
  const factor = 2 ** ((knownValue(b) ?? 0) & 31);
  return { min: Math.min(Math.floor(min / factor), 0), max: Math.max(Math.floor(max / factor), 0) };
}

function shiftUnsigned(a: Node, b: Node): Node {
  const count = b.op === 'const' ? b : lanesOfLow(b, 'u32');
  return convert(shift('shr', lanesOfLow(a, 'u32'), count), 'i32');
}

// biome-ignore format: a table
/** The bitwise operators. */
export const BITWISE: Readonly<Record<'&' | '|' | '^' | '<<' | '>>' | '>>>', (a: Num, b: Num) => Num>> = {
  '&': (a, b) => operateOnBits((x, y) => x & y, (x, y) => apply('and', x, y), rangeOfAnd(a, b), a, b),
  '|': (a, b) => operateOnBits((x, y) => x | y, (x, y) => apply('or', x, y), rangeOfEither(a, b), a, b),
  '^': (a, b) => operateOnBits((x, y) => x ^ y, (x, y) => apply('xor', x, y), rangeOfEither(a, b), a, b),
  '<<': (a, b) => operateOnBits((x, y) => x << y, (x, y) => shift('shl', x, y), INT32, a, b),
  '>>': (a, b) => operateOnBits((x, y) => x >> y, (x, y) => shift('shr', x, y), rangeOfShift(a, b, INT32), a, b),
  '>>>': (a, b) => operateOnBits((x, y) => x >>> y, shiftUnsigned, rangeOfShift(a, b, UINT32), a, b),
};

function decide(op: Exclude<Comparison, 'ne'>, a: Range, b: Range): boolean | undefined {
  if (op === 'eq') return a.max < b.min || a.min > b.max ? false : undefined;
  if (op === 'lt' ? a.max < b.min : a.max <= b.min) return true;
  return (op === 'lt' ? a.min >= b.max : a.min > b.max) ? false : undefined;
}

/** `a === b`, `a < b` or `a <= b`, as a mask. */
export function compareNumbers(op: Exclude<Comparison, 'ne'>, first: Num, second: Num): Node {
  const { operands, type } = align([first, second]);
  const [a, b] = operands as [Num, Num];
  const [x, y] = [knownValue(a), knownValue(b)];
  const known =
    x !== undefined && y !== undefined ? (op === 'eq' ? x === y : op === 'lt' ? x < y : x <= y) : undefined;
  const decided = known ?? (a.whole && b.whole && decide(op, a.whole, b.whole));
  if (decided !== undefined) return decided ? ALWAYS : NEVER;
  for (const [lanes, range] of [
    ['i32', INT32],
    ['u32', UINT32],
  ] as const) {
    if (!isWithin(a.whole, range) || !isWithin(b.whole, range)) continue;
    return compare(op, lanesOfLow(a.whole!.low, lanes), lanesOfLow(b.whole!.low, lanes));
  }
  const narrowest =
    fitsF32(a) && fitsF32(b) && (a.node.type === 'f32' || b.node.type === 'f32') ? 'f32' : type;
  return compare(op, lanesOf(a, narrowest), lanesOf(b, narrowest));
}

/** Where a number is neither 0 nor NaN. */
export function isNonZero(num: Num): Node {
  const known = knownValue(num);
  if (known !== undefined) return known ? ALWAYS : NEVER;
  if (fits32Bits(num.whole)) return compare('ne', num.whole!.low, 0);
  return compare('lt', literal(num.node.type, 0), apply('abs', num.node));
}
