/** Bytes of a module, nested as they were put together. */
export type Code = number | readonly Code[];

/** The pages of 64 KiB in the largest memory. */
export const MAX_PAGES = 65_536;

/** The types of locals. */
export const I32 = 0x7f;
export const V128 = 0x7b;
const F64 = 0x7c;

/** An unsigned LEB128 number. */
export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

function text(ascii: string): Code {
  return sized(Array.from(ascii, (character) => character.charCodeAt(0)));
}

/** The scalar instructions that kernels need. Each takes the code of its operands. */
export const scalar = {
  get: (local: number): Code => [0x20, unsigned(local)],
  set: (local: number, value: Code = []): Code => [value, 0x21, unsigned(local)],
  constant: (value: number): Code => [0x41, signed(value)],
  add: (a: Code, b: Code): Code => [a, b, 0x6a],
  sub: (a: Code, b: Code): Code => [a, b, 0x6b],
  mul: (a: Code, b: Code): Code => [a, b, 0x6c],
  and: (a: Code, b: Code): Code => [a, b, 0x71],
  or: (a: Code, b: Code): Code => [a, b, 0x72],
  shiftLeft: (value: Code, bits: number): Code => (bits === 0 ? value : [value, scalar.constant(bits), 0x74]),
  countBits: (value: Code): Code => [value, 0x69],
  isZero: (value: Code): Code => [value, 0x45],
  /** `a < b`, without sign. */
  below: (a: Code, b: Code): Code => [a, b, 0x49],
  choose: (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b],
  /** Calls the imported `slowPath`. */
  callSlowPath: (path: number, a: Code, b: Code): Code => [scalar.constant(path), a, b, 0x10, 0],
  greater: (a: Code, b: Code): Code => [a, b, 0x4a],
  differs: (a: Code, b: Code): Code => [a, b, 0x47],
  load: (address: Code, offset: number): Code => [address, 0x28, 2, unsigned(offset)],
  store: (address: Code, offset: number, value: Code): Code => [address, value, 0x36, 2, unsigned(offset)],
  storeDouble: (address: Code, offset: number, value: Code): Code => [
    address,
    value,
    0x39,
    3,
    unsigned(offset),
  ],
  /** Copies one element of 1, 2, 4 or 8 bytes. */
  move(bytes: number, to: Code, offset: number, from: Code): Code {
    const [load, store] =
      bytes === 8 ? [0x29, 0x37] : bytes === 4 ? [0x28, 0x36] : bytes === 2 ? [0x2f, 0x3b] : [0x2d, 0x3a];
    return [to, from, load, 0, 0, store, 0, unsigned(offset)];
  },
  copy: (to: Code, from: Code, bytes: Code): Code => [to, from, bytes, 0xfc, 0x0a, 0, 0],
  storeByte: (address: Code, offset: number, value: Code): Code => [
    address,
    value,
    0x3a,
    0,
    unsigned(offset),
  ],
  /** `local += amount` */
  advance: (local: number, amount: number): Code =>
    scalar.set(local, scalar.add(scalar.get(local), scalar.constant(amount))),
  /** `if (condition) { yes } else { no }` */
  when: (condition: Code, yes: Code, no?: Code): Code => [
    condition,
    0x04,
    0x40,
    yes,
    no ? [0x05, no] : [],
    0x0b,
  ],
  /** Code that `leaveIf` can jump out of. */
  block: (body: Code): Code => [0x02, 0x40, body, 0x0b],
  /** Leaves the block that lies outside this many blocks, loops and ifs. */
  leaveIf: (depth: number, condition: Code): Code => [condition, 0x0d, depth],
  /** `do { body } while (condition)` */
  repeat: (body: Code, condition: Code): Code => [0x03, 0x40, body, condition, 0x0d, 0, 0x0b],
  /** `while (condition) { body }` */
  repeatWhile: (condition: Code, body: Code): Code => [
    condition,
    0x04,
    0x40,
    scalar.repeat(body, condition),
    0x0b,
  ],
};

/**
 * A module that imports the shared `env.memory` and `env.slowPath`, and exports `run`, a function of three i32.
 * `locals` has the type of each further local.
 */
export function encodeModule(locals: readonly number[], body: Code): Uint8Array<ArrayBuffer> {
  const section = (id: number, ...entries: Code[]): Code => [id, sized([entries.length, entries])];
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [0x60, 3, I32, I32, I32, 0], [0x60, 3, I32, F64, F64, 1, F64]),
      section(
        2,
        [text('env'), text('memory'), 0x02, 0x03, 1, unsigned(MAX_PAGES)],
        [text('env'), text('slowPath'), 0x00, 1],
      ),
      section(3, 0),
      section(7, [text('run'), 0x00, 1]),
      section(10, sized([unsigned(locals.length), locals.map((type) => [1, type]), body, 0x0b])),
    ]),
  );
}
