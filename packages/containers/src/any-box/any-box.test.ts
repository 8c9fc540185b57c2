import { AnyBox, struct } from '@orrery/containers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coded, seeded, steps, tracked, typedValues } from '../../test/support.js';

it('behaves like a variable that remembers its type', () => {
  const property = fc.property(steps(['set', 'get', 'take', 'clear'], typedValues), (all) => {
    const box = new AnyBox();
    let held;
    for (const { op, a, value: given } of all) {
      const { type } = a % 2 && held && op !== 'set' ? held : given;
      if (op === 'clear') {
        box.clear();
        held = undefined;
      } else if (op === 'set' && (!held || held.type === type)) {
        box.set(type, given.value);
        held = given;
      } else if (held?.type === type) {
        expect(box.tryGet(type)).toEqual(held.value);
        expect(box[op === 'take' && a > 6 ? 'tryTake' : op](type)).toEqual(held.value);
        if (op === 'take') held = undefined;
      } else {
        expect(() => box[op](type, given.value)).toThrow(coded(held ? 'WRONG_TYPE' : 'EMPTY'));
        expect([box.tryGet(type), box.tryTake(type), box.holds(type)]).toEqual([undefined, undefined, false]);
      }
      expect([box.isEmpty, box.type, box.byteSize]).toEqual([!held, held?.type, held?.size ?? 0]);
    }
  });
  fc.assert(property, seeded);
});

it('goes to bytes and back for plain types only', () => {
  const property = fc.property(typedValues, ({ type, value, size, byReference }) => {
    const box = AnyBox.of(type, value);
    if (byReference) {
      expect(() => box.toBytes()).toThrow(coded('NOT_PLAIN'));
      expect(() => AnyBox.fromBytes(type, new Uint8Array(size))).toThrow(coded('NOT_PLAIN'));
    } else {
      const unaligned = Uint8Array.of(9, ...box.toBytes()).subarray(1);
      expect(AnyBox.fromBytes(type, unaligned).get(type)).toEqual(value);
    }
  });
  fc.assert(property, seeded);
});

it('writes little-endian bytes with zeros between fields, and wants exactly as many back', () => {
  const Header = struct('Header', { tag: 'u8', size: 'u16' });
  expect([...AnyBox.of(Header, { tag: 7, size: 0x0102 }).toBytes()]).toEqual([7, 0, 2, 1]);
  expect(() => AnyBox.fromBytes(Header, new Uint8Array(5))).toThrow(coded('BAD_ARGUMENT'));
  expect(() => AnyBox.fromBytes('u8', [1])).toThrow(coded('BAD_ARGUMENT'));
});

it('names both types, also two of one name', () => {
  expect(() => AnyBox.of('f32', 1).get('i32')).toThrow('holds "f32", but was accessed as "i32"');
  expect(() => AnyBox.of(struct('A', {}), {}).get(struct('A', {}))).toThrow('another type of the same name');
});

it('stays empty after a refused value, and stores a number as its type would', () => {
  const box = new AnyBox();
  expect(() => box.set('u8', 256)).toThrow(coded('WRONG_VALUE'));
  expect(box.typeName).toBeUndefined();
  expect([box.set('f32', 0.1).get('f32'), AnyBox.of('i32', -0).get('i32')]).toEqual([Math.fround(0.1), 0]);
});

it('drops what it discards, and not what it hands out or keeps', () => {
  const { Handle, dropped } = tracked();
  const box = AnyBox.of(Handle, { id: 1 }).set(Handle, { id: 2 });
  box.set(Handle, box.get(Handle)).take(Handle);
  box.set(Handle, { id: 3 })[Symbol.dispose]();
  box.clear();
  expect(dropped).toEqual([1, 3]);
});
