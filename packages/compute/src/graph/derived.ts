import {
  apply,
  type ColumnType,
  compare,
  convert,
  isFloat,
  literal,
  type Node,
  node,
  select,
} from './node.js';

/** Multiplies. An integer power of two becomes a shift, which has a third of the latency. */
export function multiply(a: Node, b: Node): Node {
  const factor = b.op === 'const' && !isFloat(b.type) ? b.detail : 0;
  if (factor > 0 && (factor & (factor - 1)) === 0) return node('shl', a.type, [a], 31 - Math.clz32(factor));
  return apply('mul', a, b);
}

/** Divides. Integers follow `(a / b) | 0`; SIMD has no such instruction, but doubles hold the quotient. */
export function divide(a: Node, b: Node): Node {
  if (isFloat(a.type)) return apply('div', a, b);
  let quotient = convert(apply('div', convert(a, 'f64'), convert(b, 'f64')), a.type);
  // The lowest i32 over -1 wraps, where the conversion would saturate.
  if (a.type === 'i32') quotient = select(compare('eq', b, -1), apply('neg', a), quotient);
  return select(compare('ne', b, 0), quotient, 0);
}

/** The remainder of integers, as `(a % b) | 0`. */
export function remainder(a: Node, b: Node): Node {
  return select(compare('ne', b, 0), apply('sub', a, apply('mul', divide(a, b), b)), 0);
}

/** Rounds as `Math.round` does. WebAssembly's own rounding sends halves to the even neighbour. */
export function round(value: Node): Node {
  const above = apply('ceil', value);
  return select(compare('lt', value, apply('sub', above, 0.5)), apply('sub', above, 1), above);
}

/** Shifts by the low five bits of the count. SIMD shifts all lanes alike, so a varying count goes bit by bit. */
export function shift(op: 'shl' | 'shr', value: Node, count: Node): Node {
  if (count.op === 'const') return node(op, value.type, [value], count.detail & 31);
  let result = value;
  for (const bits of [1, 2, 4, 8, 16]) {
    result = select(
      compare('ne', apply('and', count, bits), 0),
      node(op, value.type, [result], bits),
      result,
    );
  }
  return result;
}

/** What a column of this type gives back after the value was stored in it. */
export function wrap(value: Node, type: ColumnType): Node {
  if (type === 'u8' || type === 'u16') return apply('and', value, type === 'u8' ? 0xff : 0xffff);
  if (type !== 'i8' && type !== 'i16') return value;
  const spare = literal('i32', type === 'i8' ? 24 : 16);
  return shift('shr', shift('shl', value, spare), spare);
}
