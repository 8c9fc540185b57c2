import type { ValueType } from '../graph/node.js';

/** The floating-point types. */
export type FloatType = 'f32' | 'f64';

/** The types with arithmetic. */
export type NumberType = FloatType | 'i32' | 'u32';

/** The constants of each type. Unlike a conditional type, a lookup resolves for a type parameter. */
export interface Constants {
  f32: number;
  f64: number;
  i32: number;
  u32: number;
  bool: boolean;
}

/** A symbolic value, or a constant that takes the type of the other operand. */
export type Operand<T extends ValueType> = Value<T> | Constants[T];

type Numeric = { readonly type: NumberType };
type Float = { readonly type: FloatType };
type Integer = { readonly type: 'i32' | 'u32' };
type Bits = { readonly type: 'i32' | 'u32' | 'bool' };

/**
 * What a kernel's body holds in place of a number: it stands for the value in every row. Methods return a
 * new value and change nothing. JavaScript's operators and `if` do not work on it.
 */
export interface Value<T extends ValueType = ValueType> {
  readonly type: T;
  /** `a + b`. Integers wrap. */
  add(this: Numeric, other: Operand<T>): Value<T>;
  /** `a - b`. Integers wrap. */
  sub(this: Numeric, other: Operand<T>): Value<T>;
  /** `a * b`. Integers wrap, as with `Math.imul`. */
  mul(this: Numeric, other: Operand<T>): Value<T>;
  /** `a / b`. Integers round toward zero, and give 0 for a divisor of 0. */
  div(this: Numeric, other: Operand<T>): Value<T>;
  /** `a % b` for integers; 0 for a divisor of 0. */
  rem(this: Integer, other: Operand<T>): Value<T>;
  /** As `Math.min`. */
  min(this: Numeric, other: Operand<T>): Value<T>;
  /** As `Math.max`. */
  max(this: Numeric, other: Operand<T>): Value<T>;
  /** `a.max(low).min(high)`. */
  clamp(this: Numeric, low: Operand<T>, high: Operand<T>): Value<T>;
  /** `-a`. */
  neg(this: Numeric): Value<T>;
  /** As `Math.abs`. The lowest i32 wraps to itself. */
  abs(this: Numeric): Value<T>;
  /** As `Math.sqrt`. */
  sqrt(this: Float): Value<T>;
  /** As `Math.floor`. */
  floor(this: Float): Value<T>;
  /** As `Math.ceil`. */
  ceil(this: Float): Value<T>;
  /** As `Math.trunc`. */
  trunc(this: Float): Value<T>;
  /** As `Math.round`: halves go up. */
  round(this: Float): Value<T>;
  /** The sine, within 2e-7 (f32) or 4e-16 (f64). NaN for an angle beyond ±1e9. */
  sin(this: Float): Value<T>;
  /** The cosine, within 2e-7 (f32) or 4e-16 (f64). NaN for an angle beyond ±1e9. */
  cos(this: Float): Value<T>;
  /** `e ** a`, with a relative error of at most 2e-7 (f32) or 4e-16 (f64). */
  exp(this: Float): Value<T>;
  /** `a & b`, or `a && b` for bool. */
  and(this: Bits, other: Operand<T>): Value<T>;
  /** `a | b`, or `a || b` for bool. */
  or(this: Bits, other: Operand<T>): Value<T>;
  /** `a ^ b`. */
  xor(this: Bits, other: Operand<T>): Value<T>;
  /** `~a`, or `!a` for bool. */
  not(this: Bits): Value<T>;
  /** `a << bits`. */
  shl(this: Integer, bits: Operand<T>): Value<T>;
  /** `a >> bits` for i32, `a >>> bits` for u32. */
  shr(this: Integer, bits: Operand<T>): Value<T>;
  /** `a === b`. */
  eq(other: Operand<T>): Value<'bool'>;
  /** `a !== b`. */
  ne(other: Operand<T>): Value<'bool'>;
  /** `a < b`. */
  lt(this: Numeric, other: Operand<T>): Value<'bool'>;
  /** `a <= b`. */
  le(this: Numeric, other: Operand<T>): Value<'bool'>;
  /** `a > b`. */
  gt(this: Numeric, other: Operand<T>): Value<'bool'>;
  /** `a >= b`. */
  ge(this: Numeric, other: Operand<T>): Value<'bool'>;
  /** `condition ? yes : no`. Both sides are computed, and at least one must be symbolic. */
  select<U extends ValueType>(
    this: { readonly type: 'bool' },
    yes: Value<U>,
    no: NoInfer<Operand<U>>,
  ): Value<U>;
  select<U extends ValueType>(
    this: { readonly type: 'bool' },
    yes: NoInfer<Operand<U>>,
    no: Value<U>,
  ): Value<U>;
  /**
   * Converts. A float rounds toward zero and saturates into an integer, with 0 for NaN; i32 and u32 keep
   * their bits; bool is 0 or 1, and true for all but 0.
   */
  to<U extends ValueType>(type: U): Value<U>;
}
