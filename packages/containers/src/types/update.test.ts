import { AnyBox, ChunkVec, PackedVec, Pointer, struct, UniVec } from '@orrery/containers';
import { describe, expect, it } from 'vitest';
import { coded, Padded, tracked } from '../../test/support.js';

/** Each container, holding one struct, as its `update` and its way to read that struct. */
const holders = {
  AnyBox(type, value) {
    const box = AnyBox.of(type, value);
    return [(update) => box.update(type, update), () => box.get(type)];
  },
  UniVec(type, value) {
    const vec = UniVec.from(type, [value]);
    return [(update) => vec.update(type, 0, update), () => vec.get(type, 0)];
  },
  ChunkVec(type, value) {
    const vec = new ChunkVec(type);
    vec.push(value);
    return [(update) => vec.update(0, update), () => vec.get(0)];
  },
  PackedVec(type, value) {
    const vec = new PackedVec();
    vec.push('u8', 1);
    vec.push(type, value);
    return [(update) => vec.update(type, 1, update), () => vec.get(type, 1)];
  },
  Pointer(type, value) {
    const pointer = Pointer.writable(type, new ArrayBuffer(64), 8);
    pointer.write(value);
    return [(update) => pointer.update(update), () => pointer.read()];
  },
};

describe.each(Object.entries(holders))('update of %s', (name, hold) => {
  const start = { flag: true, x: 1.5, n: 7 };

  it.each([
    ['fields', { n: 8, x: undefined }],
    ['a function that edits', (value) => value.n++],
    ['a function that returns fields', ({ n }) => ({ n: n + 1 })],
  ])('takes %s', (_, change) => {
    const [update, read] = hold(Padded, start);
    update(change);
    expect(read()).toEqual({ ...start, n: 8 });
  });

  it.each([
    [{ x: 2, n: 0.5 }, 'WRONG_VALUE'],
    [{ x: 2, toString: 1 }, 'UNKNOWN_FIELD'],
    [(value) => (value.m = 1), 'UNKNOWN_FIELD'],
    [(value) => Promise.reject(value.x++), 'BAD_ARGUMENT'],
    [Promise.resolve({ x: 2 }), 'BAD_ARGUMENT'],
    [undefined, 'BAD_ARGUMENT'],
  ])('refuses %s, and changes nothing', (change, code) => {
    const [update, read] = hold(Padded, start);
    expect(() => update(change)).toThrow(coded(code));
    expect(read()).toEqual(start);
  });

  it.skipIf(name === 'Pointer')('drops only the reference that it replaces', () => {
    const { Handle, dropped } = tracked();
    const Owner = struct('Owner', { a: Handle, b: Handle }, { drop: () => dropped.push('owner') });
    const [update, read] = hold(Owner, { a: { id: 1 }, b: { id: 2 } });
    update(({ a, b }) => ({ a: b, b: a }));
    update((owner) => (owner.a = { id: 3 }));
    expect([read(), dropped]).toEqual([{ a: { id: 3 }, b: { id: 1 } }, [2]]);
  });
});

it('refuses a type that is no struct, and a struct that its own update removed', () => {
  expect(() => UniVec.from('f32', [1]).update('f32', 0, {})).toThrow(coded('BAD_ARGUMENT'));
  const vec = UniVec.from(Padded, [{ flag: true, x: 1, n: 1 }]);
  expect(() => vec.update(Padded, 0, () => vec.clear())).toThrow(coded('BAD_INDEX'));
});

it('drops once an object that two fields of a struct hold', () => {
  const { Handle, dropped } = tracked();
  const shared = { id: 1 };
  AnyBox.of(struct('Pair', { a: Handle, b: Handle }), { a: shared, b: shared }).clear();
  expect(dropped).toEqual([1]);
});
