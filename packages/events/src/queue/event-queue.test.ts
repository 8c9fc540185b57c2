import { EventQueue } from '@orrery/events';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { badArgument, isCollected, seeded } from '../../test/support.js';

it('matches a naive model with an inbox for each reader', () => {
  const op = fc.constantFrom(
    'send',
    'send',
    'update',
    'update',
    'idle',
    'reader',
    'read',
    'first',
    'skip',
    'clear',
  );
  const script = fc.array(fc.tuple(op, fc.nat(40)), { maxLength: 50, size: 'max' });
  const property = fc.property(script, fc.constantFrom(undefined, 1, 5, 33), (steps, capacity) => {
    const queue = new EventQueue({ capacity });
    const readers = [];
    let [held, sent, frame] = [[], 0, 0];
    const keep = (kept) => {
      held = kept;
      for (const each of readers) {
        const inbox = each.inbox.filter((item) => held.includes(item));
        each.missed += each.inbox.length - inbox.length;
        each.inbox = inbox;
      }
    };
    for (const [op, n] of steps) {
      const one = readers[n % readers.length];
      for (let i = 0; op === 'send' && i < n; i++) {
        const item = { id: sent++, frame };
        queue.send(item);
        for (const { inbox } of readers) inbox.push(item);
        keep([...held, item].slice(-capacity));
      }
      for (let i = { update: 1, idle: n * 7 }[op]; i > 0; i--) {
        queue.update();
        keep(held.filter((item) => item.frame === frame));
        frame++;
      }
      if (op === 'reader') readers.push({ reader: queue.reader(), inbox: [...held], missed: 0 });
      if (op === 'clear') {
        queue.clear();
        keep([]);
      }
      if (one && op === 'read') expect(one.reader.read()).toEqual(one.inbox.splice(0));
      if (one && op === 'first') {
        const [first] = one.reader;
        expect(first).toBe(one.inbox.shift());
      }
      if (one && op === 'skip') {
        one.reader.clear();
        one.inbox = [];
      }
      expect([queue.length, queue.sent]).toEqual([held.length, sent]);
      if (one) expect([one.reader.missed, one.reader.length]).toEqual([one.missed, one.inbox.length]);
    }
  });
  fc.assert(property, { ...seeded, numRuns: 150 });
});

it('leaves events sent inside a loop for the next loop', () => {
  const queue = new EventQueue();
  const reader = queue.reader();
  for (let n = 0; n < 16; n++) queue.send(n);
  for (const n of reader) queue.send(n + 100);
  expect(reader.read()).toEqual(Array.from({ length: 16 }, (_, n) => n + 100));
});

it('counts as missed what is dropped in mid-loop', () => {
  const queue = new EventQueue();
  const reader = queue.reader();
  for (const value of [undefined, 0, false]) queue.send(value);
  const seen = [];
  for (const value of reader) queue.clear(seen.push(value));
  expect([seen, reader.missed]).toEqual([[undefined], 2]);
});

it('keeps its events in order while it shrinks after a burst', () => {
  const queue = new EventQueue();
  for (let n = 0; n < 1000; n++) queue.send(n);
  const reader = queue.reader();
  reader.clear();
  const seen = [];
  for (let n = 0; n < 2000; n++) {
    queue.send(n);
    queue.update();
    seen.push(...reader);
  }
  expect(seen).toEqual([...Array(2000).keys()]);
});

it('lets go of old events, whatever its readers did', async () => {
  const queue = new EventQueue();
  const [idle, busy] = [queue.reader(), queue.reader()];
  queue.send({});
  const weak = new WeakRef(busy.read()[0]);
  queue.update();
  queue.update();
  expect(await isCollected(weak)).toBe(true);
  expect([idle.missed, busy.missed]).toEqual([1, 0]);
});

it.each([0, 1.5, Infinity, 2 ** 24 + 1, '8'])('refuses the capacity %s', (capacity) => {
  expect(() => new EventQueue({ capacity })).toThrow(badArgument);
});
