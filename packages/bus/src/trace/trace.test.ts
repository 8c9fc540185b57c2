import { Bus, command, formatTrace, traceOf } from '@orrery/bus';
import { Diagnostic } from '@orrery/diagnostics';
import { render } from '@orrery/diagnostics/render';
import { expect, it } from 'vitest';
import { failure, forever } from '../../test/support.js';

const [Order, Price, Charge, Card, Wait, Missing] = 'Order Price Charge Card Wait Missing'
  .split(' ')
  .map((name) => command(name));

function shop(options, makeError = () => new TypeError('declined')) {
  return new Bus(options)
    .handle(Price, {}, (sku) => sku.length)
    .handle(Wait, {}, forever)
    .handle(Card, {}, () => Promise.reject(makeError()))
    .handle(Charge, {}, (_, __, { call }) => call(Card))
    .handle(Order, {}, async (sku, _, { call }) => {
      await call(Price, sku);
      await call(Missing).catch(() => {});
      await Promise.all([call(Wait), call(Charge)]);
    });
}

const TREE = `Order failed: declined
├─ Price ok
├─ Missing failed: "Missing" has no handler.
├─ Wait cancelled
└─ Charge failed: declined
   └─ Card failed: declined`;

it('gives a failure the tree of calls with their outcomes, and no values', async () => {
  const error = await failure(shop().call(Order, 'secret'));
  expect(formatTrace(traceOf(error))).toBe(TREE);
  expect(traceOf(error).calls[0]).toStrictEqual({ name: 'Price', outcome: 'ok', calls: [], omitted: 0 });
  expect([error instanceof TypeError, JSON.stringify(error)]).toEqual([true, '{}']);
});

it('shows middleware as no call of its own', async () => {
  const bus = shop().use((_, next) => next());
  expect(formatTrace(traceOf(await failure(bus.call(Order, 'a'))))).toBe(TREE);
});

it.each([
  ['a plain error', () => new Error('declined')],
  ['a diagnostic', () => new Diagnostic('declined', { code: 'CARD', related: ['try another'] })],
])('is rendered with %s', async (_, makeError) => {
  const report = render(await failure(shop({}, makeError).call(Order, 'a')), { color: false });
  for (const line of TREE.split('\n')) expect(report).toContain(line);
});

it('records inputs and results on request', async () => {
  const error = await failure(shop({ trace: 'values' }).call(Order, 'abc'));
  expect(formatTrace(traceOf(error))).toContain('Price("abc") ok: 3');
});

it('can be switched off, and still trace one success', async () => {
  const bus = shop({ trace: 'off' });
  const error = await failure(bus.call(Order, 'a'));
  expect([traceOf(error), error.related]).toEqual([undefined, undefined]);
  expect(await bus.trace(Price, 'ab')).toStrictEqual({
    result: 2,
    trace: { name: 'Price', outcome: 'ok', calls: [], omitted: 0 },
  });
  expect((await bus.trace(Price, 'ab', { values: true })).trace).toMatchObject({ input: 'ab', result: 2 });
});

it('keeps one trace on an error that is thrown again, and spares a `related` of the user', async () => {
  const shared = new Diagnostic('declined', { code: 'CARD', related: ['own'] });
  const bus = shop({}, () => shared);
  await failure(bus.call(Charge));
  await failure(bus.call(Card));
  expect(shared.related).toEqual(['own', 'Card failed: declined']);

  const error = await failure(shop({}, () => Object.assign(new Error('x'), { related: [1] })).call(Card));
  expect([error.related, traceOf(error).name]).toEqual([[1], 'Card']);
});

it('stays small in a long loop, and still shows the call that failed', async () => {
  const Loop = command('Loop');
  const bus = shop().handle(Loop, {}, async (_, __, { call }) => {
    for (let i = 0; i < 3000; i++) await call(Price, 'a');
    for (let i = 0; i < 5; i++) await call(Card).catch(() => {});
    await call(Charge);
  });
  const trace = traceOf(await failure(bus.call(Loop)));
  expect([trace.calls.length, trace.omitted]).toEqual([1001, 2005]);
  expect(formatTrace(trace).split('\n').slice(10)).toEqual([
    '├─ Price ok',
    '├─ … 2986 more',
    ...Array(9).fill('├─ Price ok'),
    '└─ Charge failed: declined',
    '   └─ Card failed: declined',
  ]);
});

it('draws any value on one harmless line', async () => {
  const cyclic = {};
  cyclic.self = cyclic;
  const bus = new Bus({ trace: 'values' }).handle(Card, {}, () => Promise.reject(new Error('a\n\x1b[2Jb')));
  expect(formatTrace(traceOf(await failure(bus.call(Card, cyclic))))).toBe('Card([object]) failed: a  [2Jb');
});
