import { PackedVec, ref } from '@orrery/containers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coded, Labelled, Padded, seeded, steps, tracked, typedValues } from '../../test/support.js';

function packed(items) {
  const vec = new PackedVec();
  for (const { type, value } of items) vec.push(type, value);
  return vec;
}
const one = (type, value) => packed([{ type, value }]);

it('behaves like an array of typed values', () => {
  const ops = ['push', 'push', 'push', 'pop', 'set', 'append', 'truncate', 'reserve'];
  const property = fc.property(steps(ops, typedValues), (all) => {
    const vec = new PackedVec();
    const model = [];
    for (const { op, a, b, value: item } of all) {
      if (op === 'push') expect(vec.push(item.type, item.value)).toBe(model.push(item));
      else if (op === 'pop') expect(vec.pop(model.at(-1)?.type ?? 'u8')).toEqual(model.pop()?.value);
      else if (op === 'set') {
        const index = b % 2 ? model.findIndex(({ type }) => type === item.type) : a;
        const set = () => vec.set(item.type, index, item.value);
        if (model[index]?.type === item.type) {
          set();
          model[index] = item;
        } else expect(set).toThrow(coded(model[index] ? 'WRONG_TYPE' : 'BAD_INDEX'));
      } else if (op === 'append') {
        const other = packed([item, ...model.slice(0, 2)]);
        vec.append(other);
        model.push(item, ...model.slice(0, 2));
        expect(other.length).toBe(0);
      } else if (op === 'truncate') {
        vec.truncate(a);
        model.splice(a);
      } else {
        vec.reserve(a, b);
        expect(vec.capacity).toBeGreaterThanOrEqual(vec.length + a);
        expect(vec.byteCapacity).toBeGreaterThanOrEqual(vec.byteLength + b);
      }
      expect([vec.length, vec.byteLength]).toEqual([
        model.length,
        model.reduce((sum, { size }) => sum + size, 0),
      ]);
      expect(model.map(({ type }, index) => vec.get(type, index))).toEqual(model.map(({ value }) => value));
    }
    const reader = vec.reader();
    for (const { type, value } of model) {
      expect([reader.peekType(), reader.next(type), vec.includes(type, value)]).toEqual([type, value, true]);
    }
    expect([reader.remaining, vec.equals(packed(model))]).toEqual([0, true]);
  });
  fc.assert(property, seeded);
});

it('packs with no gaps, and tells its ends', () => {
  const vec = one('u8', 1);
  vec.push('u32', 0x05040302);
  expect([...vec.bytes()]).toEqual([1, 2, 3, 4, 5]);
  expect([vec.first('u8'), vec.last('u32')]).toEqual([1, 0x05040302]);
  expect([vec.peekType(), vec.peekType(0), vec.peekType(2)]).toEqual(['u32', 'u8', undefined]);
  vec.clear();
  expect([vec.first('u8'), vec.last('u8'), vec.peekType()]).toEqual([undefined, undefined, undefined]);
});

it('is unchanged by a wrong type, a wrong value or too much room', () => {
  const vec = one('u8', 1);
  expect(() => vec.pop('f32')).toThrow('holds "u8", but was accessed as "f32"');
  expect(() => vec.push(Padded, { flag: true, x: 1 })).toThrow(coded('WRONG_VALUE'));
  expect(() => vec.set('u8', 0, 256)).toThrow(coded('WRONG_VALUE'));
  expect(() => vec.reserve(1, 2 ** 31)).toThrow(coded('TOO_LARGE'));
  expect(() => vec.append(vec)).toThrow(coded('BAD_ARGUMENT'));
  expect(vec.equals(one('u8', 1))).toBe(true);
});

it('finds a value only as its own type, and as that type stores it', () => {
  const vec = one('f32', 0.1);
  vec.push('u8', 0);
  vec.push(Labelled, { label: 'a', x: 1 });
  expect([vec.includes('f32', 0.1), vec.includes(Labelled, { label: 'a', x: 1 })]).toEqual([true, true]);
  const absent = [
    vec.includes('i8', 0),
    vec.includes('u8', 256),
    vec.includes(Labelled, { label: 'b', x: 1 }),
  ];
  expect(absent).toEqual([false, false, false]);
});

it('differs in types, bytes, strings or references, but not in what was there before', () => {
  const Thing = ref();
  const pairs = [
    [one('u8', 1), one('i8', 1)],
    [one('f64', 0), one('f64', -0)],
    [one('string', 'a'), one('string', 'b')],
    [one(Thing, {}), one(Thing, {})],
    [one('u8', 0), new PackedVec()],
  ];
  expect(pairs.filter(([a, b]) => a.equals(b))).toEqual([]);
  const used = packed(Array(4).fill({ type: 'i64', value: -1n }));
  const items = [
    { type: Padded, value: { flag: true, x: 1, n: 1 } },
    { type: 'string', value: 'a' },
  ];
  used.clear();
  used.append(packed(items));
  expect(used.equals(packed(items))).toBe(true);
});

it('has a reader that stays put on a wrong type and sees later pushes', () => {
  const vec = one('u8', 1);
  const reader = vec.reader();
  expect(() => reader.next('i8')).toThrow(coded('WRONG_TYPE'));
  expect([reader.skip(), reader.skip(), reader.peekType()]).toEqual([true, false, undefined]);
  expect(() => reader.next('u8')).toThrow(coded('EMPTY'));
  vec.push('string', 'late');
  expect(reader.next('string')).toBe('late');
  vec.clear();
  expect(reader.remaining).toBe(0);
});

it('drops what it discards, and not what it hands out or moves', () => {
  const { Handle, dropped } = tracked();
  const source = packed([1, 2, 3].map((id) => ({ type: Handle, value: { id } })));
  const vec = one('u8', 0);
  vec.append(source);
  source.clear();
  vec.pop(Handle);
  vec.set(Handle, 1, { id: 4 });
  vec[Symbol.dispose]();
  expect(dropped).toEqual([1, 4, 2]);
});
