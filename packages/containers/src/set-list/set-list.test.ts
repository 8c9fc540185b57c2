import { SetList } from '@orrery/containers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coded, isCollected, seeded, steps } from '../../test/support.js';

const listOf = (keys) => new SetList([...keys].map((key) => [key, key.toUpperCase()]));

/** Keeps deleted entries as tombstones, so that a loop's place is simply the last node it yielded. */
class Model {
  nodes = [];
  find = (key) => this.nodes.find((node) => node.live && node.key === key);
  entries = () => this.nodes.filter((node) => node.live).map((node) => [node.key, node.value]);
  after = (last) => this.nodes.slice(this.nodes.indexOf(last) + 1).find((node) => node.live);

  insert(index, key, value) {
    if (this.find(key)) return false;
    this.nodes.splice(index, 0, { key, value, live: true });
    return true;
  }
}

it('matches a naive list, and so do loops that run while it is edited', () => {
  const ops = [
    'pushBack',
    'pushFront',
    'insertAfter',
    'insertBefore',
    'set',
    'delete',
    'delete',
    'step',
    'step',
  ];
  const property = fc.property(steps(ops, fc.nat()), (all) => {
    const list = new SetList();
    const model = new Model();
    const loops = [];
    for (const { op, a, b, value } of all) {
      const [key, anchor] = [a % 7, model.find(b % 7)];
      const node = model.find(key);
      if (op === 'step') {
        loops[a % 2] ??= { iterator: list.keys() };
        const loop = loops[a % 2];
        loop.last = model.after(loop.last);
        expect(loop.iterator.next()).toEqual({ done: !loop.last, value: loop.last?.key });
        if (!loop.last) loops[a % 2] = undefined;
      } else if (op === 'delete') {
        expect(list.delete(key)).toBe(!!node);
        if (node) node.live = false;
      } else if (op === 'set') {
        list.set(key, value);
        if (!model.insert(model.nodes.length, key, value)) node.value = value;
      } else if (op.startsWith('push')) {
        expect(list[op](key, value)).toBe(
          model.insert(op === 'pushBack' ? model.nodes.length : 0, key, value),
        );
      } else if (anchor) {
        const index = model.nodes.indexOf(anchor) + (op === 'insertAfter' ? 1 : 0);
        expect(list[op](anchor.key, key, value)).toBe(model.insert(index, key, value));
      } else expect(() => list[op](b % 7, key, value)).toThrow(coded('MISSING_ENTRY'));
      const entries = model.entries();
      expect([list.toArray(), list.size, list.front, list.back]).toEqual([
        entries,
        entries.length,
        entries[0],
        entries.at(-1),
      ]);
      expect([list.has(key), list.get(key)]).toEqual([!!model.find(key), model.find(key)?.value]);
    }
  });
  fc.assert(property, { ...seeded, numRuns: 400 });
});

it('serves as a work queue, and ends a loop that moves entries to the front', () => {
  const queue = new SetList([[1]]);
  const seen = [];
  for (const n of queue.keys()) {
    queue.delete(n);
    if (seen.push(n) < 3) queue.pushBack(n + 1);
  }
  expect(seen).toEqual([1, 2, 3]);
  const list = listOf('abc');
  for (const [key, value] of list) {
    list.delete(key);
    list.pushFront(key, value);
  }
  expect([...list.values()]).toEqual(['C', 'B', 'A']);
});

it('goes on with new entries after a clear in mid-loop', () => {
  const list = listOf('abc');
  const keys = list.keys();
  keys.next();
  list.clear();
  list.pushBack('z');
  expect([...keys]).toEqual(['z']);
});

it('keeps a position through other edits, and never revives it', () => {
  const list = listOf('abc');
  const b = list.positionOf('b');
  list.delete('a');
  list.pushFront('z', 'Z');
  expect(list.positionOf('b')).toBe(b);
  expect([list.at(b), [...list.keys(b)], [...list.values(b)]]).toEqual([
    ['b', 'B'],
    ['b', 'c'],
    ['B', 'C'],
  ]);
  const copy = list.clone();
  copy.positionOf('b');
  expect(copy.at(b)).toBeUndefined();
  list.delete('b');
  list.pushBack('b', 'again');
  expect(list.positionOf('b')).not.toBe(b);
  expect([list.at(b), list.positionOf('q')]).toEqual([undefined, undefined]);
  expect(() => list.entries(b)).toThrow(coded('MISSING_ENTRY'));
});

it('keeps the first of duplicate entries, and clones apart', () => {
  const list = new SetList([...listOf('ab'), ['a', 'late']]);
  const copy = list.clone();
  list.delete('a');
  expect([...copy.values()]).toEqual(['A', 'B']);
});

it('lets go of a deleted value, even while a loop is open', async () => {
  const list = new SetList([['a', {}]]);
  const weak = new WeakRef(list.get('a'));
  const keys = list.keys();
  keys.next();
  list.delete('a');
  expect(await isCollected(weak)).toBe(true);
  expect(keys.next().done).toBe(true);
});

it.each([[['ab']], [{ a: 1 }]])('refuses the entries %j', (entries) => {
  expect(() => new SetList(entries)).toThrow(
    expect.objectContaining({ code: 'ORRERY_CONTAINERS_BAD_ARGUMENT' }),
  );
});
