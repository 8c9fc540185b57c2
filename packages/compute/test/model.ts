// Plain arithmetic for each operation of a kernel, written without the package.

const ARRAYS = {
  f32: Float32Array,
  f64: Float64Array,
  i8: Int8Array,
  i16: Int16Array,
  i32: Int32Array,
  u8: Uint8Array,
  u16: Uint16Array,
  u32: Uint32Array,
};

export const COLUMN_TYPES = [...Object.keys(ARRAYS), 'bool'];
export const VALUE_TYPES = ['f32', 'f64', 'i32', 'u32', 'bool'];

const isFloat = (type) => type[0] === 'f';
export const valueTypeOf = (type) => (VALUE_TYPES.includes(type) ? type : 'i32');

/** The value after a store into this type. A bool is 0 or 1. */
export const cast = (type, value) => (type === 'bool' ? Number(value) & 1 : ARRAYS[type].of(value)[0]);

const FLOATS = ['f32', 'f64'];
const INTEGERS = ['i32', 'u32'];
const NUMBERS = [...FLOATS, ...INTEGERS];
const BITS = [...INTEGERS, 'bool'];

/** For each method: its types, its number of operands, and its meaning. */
export const METHODS = {
  add: [NUMBERS, 1, (_, a, b) => a + b],
  sub: [NUMBERS, 1, (_, a, b) => a - b],
  mul: [NUMBERS, 1, (type, a, b) => (isFloat(type) ? a * b : Math.imul(a, b))],
  div: [NUMBERS, 1, (_, a, b) => a / b],
  rem: [INTEGERS, 1, (_, a, b) => a % b],
  min: [NUMBERS, 1, (_, a, b) => Math.min(a, b)],
  max: [NUMBERS, 1, (_, a, b) => Math.max(a, b)],
  clamp: [NUMBERS, 2, (_, a, low, high) => Math.min(Math.max(a, low), high)],
  neg: [NUMBERS, 0, (_, a) => -a],
  abs: [NUMBERS, 0, (_, a) => Math.abs(a)],
  sqrt: [FLOATS, 0, (_, a) => Math.sqrt(a)],
  floor: [FLOATS, 0, (_, a) => Math.floor(a)],
  ceil: [FLOATS, 0, (_, a) => Math.ceil(a)],
  trunc: [FLOATS, 0, (_, a) => Math.trunc(a)],
  round: [FLOATS, 0, (_, a) => Math.round(a)],
  and: [BITS, 1, (_, a, b) => a & b],
  or: [BITS, 1, (_, a, b) => a | b],
  xor: [BITS, 1, (_, a, b) => a ^ b],
  not: [BITS, 0, (_, a) => ~a],
  shl: [INTEGERS, 1, (_, a, b) => a << b],
  shr: [INTEGERS, 1, (type, a, b) => (type === 'u32' ? a >>> b : a >> b)],
};

export const COMPARISONS = {
  eq: [VALUE_TYPES, (a, b) => a === b],
  ne: [VALUE_TYPES, (a, b) => a !== b],
  lt: [NUMBERS, (a, b) => a < b],
  le: [NUMBERS, (a, b) => a <= b],
  gt: [NUMBERS, (a, b) => a > b],
  ge: [NUMBERS, (a, b) => a >= b],
};

export function convert(from, to, value) {
  if (to === 'bool') return value !== 0 ? 1 : 0;
  if (!isFloat(from) || isFloat(to)) return cast(to, value);
  const [low, high] = to === 'i32' ? [-(2 ** 31), 2 ** 31 - 1] : [0, 2 ** 32 - 1];
  return cast(to, Math.min(Math.max(value, low), high));
}

// biome-ignore format: a table
export const AWKWARD = [
  0, -0, 1, -1, 2, 3, -7, 31, 32, 127, 128, 255, 256, -129, 32_768, 65_535, 0.5, -0.5, 1.5, 2.5, -2.5, 0.1,
  0.49999999999999994, 0.4999999701976776, 2 ** 23 + 1, 2 ** 24 + 1, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32 - 1,
  2 ** 32, 2 ** 52 + 1, 1e-40, 5e-324, 3e38, -1e300, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY,
];
