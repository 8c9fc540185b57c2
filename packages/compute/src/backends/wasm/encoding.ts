/** Bytes of a module, nested as they were put together. */
export type Code = number | readonly Code[];

/** The pages of 64 KiB in the largest memory. */
export const MAX_PAGES = 65_536;

/** The types of locals. */
export const I32 = 0x7f;
export const V128 = 0x7b;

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
  mul: (a: Code, b: Code): Code => [a, b, 0x6c],
  greater: (a: Code, b: Code): Code => [a, b, 0x4a],
  differs: (a: Code, b: Code): Code => [a, b, 0x47],
  load: (address: Code, offset: number): Code => [address, 0x28, 2, unsigned(offset)],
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
 * A module that imports the shared memory `env.memory` and exports `run`, a function of three i32.
 * `locals` has the type of each further local.
 */
export function encodeModule(locals: readonly number[], body: Code): Uint8Array<ArrayBuffer> {
  const section = (id: number, entry: Code): Code => [id, sized([1, entry])];
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [0x60, 3, I32, I32, I32, 0]),
      section(2, [text('env'), text('memory'), 0x02, 0x03, 1, unsigned(MAX_PAGES)]),
      section(3, 0),
      section(7, [text('run'), 0x00, 0]),
      section(10, sized([unsigned(locals.length), locals.map((type) => [1, type]), body, 0x0b])),
    ]),
  );
}
