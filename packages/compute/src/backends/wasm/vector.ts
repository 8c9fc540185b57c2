import type { Arithmetic, Comparison, ValueType } from '../../graph/node.js';
import { type Code, scalar, unsigned } from './encoding.js';

/** The code of four lanes: one vector, or two for f64. A bool is a mask of 32 bits in each lane. */
export type Lanes = readonly Code[];

type Opcodes = Partial<Record<Arithmetic | Comparison, number>>;

const WRAPPING: Opcodes = { add: 0xae, sub: 0xb1, mul: 0xb5, neg: 0xa1 };
const BITWISE: Opcodes = { not: 0x4d, and: 0x4e, or: 0x50, xor: 0x51, eq: 0x37, ne: 0x38 };

// biome-ignore format: a table
const OPCODES: Record<ValueType, Opcodes> = {
  f32: {
    abs: 0xe0, neg: 0xe1, sqrt: 0xe3, add: 0xe4, sub: 0xe5, mul: 0xe6, div: 0xe7, min: 0xe8, max: 0xe9,
    ceil: 0x67, floor: 0x68, trunc: 0x69, nearest: 0x6a, eq: 0x41, ne: 0x42, lt: 0x43, le: 0x45,
  },
  f64: {
    abs: 0xec, neg: 0xed, sqrt: 0xef, add: 0xf0, sub: 0xf1, mul: 0xf2, div: 0xf3, min: 0xf4, max: 0xf5,
    ceil: 0x74, floor: 0x75, trunc: 0x7a, nearest: 0x94, eq: 0x47, ne: 0x48, lt: 0x49, le: 0x4b,
  },
  i32: { ...WRAPPING, ...BITWISE, abs: 0xa0, min: 0xb6, max: 0xb8, lt: 0x39, le: 0x3d },
  u32: { ...WRAPPING, ...BITWISE, min: 0xb7, max: 0xb9, lt: 0x3a, le: 0x3e },
  bool: BITWISE,
};

/** A SIMD instruction after its operands. */
export function simd(opcode: number, ...operands: Code[]): Code {
  return [operands, 0xfd, unsigned(opcode)];
}

/** A SIMD instruction that reads or writes memory. */
export function access(opcode: number, offset: number, ...operands: Code[]): Code {
  return [simd(opcode, ...operands), 0, unsigned(offset)];
}

/** Picks pieces of `size` bytes from two vectors, numbered through both. Too few picks repeat. */
export function shuffle(a: Code, b: Code, size: number, picks: readonly number[]): Code {
  const byte = (i: number): number => picks[Math.floor(i / size) % picks.length]! * size + (i % size);
  return [simd(0x0d, a, b), Array.from({ length: 16 }, (_, i) => byte(i))];
}

/** The vectors that four lanes of a type take. */
export function width(type: ValueType): number {
  return type === 'f64' ? 2 : 1;
}

/** A constant vector. */
export function vectorOf(type: ValueType, lanes: readonly number[]): Code {
  const view = new DataView(new ArrayBuffer(16));
  for (let i = 0; i < 4 / width(type); i++) {
    const value = lanes[i % lanes.length]!;
    if (type === 'f64') view.setFloat64(i * 8, value, true);
    else if (type === 'f32') view.setFloat32(i * 4, value, true);
    else view.setInt32(i * 4, value, true);
  }
  return [simd(0x0c), [...new Uint8Array(view.buffer)]];
}

/** An i32 in all lanes. */
export function splat(value: Code): Code {
  return simd(0x11, value);
}

/** One value from memory in all lanes. */
export function loadSplat(type: ValueType, address: Code, offset: number): Code {
  return access(type === 'f64' ? 0x0a : 0x09, offset, address);
}

/** The four lanes of a mask as the low bits of an i32. */
export function bitmask(mask: Code): Code {
  return simd(0xa4, mask);
}

/** Whether any lane of a mask is set, as an i32. */
export function anyLane(mask: Code): Code {
  return simd(0x53, mask);
}

/** One lane of an i32 or of a mask. */
export function intAt(value: Code, lane: number): Code {
  return [simd(0x1b, value), lane];
}

/** One lane of an f64. */
export function doubleAt(lanes: Lanes, lane: number): Code {
  return [simd(0x21, lanes[lane >> 1]!), lane & 1];
}

/** One half of an f64, with the lane replaced. */
export function withDouble(half: Code, lane: number, value: Code): Code {
  return [simd(0x22, half, value), lane & 1];
}

/** One lane of a value in all lanes of one vector. */
export function broadcast(type: ValueType, lanes: Lanes, lane: number): Code {
  const source = lanes[type === 'f64' ? lane >> 1 : 0]!;
  return type === 'f64' ? shuffle(source, source, 8, [lane & 1]) : shuffle(source, source, 4, [lane]);
}

