import { lowBits } from '../../graph/math/exact.js';
import { apply, convert, literal, type Node, node, select } from '../../graph/node.js';

/**
 * What a number was made from, as bits. That alone decides how an operation on it rounds; the lanes that hold it
 * are chosen apart from that. A number with none of the last three was made from constants only.
 */
export const Origin = { WHOLE_CONSTANT: 0, FRACTION: 1, INTEGER: 2, F32: 4, F64: 8 } as const;

/** Whole numbers from `min` to `max`. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** What is known of a number that is a safe integer in every row. */
export interface Whole extends Range {
  /** The number `| 0`, computed in integer lanes. */
  readonly low: Node;
  /** How much it exceeds the value that a loop carried into this turn, which `base` stands for. */
  readonly step?: (Range & { readonly base: Node }) | undefined;
}

/** A number of each row. What is known of it holds for the rows of the mask that it was computed under. */
export interface Num {
  readonly kind: 'number';
  readonly origin: number;
  /** Its exact value. */
  readonly node: Node;
  readonly mayBeMinusZero: boolean;
  readonly whole?: Whole | undefined;
  /** The two numbers that it was chosen from. */
  readonly choice?: { readonly when: Node; readonly yes: Num; readonly no: Num } | undefined;
}

export const INT32: Range = { min: -(2 ** 31), max: 2 ** 31 - 1 };
export const UINT32: Range = { min: 0, max: 2 ** 32 - 1 };
export const SAFE: Range = { min: -(2 ** 53 - 1), max: 2 ** 53 - 1 };
const EXACT_IN_F32: Range = { min: -(2 ** 24), max: 2 ** 24 };

/** Whether a range lies within another. */
export function isWithin(range: Range | undefined, outer: Range): boolean {
  return range !== undefined && range.min >= outer.min && range.max <= outer.max;
}

/** Whether integer lanes, signed or not, hold all of a range. */
export function fits32Bits(range: Range | undefined): boolean {
  return isWithin(range, INT32) || isWithin(range, UINT32);
}

