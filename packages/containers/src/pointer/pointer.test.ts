import { Pointer, struct } from '@orrery/containers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coded, seeded, steps, typedValues } from '../../test/support.js';

it('checks bounds, alignment and overlap as a scan of every live pointer would', () => {
  const sizes = { u8: 1, u16: 2, f32: 4, f64: 8 };
  const types = fc.constantFrom(...Object.keys(sizes));
  const property = fc.property(steps(['readonly', 'writable', 'release', 'add', 'cast'], types), (all) => {
    // Buffer addresses 58 to 73, which cross a page of the overlap table.
    const source = new Uint8Array(new ArrayBuffer(128), 58, 16);
    let live = [];
    for (const { op, a, b, value } of all) {
      const fresh = op === 'readonly' || op === 'writable';
      const from = live[a % live.length];
      if (!fresh && !from) continue;
      if (op === 'release') {
        from.release();
        live = live.filter((other) => other !== from);
        continue;
      }
      const type = op === 'add' ? from.type : value;
      const size = sizes[type];
      const writable = fresh ? op === 'writable' : from.writable;
      const at = fresh ? a + b - 2 : from.byteOffset + (op === 'add' ? ((b % 5) - 2) * size : 0);
      const others = live.filter((other) => !(op === 'cast' && writable && other === from));
      const clash = others.some(
        (other) =>
          (writable || other.writable) &&
          at < other.byteOffset + sizes[other.type] &&
          other.byteOffset < at + size,
      );
      const make = () =>
        fresh ? Pointer[op](type, source, at) : from[op](op === 'add' ? (b % 5) - 2 : type);
      if (at < 0 || at + size > 16) expect(make).toThrow(coded('OUT_OF_BOUNDS'));
      else if ((58 + at) % size) expect(make).toThrow(coded('MISALIGNED'));
      else if (clash) expect(make).toThrow(coded('OVERLAPPING_POINTERS'));
      else {
        live = [...others, make()];
        expect(live.at(-1)).toMatchObject({ type, writable, byteOffset: at });
      }
      if (from) expect(from.isDangling).toBe(!live.includes(from));
    }
  });
  fc.assert(property, seeded);
});

it('reads back what it wrote, for plain types only', () => {
  const property = fc.property(typedValues, ({ type, value, byReference }) => {
    const make = () => Pointer.writable(type, new SharedArrayBuffer(32), 8);
    if (byReference) return void expect(make).toThrow(coded('NOT_PLAIN'));
    const pointer = make();
    pointer.write(value);
    expect(pointer.read()).toEqual(value);
  });
  fc.assert(property, seeded);
});

it('steps, casts and compares over the memory of a typed array', () => {
  const floats = Float32Array.of(0, 1, 2, 3).subarray(1);
  const first = Pointer.readonly('f32', floats);
  const last = first.add(2);
  expect([first.read(), last.read(), last.sub(1).read(), first.cast('u32').read()]).toEqual([
    1, 3, 2, 0x3f800000,
  ]);
  expect(first.cast(struct('Pair', { a: 'f32', b: 'f32' })).read()).toEqual({ a: 1, b: 2 });
  const same = Pointer.readonly('u8', floats.buffer, 4);
  expect([first.compare(last), last.compare(first), first.compare(same)]).toEqual([-8, 8, 0]);
  const foreign = Pointer.readonly('u8', new ArrayBuffer(8), 4);
  expect([same, last, foreign].map((other) => first.equals(other))).toEqual([true, false, false]);
  expect(() => first.compare(foreign)).toThrow(coded('BAD_ARGUMENT'));
  expect(() => first.sub(1)).toThrow(coded('OUT_OF_BOUNDS'));
  expect(() => first.add(0.5)).toThrow(coded('BAD_ARGUMENT'));
});

it('refuses a write that is read-only or out of range, and a bad source', () => {
  const bytes = Uint8Array.of(1, 2);
  expect(() => Pointer.readonly('u8', bytes).write(0)).toThrow(coded('NOT_WRITABLE'));
  expect(() => Pointer.writable('u8', bytes, 1).write(256)).toThrow(coded('WRONG_VALUE'));
  expect([...bytes]).toEqual([1, 2]);
  expect(() => Pointer.readonly('u8', [1])).toThrow(coded('BAD_ARGUMENT'));
  expect(() => Pointer.readonly('u8', bytes, Number.NaN)).toThrow(coded('BAD_ARGUMENT'));
});

it('sees an overlap through two views of a buffer, unless checks are off', () => {
  const buffer = new ArrayBuffer(8);
  const writer = Pointer.writable('u32', new Uint32Array(buffer, 4));
  expect(() => Pointer.readonly('u8', new DataView(buffer), 7)).toThrow(coded('OVERLAPPING_POINTERS'));
  const unchecked = Pointer.writable('u32', buffer, 0, { checks: false });
  unchecked.add(1).write(5);
  expect(writer.read()).toBe(5);
  expect(() => unchecked.add(2)).toThrow(coded('OUT_OF_BOUNDS'));
});

it('dangles when made so, when released, and when its buffer is detached', () => {
  const released = Pointer.writable('u8', new ArrayBuffer(1));
  released[Symbol.dispose]();
  expect(released.release()).toBe(false);
  const buffer = new ArrayBuffer(1);
  const detached = Pointer.writable('u8', buffer);
  structuredClone(buffer, { transfer: [buffer] });
  for (const pointer of [Pointer.dangling('u8'), released, detached]) {
    expect([pointer.isDangling, pointer.equals(pointer)]).toEqual([true, false]);
    for (const use of [
      () => pointer.read(),
      () => pointer.write(1),
      () => pointer.add(0),
      () => pointer.cast('i8'),
    ]) {
      expect(use).toThrow(coded('DANGLING_POINTER'));
    }
  }
});
