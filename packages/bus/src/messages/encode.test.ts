import { runInNewContext } from 'node:vm';
import { Bus } from '@orrery/bus';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { codeOf, failure, listStore } from '../../test/support.js';

const Sent = event('Sent');

async function send(payload, options) {
  const store = listStore();
  let received;
  const bus = new Bus(options).useStore(store).externalize(Sent, { aggregate: () => 'a' });
  bus.onDurable(Sent, 's', {}, (value) => {
    received = value;
  });
  await bus.raise(Sent, payload);
  await bus.deliver(store.outbox[0]);
  return { text: store.outbox[0].payload, received };
}

it('gives back whatever it accepts, as text that any database takes', async () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('$orrery', '\0', '\ud800', 'toJSON'));
  const leaves = [text, fc.double(), fc.bigInt(), fc.date({ noInvalidDate: true }), fc.uint8Array()];
  const values = [...leaves, fc.constantFrom(undefined, null, true, -0)];
  const property = fc.asyncProperty(
    fc.anything({ key: text, values, withMap: true, withSet: true }),
    async (value) => {
      const { text, received } = await send(value);
      expect(received).toStrictEqual(value);
      expect(text).not.toMatch(/[\0\p{Cs}]/u);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 300 });
});

it('keeps the stored form of version 1', async () => {
  const value = [
    { a: [1.5, 'x', null, true] },
    undefined,
    -0,
    Number.NaN,
    10n,
    new Date(0),
    new Map([[1, 2]]),
    new Set([1]),
    Uint8Array.of(255),
    { $orrery: 1 },
  ];
  expect(JSON.parse((await send(value)).text)).toEqual([
    { a: [1.5, 'x', null, true] },
    { $orrery: ['undefined', null] },
    { $orrery: ['number', '-0'] },
    { $orrery: ['number', 'NaN'] },
    { $orrery: ['bigint', '10'] },
    { $orrery: ['Date', '1970-01-01T00:00:00.000Z'] },
    { $orrery: ['Map', [[1, 2]]] },
    { $orrery: ['Set', [1]] },
    { $orrery: ['Uint8Array', '/w=='] },
    { $orrery: ['Object', [['$orrery', 1]]] },
  ]);
});

it('treats __proto__ as data, and takes plain data from another realm', async () => {
  const { received } = await send(JSON.parse('{"__proto__":{"admin":true}}'));
  expect([Object.keys(received), received.admin]).toEqual([['__proto__'], undefined]);
  expect((await send(runInNewContext('({ a: [1] })'))).text).toBe('{"a":[1]}');
});

const cyclic = [];
cyclic.push(cyclic);

it.each([
  ['a function', () => {}],
  ['a symbol', Symbol('s')],
  ['an instance of Money', new (class Money {})()],
  ['an instance of Buffer', Buffer.of(1)],
  ['an invalid date', new Date(Number.NaN)],
  ['an array with holes', Array(2)],
  ['an object with symbol keys', { [Symbol('s')]: 1 }],
  ['a circular reference', cyclic],
  ['nested more than 64 deep', JSON.parse(`${'['.repeat(70)}${']'.repeat(70)}`)],
])('refuses %s at raise, and says where it is', async (found, value) => {
  const error = await failure(send({ lines: [value] }));
  expect(error.code).toBe('ORRERY_BUS_UNSTORABLE');
  expect(error.message).toMatch(new RegExp(`value\\.lines\\.0[.\\d]* is ${found}`));
});

it('counts the limit in bytes, to the byte', async () => {
  expect((await send('€€', { maxPayloadBytes: 8 })).received).toBe('€€');
  expect(await codeOf(send('€€a', { maxPayloadBytes: 8 }))).toBe('TOO_LARGE');
});

it('refuses a vast value without writing it out', async () => {
  let doubled = [1];
  for (let i = 0; i < 50; i++) doubled = [doubled, doubled];
  for (const value of [doubled, Array(2 ** 32 - 1), 'x'.repeat(2 ** 28)]) {
    expect(await codeOf(send(value, { maxPayloadBytes: 10_000 }))).toBe('TOO_LARGE');
  }
});
