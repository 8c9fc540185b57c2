import { key, TypeMap } from '@orrery/containers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coded, seeded, steps } from '../../test/support.js';

class Clock {
  ticks = 0;
  static clone(clock) {
    return Object.assign(new Clock(), clock);
  }
}
const Score = key('Score', () => 10, { clone: (n) => n, is: (value) => typeof value === 'number' });
const Name = key('Name');

it('behaves like a list of pairs, with falsy values like any other', () => {
  const keys = [key('k'), key('k'), key('k'), key('k')];
  const ops = ['set', 'replace', 'delete', 'take', 'getOrInsert', 'require', 'clear'];
  const values = fc.constantFrom(undefined, null, 0, false, '', 1);
  const property = fc.property(steps(ops, values), (all) => {
    const map = new TypeMap();
    let model = [];
    for (const { op, a, value } of all) {
      const k = keys[a % 4];
      const pair = model.find(([other]) => other === k);
      if (op === 'require' && !pair) {
        expect(() => map.require(k)).toThrow(coded('MISSING_VALUE'));
        continue;
      }
      const results = { set: map, delete: !!pair, getOrInsert: pair ? pair[1] : value, clear: undefined };
      expect(map[op](k, value)).toBe(op in results ? results[op] : pair?.[1]);
      if (op === 'clear') model = [];
      else if (op === 'delete' || op === 'take') model = model.filter((other) => other !== pair);
      else if (!pair) model.push([k, value]);
      else if (op === 'set' || op === 'replace') pair[1] = value;
      expect([...map.keys()].map((each) => keys.indexOf(each))).toEqual(
        model.map(([each]) => keys.indexOf(each)),
      );
      expect([...map.values()]).toEqual(model.map(([, each]) => each));
      expect([map.size, map.has(k)]).toEqual([model.length, model.some(([other]) => other === k)]);
    }
  });
  fc.assert(property, seeded);
});

it('refuses a value of the wrong type, names both types and keeps the old value', () => {
  const clock = new Clock();
  const map = new TypeMap().set(Clock, clock).set(Score, 1);
  expect(() => map.set(Clock, new Date())).toThrow('The type "Clock" cannot hold an instance of Date.');
  expect(() => map.replace(Score, '2')).toThrow(coded('WRONG_VALUE'));
  expect(() => map.update(Score, String)).toThrow(coded('WRONG_VALUE'));
  expect([...map.values()]).toEqual([clock, 1]);
});

it.each(['get', 'require', 'has', 'set', 'delete', 'take', 'getOrCreate', 'update'])(
  '%s refuses a name or undefined as a key',
  (method) => {
    expect(() => new TypeMap()[method]('Score')).toThrow(coded('NOT_A_KEY'));
    expect(() => new TypeMap()[method](undefined)).toThrow(coded('NOT_A_KEY'));
  },
);

it('creates a value once, from a function, a default or a class', () => {
  const map = new TypeMap();
  expect([map.getOrCreate(Name, () => 'a'), map.getOrCreate(Name, () => 'b')]).toEqual(['a', 'a']);
  expect(map.getOrCreate(Score)).toBe(10);
  expect(map.getOrCreate(Clock)).toBe(map.require(Clock));
  expect(() => map.getOrCreate(key('Bare'))).toThrow('The key "Bare" has no value.');
});

it('updates a value, starting from the default', () => {
  const map = new TypeMap();
  expect([map.update(Score, (n) => n + 1), map.update(Score, (n) => n * 2)]).toEqual([11, 22]);
  expect(() => map.update(Name, (name) => name)).toThrow(coded('MISSING_VALUE'));
});

it('extends with everything or nothing', () => {
  const map = new TypeMap().set(Score, 1).extend(new TypeMap().set(Score, 2).set(Name, 'a'));
  const entries = [
    [Name, 'b'],
    [Score, 'c'],
  ];
  expect(() => map.extend(entries)).toThrow(coded('WRONG_VALUE'));
  expect([...map.values()]).toEqual([2, 'a']);
});

it("clones through each key's function, and names a key that has none", () => {
  const map = new TypeMap().set(Score, 1).set(Clock, new Clock());
  const copy = map.clone();
  map.require(Clock).ticks++;
  expect([copy.get(Score), copy.require(Clock).ticks]).toEqual([1, 0]);
  expect(() => map.set(Name, 'a').clone()).toThrow('"Name" has no clone function.');
});

it('gives a live view that cannot write', () => {
  const map = new TypeMap();
  const view = map.asReadonly();
  map.set(Score, 3);
  expect([view.size, view.has(Score), view.get(Score), view.require(Score)]).toEqual([1, true, 3, 3]);
  expect([[...view], [...view.keys()], [...view.values()]]).toEqual([[[Score, 3]], [Score], [3]]);
  expect(view.clone().get(Score)).toBe(3);
  expect(view.set).toBeUndefined();
});