/** One lane of each of three values, as the first three lanes of a new one. */
export function gatherLane(type: ValueType, [x, y, z]: readonly [Lanes, Lanes, Lanes], lane: number): Lanes {
  const [half, odd] = [lane >> 1, lane & 1];
  if (type === 'f64') return [shuffle(x[half]!, y[half]!, 8, [odd, 2 + odd]), broadcast(type, z, lane)];
  // Each of these shuffles is one instruction on x64.
  const interleaved = shuffle(x, y, 4, half === 0 ? [0, 4, 1, 5] : [2, 6, 3, 7]);
  return [shuffle(interleaved, z, 4, [2 * odd, 2 * odd + 1, 4 + lane, 4 + lane])];
}

/**
 * The lower or higher of floats, and `a` where they are equal or either is NaN. On x64 that is one instruction,
 * and `Math.min` eight.
 */
export function extreme(op: 'min' | 'max', type: ValueType, a: Lanes, b: Lanes): Lanes {
  const opcode = (type === 'f32' ? 0xea : 0xf6) + (op === 'max' ? 1 : 0);
  return a.map((half, i) => simd(opcode, half, b[i]!));
}

// V8 builds the mask for its own `neg` and `abs` anew at each use, but keeps a constant out of the loop.

/** Only the sign bit of each float. */
export function signBits(type: ValueType): Lanes {
  return Array.from({ length: width(type) }, () => vectorOf(type, [-0]));
}

/** Negates the floats for which `signs` has a sign bit. */
export function flipSigns(lanes: Lanes, signs: Lanes): Lanes {
  return arithmetic('xor', 'bool', [lanes, signs]);
}

/** `Math.abs` of floats. */
export function clearSigns(type: ValueType, lanes: Lanes): Lanes {
  return lanes.map((half) => simd(0x4f, half, vectorOf(type, [-0])));
}

/** The highest 32 bits of floats. */
export function highBits(lanes: Lanes): Code {
  return lanes.length === 2 ? shuffle(lanes[0]!, lanes[1]!, 4, [1, 3, 5, 7]) : lanes[0]!;
}

/** Applies an instruction lane by lane. */
export function arithmetic(op: Arithmetic | Comparison, type: ValueType, operands: readonly Lanes[]): Lanes {
  return operands[0]!.map((_, half) => simd(OPCODES[type][op]!, ...operands.map((lanes) => lanes[half]!)));
}

/** Compares lane by lane. */
export function comparison(op: Comparison, type: ValueType, operands: readonly Lanes[]): Lanes {
  const [low, high] = arithmetic(op, type, operands);
  return [high ? shuffle(low!, high, 4, [0, 2, 4, 6]) : low!];
}

/** Shifts integers. */
export function shifted(op: 'shl' | 'shr', type: ValueType, value: Code, bits: number): Code {
  return simd(op === 'shl' ? 0xab : type === 'u32' ? 0xad : 0xac, value, scalar.constant(bits));
}

/** Widens i32 lanes to 64 bits, keeping their sign. */
function widen(value: Code): Lanes {
  return [simd(0xc7, value), simd(0xc8, value)];
}

/** Chooses lane by lane. */
export function chosen(mask: Code, yes: Lanes, no: Lanes): Lanes {
  return (yes.length === 2 ? widen(mask) : [mask]).map((bits, half) =>
    simd(0x52, yes[half]!, no[half]!, bits),
  );
}

/** The value where a mask is set, or else where it is not, and zero in the other lanes. */
export function masked(mask: Code, value: Lanes, whereSet: boolean): Lanes {
  return (value.length === 2 ? widen(mask) : [mask]).map((bits, half) =>
    simd(whereSet ? 0x4e : 0x4f, value[half]!, bits),
  );
}

/** Builds `2 ** exponent` from its bits. */
export function powerOfTwo(type: ValueType, exponent: Code): Lanes {
  const biased = simd(0xae, exponent, vectorOf('i32', [type === 'f64' ? 1023 : 127]));
  if (type === 'f32') return [shifted('shl', 'i32', biased, 23)];
  return widen(biased).map((half) => simd(0xcb, half, scalar.constant(52)));
}

/** Converts between number types. */
export function converted(from: ValueType, to: ValueType, lanes: Lanes): Lanes {
  const value = lanes[0]!;
  if (from === to) return lanes;
  if (to === 'f64') {
    const opcode = from === 'f32' ? 0x5f : from === 'i32' ? 0xfe : 0xff;
    return [simd(opcode, value), simd(opcode, shuffle(value, value, 8, [1]))];
  }
  if (from === 'f64') {
    const opcode = to === 'f32' ? 0x5e : to === 'i32' ? 0xfc : 0xfd;
    return [shuffle(simd(opcode, value), simd(opcode, lanes[1]!), 8, [0, 2])];
  }
  if (to === 'f32') return [simd(from === 'i32' ? 0xfa : 0xfb, value)];
  return from === 'f32' ? [simd(to === 'i32' ? 0xf8 : 0xf9, value)] : lanes;
}
