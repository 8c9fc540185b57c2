import { heapAllocator, ref, struct } from '@orrery/containers';
import fc from 'fast-check';
import { expect } from 'vitest';

export const seeded = { seed: 3, numRuns: 150 };

export const coded = (what) => expect.objectContaining({ code: `ORRERY_CONTAINERS_${what}` });

export const Padded = struct('Padded', { flag: 'bool', x: 'f64', n: 'i16' });
export const Labelled = struct('Labelled', { label: 'string', x: 'f32' });
export const Marker = struct('Marker', {});

const plain = (fields) => fc.record(fields, { noNullPrototype: true });
const int = (min, max) => fc.integer({ min, max });

/** Every kind of element type, its size, and values that it stores unchanged. */
export const samples = [
  { type: 'f32', size: 4, values: fc.float() },
  { type: 'f64', size: 8, values: fc.double() },
  { type: 'i8', size: 1, values: int(-128, 127) },
  { type: 'u8', size: 1, values: int(0, 255) },
  { type: 'i16', size: 2, values: int(-32768, 32767) },
  { type: 'u16', size: 2, values: int(0, 65535) },
  { type: 'i32', size: 4, values: fc.integer() },
  { type: 'u32', size: 4, values: int(0, 2 ** 32 - 1) },
  { type: 'i64', size: 8, values: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n) },
  { type: 'u64', size: 8, values: fc.bigInt(0n, 2n ** 64n - 1n) },
  { type: 'bool', size: 1, values: fc.boolean() },
  { type: Padded, size: 24, values: plain({ flag: fc.boolean(), x: fc.double(), n: int(-9, 9) }) },
  { type: Marker, size: 0, values: plain({}) },
  { type: 'string', size: 8, byReference: true, values: fc.string() },
  { type: Labelled, size: 16, byReference: true, values: plain({ label: fc.string(), x: fc.float() }) },
  { type: ref('Thing'), size: 8, byReference: true, values: plain({ id: fc.nat() }) },
  { type: Date, size: 8, byReference: true, values: fc.date() },
];

/** A type with one of its values. */
export const typedValues = fc.oneof(
  ...samples.map((sample) => sample.values.map((value) => ({ ...sample, value }))),
);

/** A list of named operations, each with two small numbers and a value. */
export const steps = (names, values) =>
  fc.array(fc.record({ op: fc.constantFrom(...names), a: fc.nat(12), b: fc.nat(12), value: values }), {
    maxLength: 60,
    size: 'max',
  });

/** A reference type that records the ids it drops. */
export function tracked(options) {
  const dropped = [];
  return { dropped, Handle: ref('Handle', { drop: ({ id }) => dropped.push(id), ...options }) };
}

/** An allocator that knows what is out, places arrays at an offset, and fails past a limit. */
export function countingAllocator(limit = Number.POSITIVE_INFINITY) {
  const out = new Set();
  return {
    out,
    allocate(type, length) {
      if (out.size >= limit) throw new RangeError('full');
      const { buffer } = heapAllocator.allocate(Uint8Array, 32 + length * type.BYTES_PER_ELEMENT);
      const array = new type(buffer, 16, length);
      out.add(array);
      return array;
    },
    free: (array) => expect(out.delete(array)).toBe(true),
  };
}

/** Whether the garbage collector can free the target. */
export async function isCollected(weak) {
  await new Promise((resolve) => setTimeout(resolve));
  gc();
  return weak.deref() === undefined;
}
