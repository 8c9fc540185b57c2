import { iterate, Signal } from '@orrery/events';
import { expect, it } from 'vitest';
import { badArgument } from '../../test/support.js';

const done = { done: true, value: undefined };

async function drain(emits) {
  const seen = [];
  try {
    for await (const [n] of emits) seen.push(n);
  } catch (error) {
    seen.push(error.code ?? error);
  }
  return seen;
}

it.each([
  ['drop-oldest', [4, 5], 3],
  ['drop-newest', [1, 2], 3],
  [undefined, [1, 2, 'ORRERY_EVENTS_BUFFER_OVERFLOW'], 1],
])('bounds its buffer with overflow %s', async (overflow, expected, missed) => {
  const signal = new Signal();
  const emits = iterate(signal, { capacity: 2, overflow });
  for (let n = 1; n <= 5; n++) signal.emit(n);
  signal.clear();
  expect([await drain(emits), emits.missed, await emits.next()]).toEqual([expected, missed, done]);
});

it('serves waiting calls in order, and ends the rest on clear', async () => {
  const signal = new Signal();
  const emits = iterate(signal);
  const results = Promise.all([emits.next(), emits.next(), emits.next()]);
  signal.emit(1, 'a');
  signal.emit(2, 'b');
  signal.clear();
  expect((await results).map(({ value }) => value)).toEqual([[1, 'a'], [2, 'b'], undefined]);
});

it('unsubscribes when the loop is left or it is disposed', async () => {
  const signal = new Signal();
  const [left, disposed] = [iterate(signal), iterate(signal)];
  signal.emit(1);
  signal.emit(2);
  for await (const _ of left) break;
  disposed[Symbol.dispose]();
  expect([signal.listenerCount, await left.next(), await disposed.next()]).toEqual([0, done, done]);
});

it('throws the abort reason after what was buffered, or at once if waiting', async () => {
  const source = new Signal();
  const controller = new AbortController();
  const { signal } = controller;
  const buffered = iterate(source, { signal });
  source.emit(1);
  const waiting = drain(iterate(source, { signal }));
  controller.abort('enough');
  const late = iterate(source, { signal });
  expect([await waiting, await drain(buffered), await drain(late)]).toEqual([
    ['enough'],
    [1, 'enough'],
    ['enough'],
  ]);
});

it('refuses an unbounded buffer and other bad arguments', () => {
  for (const options of [{ capacity: Infinity }, { capacity: 0 }, { overflow: 'drop' }]) {
    expect(() => iterate(new Signal(), options)).toThrow(badArgument);
  }
  expect(() => iterate({})).toThrow(badArgument);
});