/** The smallest range that holds both. */
export function span(a: Range, b: Range): Range {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

/** The widest type among those that an origin mixes. An integer with a fraction is a double, as in JavaScript. */
export function widest(origin: number): number {
  if (origin & Origin.F64) return Origin.F64;
  if (origin & Origin.F32) return Origin.F32;
  return origin === (Origin.INTEGER | Origin.FRACTION) ? Origin.F64 : origin;
}

/** Whether an origin is constants alone, so that the number takes the type of another operand. */
export function isUntyped(origin: number): boolean {
  return origin < Origin.INTEGER;
}

/** A number that is known now. */
export function constant(value: number, origin: number = Origin.WHOLE_CONSTANT): Num {
  const isFraction = Number.isFinite(value) && !Number.isInteger(value);
  const mayBeMinusZero = Object.is(value, -0);
  return {
    kind: 'number',
    origin: isUntyped(origin) && isFraction ? Origin.FRACTION : origin,
    node: literal('f64', value),
    mayBeMinusZero,
    whole: Number.isSafeInteger(value)
      ? { min: value, max: value, low: literal('i32', value | 0) }
      : undefined,
  };
}

/** The value of a number that is known now. */
export function knownValue({ node }: Num): number | undefined {
  return node.op === 'const' ? node.detail : undefined;
}

/** A number in float lanes, of which nothing is known. */
export function float(origin: number, node: Node, mayBeMinusZero = true): Num {
  return { kind: 'number', origin, node, mayBeMinusZero };
}

/** A safe integer. `exact` is asked for only if integer lanes cannot hold it. */
export function integer(origin: number, whole: Whole, mayBeMinusZero = false, exact?: () => Node): Num {
  const fits = !mayBeMinusZero && fits32Bits(whole);
  const node = !fits ? exact!() : isWithin(whole, INT32) ? whole.low : lanesOfLow(whole.low, 'u32');
  return { kind: 'number', origin, node, mayBeMinusZero, whole };
}

/** A safe integer that was computed in f64 lanes. */
export function integerFromDouble(origin: number, node: Node, range: Range, mayBeMinusZero: boolean): Num {
  const low = isWithin(range, INT32) ? convert(node, 'i32') : lowBits(node);
  return { kind: 'number', origin, node, mayBeMinusZero, whole: { ...range, low } };
}

/** The same 32 bits, signed or not. */
export function lanesOfLow(low: Node, type: 'i32' | 'u32'): Node {
  if (low.op !== 'const') return convert(low, type);
  return literal(type, type === 'u32' ? low.detail >>> 0 : low.detail | 0);
}

/** The number `| 0`. */
export function lowOf(num: Num): Node {
  const known = knownValue(num);
  if (known !== undefined) return literal('i32', known | 0);
  return num.whole?.low ?? lowBits(num.node);
}

/** Whether f32 lanes hold a number exactly. */
export function fitsF32(num: Num): boolean {
  const known = knownValue(num);
  if (known !== undefined) return Object.is(known, Math.fround(known));
  return num.node.type === 'f32' || isWithin(num.whole, EXACT_IN_F32);
}

/** The number in float lanes, rounded if need be. */
export function lanesOf(num: Num, type: 'f32' | 'f64'): Node {
  const { node, choice } = num;
  if (node.op === 'const') return literal(type, node.detail);
  if (node.type !== type && choice?.yes.node.op === 'const' && choice.no.node.op === 'const') {
    return select(choice.when, lanesOf(choice.yes, type), lanesOf(choice.no, type));
  }
  return convert(node, type);
}

/** The number rounded to f32, with this origin. */
export function rounded(num: Num, origin: number): Num {
  if (fitsF32(num)) return { ...num, origin, choice: undefined };
  const known = knownValue(num);
  if (known !== undefined) return constant(Math.fround(known), origin);
  return float(origin, lanesOf(num, 'f32'));
}

/** The number as a variable or an operation of a wider origin takes it. Only constants are rounded for that. */
export function widen(num: Num, origin: number): Num {
  if (num.origin === origin) return num;
  if (widest(origin) === Origin.F32 && isUntyped(num.origin)) return rounded(num, origin);
  return { ...num, origin };
}

/** `yes` where a condition holds, else `no`. If `yes` is `no` plus something, masking that is quicker. */
function chooseLanes(when: Node, yes: Node, no: Node, mayBeMinusZero: boolean): Node {
  if (yes === no) return yes;
  const [left, right] = yes.args;
  if (yes.op === 'sub' && left === no) return apply('sub', no, select(when, right!, 0));
  if (yes.op === 'add' && left === no && no.type === 'i32' && right!.op === 'const' && right!.detail === 1) {
    // A lane of a mask is -1 or 0.
    return apply('sub', no, node('convert', 'i32', [when]));
  }
  // Adding a masked 0 would turn -0 into 0.
  if (yes.op === 'add' && !mayBeMinusZero && (left === no || right === no)) {
    return apply('add', no, select(when, left === no ? right! : left!, 0));
  }
  return select(when, yes, no);
}

/** `first` where a condition holds, else `second`. */
export function chooseNumber(when: Node, first: Num, second: Num): Num {
  const origin = first.origin | second.origin;
  const [yes, no] = [widen(first, origin), widen(second, origin)];
  const mayBeMinusZero = yes.mayBeMinusZero || no.mayBeMinusZero;
  const choice = { when, yes, no };
  const type = widest(origin) === Origin.F32 && fitsF32(yes) && fitsF32(no) ? 'f32' : 'f64';
  const exact = (): Node => chooseLanes(when, lanesOf(yes, type), lanesOf(no, type), no.mayBeMinusZero);
  if (!yes.whole || !no.whole) return { ...float(origin, exact(), mayBeMinusZero), choice };

  const [a, b] = [yes.whole, no.whole];
  const step =
    a.step && a.step.base === b.step?.base ? { ...span(a.step, b.step), base: a.step.base } : undefined;
  const whole = { ...span(a, b), low: chooseLanes(when, a.low, b.low, false), step };
  return { ...integer(origin, whole, mayBeMinusZero, exact), choice };
}
