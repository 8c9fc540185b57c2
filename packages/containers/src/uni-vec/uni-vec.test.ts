import { UniVec } from '@orrery/containers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coded, samples, seeded, steps, tracked } from '../../test/support.js';

const ops = [
  'push',
  'push',
  'insert',
  'insert',
  'remove',
  'replace',
  'get',
  'setLast',
  'pop',
  'popBox',
  'dropLast',
  'reserve',
];
const tryForm = (op) => `try${op[0].toUpperCase()}${op.slice(1)}`;

it.each(samples)('behaves like an array of $type', ({ type, values }) => {
  const property = fc.property(steps(ops, values), (all) => {
    const vec = new UniVec().ensure(type);
    const model = [];
    for (const { op, a, b, value } of all) {
      const tries = b % 2 === 1;
      const call = (...args) => vec[tries ? tryForm(op) : op](type, ...args);
      const indexed = ['insert', 'remove', 'replace', 'get'].includes(op);
      if (indexed && a >= model.length + (op === 'insert' ? 1 : 0)) {
        if (tries) expect(call(a, value)).toBeFalsy();
        else expect(() => call(a, value)).toThrow(coded('BAD_INDEX'));
      } else if (op === 'push' || op === 'insert') {
        model.splice(indexed ? a : model.length, 0, value);
        expect(indexed ? call(a, value) : call(value)).toBe(tries || model.length);
      } else if (op === 'remove') expect(call(a)).toEqual(model.splice(a, 1)[0]);
      else if (op === 'replace') expect(call(a, value)).toEqual(model.splice(a, 1, value)[0]);
      else if (op === 'get') expect(call(a)).toEqual(model[a]);
      else if (op === 'pop') expect(call()).toEqual(model.pop());
      else if (op === 'popBox') expect(vec.popBox()?.get(type)).toEqual(model.pop());
      else if (op === 'dropLast') expect(vec.dropLast()).toBe(model.pop() !== undefined);
      else if (op === 'reserve') {
        vec.reserve(a);
        expect(vec.capacity).toBeGreaterThanOrEqual(model.length + a);
      } else if (model.length) {
        call(value);
        model[model.length - 1] = value;
      } else if (tries) expect(call(value)).toBe(false);
      else expect(() => call(value)).toThrow(coded('EMPTY'));
      expect([...vec.values(type)]).toEqual(model);
    }
  });
  fc.assert(property, { ...seeded, numRuns: 25 });
});

it.each([
  ['ensure'],
  ['push', 1],
  ['insert', 0, 1],
  ['get', 0],
  ['replace', 0, 1],
  ['setLast', 1],
  ['remove', 0],
  ['pop'],
  ['view'],
  ['take'],
])('%s refuses another type, and so does its try form', (op, ...args) => {
  const vec = UniVec.from('u8', [7]);
  expect(() => vec[op]('i32', ...args)).toThrow('holds "u8", but was accessed as "i32"');
  expect(vec[tryForm(op)]('i32', ...args)).toBeFalsy();
  expect([...vec.view('u8')]).toEqual([7]);
});

it.each([['push'], ['insert', 0], ['replace', 0], ['setLast']])(
  '%s refuses a number out of range',
  (op, ...args) => {
    const vec = UniVec.from('u8', [7]);
    expect(() => vec[op]('u8', ...args, 256)).toThrow(coded('WRONG_VALUE'));
    expect(vec[tryForm(op)]('u8', ...args, 256)).toBeFalsy();
    expect([...vec.view('u8')]).toEqual([7]);
  },
);

it('takes its type from the first push that succeeds, with the room reserved before', () => {
  const vec = new UniVec();
  vec.reserve(100);
  expect(() => vec.push('u8', -1)).toThrow(coded('WRONG_VALUE'));
  expect(() => vec.insert('u8', 1, 1)).toThrow(coded('BAD_INDEX'));
  expect([vec.type, vec.pop('u8'), vec.tryView('u8')]).toEqual([undefined, undefined, undefined]);
  vec.push('f64', 1);
  vec.clear();
  expect([vec.typeName, vec.capacity, vec.length]).toEqual(['f64', 100, 0]);
});

it('shows its storage without a copy, and is free for another type once that is taken', () => {
  const source = Float32Array.of(1, 2);
  const vec = UniVec.from('f32', source);
  const view = vec.view('f32');
  view[0] = 5;
  expect([vec.get('f32', 0), source[0]]).toEqual([5, 1]);
  expect(vec.take('f32').buffer).toBe(view.buffer);
  expect([vec.type, vec.length, vec.capacity]).toEqual([undefined, 0, 0]);
  expect(vec.tryEnsure('string')).toBe(true);
  vec.push('string', 'a');
  expect([vec.tryTake('string'), [...view]]).toEqual([['a'], [5, 2]]);
});

it('checks the values of a typed array of another kind', () => {
  expect(() => UniVec.from('u8', Int32Array.of(300))).toThrow(coded('WRONG_VALUE'));
  expect(() => UniVec.from('u8', 3)).toThrow(coded('BAD_ARGUMENT'));
});

it('refuses room past its limit at once', () => {
  expect(() => new UniVec().reserve(2 ** 31)).toThrow(coded('TOO_LARGE'));
  expect(() => new UniVec().ensure('f64').reserve(2 ** 28)).toThrow(coded('TOO_LARGE'));
  expect(() => new UniVec().reserve(-1)).toThrow(coded('BAD_ARGUMENT'));
});

it('drops what it discards, and not what it hands out', () => {
  const { Handle, dropped } = tracked();
  const vec = UniVec.from(
    Handle,
    [1, 2, 3, 4, 5, 6].map((id) => ({ id })),
  );
  vec.pop(Handle);
  vec.popBox();
  vec.dropLast();
  vec.setLast(Handle, { id: 7 });
  vec.replace(Handle, 0, { id: 8 });
  vec.remove(Handle, 1);
  vec[Symbol.dispose]();
  vec.push(Handle, { id: 9 });
  vec.take(Handle);
  expect(dropped).toEqual([4, 3, 8, 7]);
});
