import { type Arithmetic, type Comparison, isFloat, type Node } from '../../graph/node.js';
import { slowPath } from '../../graph/slow-paths.js';

/** One value for each row of a block. Storing into it rounds or wraps to its type. A bool is 0 or -1. */
export type Register = Float32Array | Float64Array | Int32Array | Uint32Array;

/** Computes one node for `n` rows. `detail` is the node's. */
type Operation = (n: number, out: Register, a: Register, b: Register, c: Register, detail: number) => void;

// Each loop is written out, and floats are apart from integers, so that an engine compiles every one for the
// one or two array types that it meets. One loop over a callback is several times slower. The commonest are
// unrolled, which spreads the checks that each turn makes on its arrays; registers are whole blocks long.

// biome-ignore format: a table
const FLOAT: Partial<Record<Arithmetic, Operation>> = {
  add: (n, out, a, b) => {
    for (let i = 0; i < n; i += 4) {
      out[i] = a[i]! + b[i]!;             out[i + 1] = a[i + 1]! + b[i + 1]!;
      out[i + 2] = a[i + 2]! + b[i + 2]!; out[i + 3] = a[i + 3]! + b[i + 3]!;
    }
  },
  sub: (n, out, a, b) => {
    for (let i = 0; i < n; i += 4) {
      out[i] = a[i]! - b[i]!;             out[i + 1] = a[i + 1]! - b[i + 1]!;
      out[i + 2] = a[i + 2]! - b[i + 2]!; out[i + 3] = a[i + 3]! - b[i + 3]!;
    }
  },
  mul: (n, out, a, b) => {
    for (let i = 0; i < n; i += 4) {
      out[i] = a[i]! * b[i]!;             out[i + 1] = a[i + 1]! * b[i + 1]!;
      out[i + 2] = a[i + 2]! * b[i + 2]!; out[i + 3] = a[i + 3]! * b[i + 3]!;
    }
  },
  div: (n, out, a, b) => {
    for (let i = 0; i < n; i += 4) {
      out[i] = a[i]! / b[i]!;             out[i + 1] = a[i + 1]! / b[i + 1]!;
      out[i + 2] = a[i + 2]! / b[i + 2]!; out[i + 3] = a[i + 3]! / b[i + 3]!;
    }
  },
  min: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.min(a[i]!, b[i]!); },
  max: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.max(a[i]!, b[i]!); },
  neg: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = -a[i]!; },
  abs: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.abs(a[i]!); },
  sqrt: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.sqrt(a[i]!); },
  floor: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.floor(a[i]!); },
  ceil: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.ceil(a[i]!); },
  trunc: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.trunc(a[i]!); },
  nearest: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = nearest(a[i]!); },
};

// biome-ignore format: a table
const INTEGER: Partial<Record<Arithmetic, Operation>> = {
  add: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = (a[i]! + b[i]!) | 0; },
  sub: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = (a[i]! - b[i]!) | 0; },
  mul: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.imul(a[i]!, b[i]!); },
  min: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.min(a[i]!, b[i]!); },
  max: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.max(a[i]!, b[i]!); },
  neg: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = -a[i]! | 0; },
  abs: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.abs(a[i]!); },
  and: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i]! & b[i]!; },
  or: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i]! | b[i]!; },
  xor: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i]! ^ b[i]!; },
  not: (n, out, a) => { for (let i = 0; i < n; i++) out[i] = ~a[i]!; },
};

// biome-ignore format: a table
const OTHER: Record<Comparison | 'shl' | 'shr' | 'select' | 'pow2', Operation> = {
  eq: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] === b[i] ? -1 : 0; },
  ne: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] !== b[i] ? -1 : 0; },
  lt: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i]! < b[i]! ? -1 : 0; },
  le: (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i]! <= b[i]! ? -1 : 0; },
  shl: (n, out, a, _b, _c, bits) => { for (let i = 0; i < n; i++) out[i] = a[i]! << bits; },
  shr: (n, out, a, _b, _c, bits) => { for (let i = 0; i < n; i++) out[i] = a[i]! >> bits; },
  select: (n, out, a, b, c) => { for (let i = 0; i < n; i++) out[i] = a[i] !== 0 ? b[i]! : c[i]!; },
  pow2: powerOfTwo,
};

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Rounds as WebAssembly does: halves go to the even neighbour. */
export function nearest(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function highBits(type: 'f32' | 'f64'): Operation {
  return (n, out, a) => {
    for (let i = 0; i < n; i++) {
      if (type === 'f32') scratch.setFloat32(0, a[i]!);
      else scratch.setFloat64(0, a[i]!);
      out[i] = scratch.getInt32(0);
    }
  };
}

const slow: Operation = (n, out, where, a, b, path) => {
  for (let i = 0; i < n; i++) out[i] = where[i] !== 0 ? slowPath(path, a[i]!, b[i]!) : a[i]!;
};

/** From the bits, since `**` need not be exact. */
function powerOfTwo(n: number, out: Register, exponents: Register): void {
  for (let i = 0; i < n; i++) {
    scratch.setInt32(4, 0);
    scratch.setInt32(0, (exponents[i]! + 1023) << 20);
    out[i] = scratch.getFloat64(0);
  }
}

const shiftUnsigned: Operation = (n, out, a, _b, _c, bits) => {
  for (let i = 0; i < n; i++) out[i] = a[i]! >>> bits;
};

const copy: Operation = (n, out, a) => {
  for (let i = 0; i < n; i++) out[i] = a[i]!;
};

function saturate(low: number, high: number): Operation {
  return (n, out, a) => {
    for (let i = 0; i < n; i++) out[i] = Math.min(Math.max(a[i]!, low), high);
  };
}

/** The loop for a node that is computed from its operands. */
export function operationOf({ op, type, args }: Node): Operation {
  if (op === 'result') return copy;
  if (op === 'slow') return slow;
  if (op === 'bits') return highBits(args[0]!.type as 'f32' | 'f64');
  if (op === 'shr' && type === 'u32') return shiftUnsigned;
  if (op !== 'convert') return OTHER[op as Comparison] ?? (isFloat(type) ? FLOAT : INTEGER)[op as Arithmetic];
  if (isFloat(type) || !isFloat(args[0]!.type)) return copy;
  return type === 'i32' ? saturate(-(2 ** 31), 2 ** 31 - 1) : saturate(0, 2 ** 32 - 1);
}
