import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Bus, Context, command } from '@orrery/bus';
import { key } from '@orrery/containers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { codeOf, createBus, failure, latch, settle } from '../../test/support.js';

const [Get, Outer] = [command('Get'), command('Outer')];
const [A, B, C] = [key('A'), key('B'), key('C')];
const echo = (_, dependencies) => dependencies;

describe('a factory', () => {
  it('may be asynchronous, need others, and stand for a class or a falsy value', async () => {
    class Mailer {}
    const bus = new Bus()
      .handle(Get, { mailer: Mailer, b: B, c: C, fallback: key('D', () => 'default') }, echo)
      .provide(B, { a: A }, async ({ a }) => a + 1)
      .provide(A, async () => 1)
      .provide(C, () => undefined)
      .provide(Mailer, () => new Mailer());
    const expected = { mailer: expect.any(Mailer), b: 2, c: undefined, fallback: 'default' };
    expect(await bus.call(Get)).toStrictEqual(expected);
    expect(await bus.call(Get)).toStrictEqual(expected);
  });

  it('runs once for concurrent calls, and again after a failure', async () => {
    const factory = vi.fn().mockRejectedValueOnce(new Error('down')).mockResolvedValue('up');
    const bus = new Bus().provide(A, factory).handle(Get, { a: A }, echo);
    await expect(bus.call(Get)).rejects.toThrow('down');
    expect(await Promise.all([bus.call(Get), bus.call(Get)])).toEqual([{ a: 'up' }, { a: 'up' }]);
    expect(factory).toHaveBeenCalledTimes(2);
  });

  it('makes one value for the app, for each top-level call, or for each handler', async () => {
    const counter =
      (n = 0) =>
      () =>
        ++n;
    const needs = { app: A, call: B, handler: C };
    const bus = new Bus()
      .provide(A, counter())
      .provide(B, counter(), { lifetime: 'call' })
      .provide(C, counter(), { lifetime: 'handler' })
      .handle(Get, needs, (_, values) => Object.values(values).join(''))
      .handle(Outer, needs, async (_, values, { call }) => [Object.values(values).join(''), await call(Get)]);
    expect([...(await bus.call(Outer)), ...(await bus.call(Outer))]).toEqual(['111', '112', '123', '124']);
  });

  it("can ask for the handler's context", async () => {
    const bus = new Bus()
      .provide(A, { context: Context }, ({ context }) => context.correlationId, { lifetime: 'handler' })
      .handle(Get, { a: A }, echo);
    expect(await bus.call(Get, undefined, { correlationId: 'c' })).toEqual({ a: 'c' });
  });

  it('is refused a second time, or with an unknown lifetime', async () => {
    const bus = new Bus().provide(A, () => 1);
    expect(await codeOf(() => bus.provide(A, () => 2))).toBe('DUPLICATE');
    expect(await codeOf(() => bus.provide(B, () => 2, { lifetime: 'request' }))).toBe('BAD_ARGUMENT');
    expect(await codeOf(() => bus.provide(B, 2))).toBe('BAD_ARGUMENT');
  });
});

describe('disposal', () => {
  it.each([false, true])('runs newest first, before the call settles (failing: %s)', async (fails) => {
    const { bus, errors } = createBus();
    const log = [];
    bus
      .provide(A, () => ({ [Symbol.asyncDispose]: () => settle().then(() => log.push('a')) }))
      .provide(B, { A }, () => ({ [Symbol.dispose]: () => log.push('b') }), { lifetime: 'call' })
      .provide(C, { B }, () => 'c', { lifetime: 'call', dispose: (c) => log.push(c) && JSON.parse('{') })
      .handle(Get, { C }, () => fails && Promise.reject(new Error('no')));
    const [{ status }] = await Promise.allSettled([bus.call(Get)]);
    expect([status, log, errors]).toEqual([
      fails ? 'rejected' : 'fulfilled',
      ['c', 'b'],
      [expect.any(SyntaxError)],
    ]);
    await bus.close();
    await bus.close();
    expect(log).toEqual(['c', 'b', 'a']);
  });

  it('reaches a value that arrives after the bus has closed', async () => {
    const [made, dispose] = [latch(), vi.fn()];
    const bus = new Bus().provide(A, () => made, { dispose });
    const start = codeOf(bus.start());
    await bus.close();
    made.open('late');
    expect(await start).toBe('CLOSED');
    expect(dispose).toHaveBeenCalledExactlyOnceWith('late');
  });
});

describe.each([
  ['at startup', (bus) => bus.start()],
  ['at the first call', (bus) => bus.call(Get)],
])('%s, before any factory runs', (_, begin) => {
  const factory = vi.fn();

  it.each([
    ['MISSING_DEPENDENCY', 'Get → A → B → C', (bus) => bus.provide(B, { C }, factory)],
    ['DEPENDENCY_CYCLE', ': B → C → B.', (bus) => bus.provide(B, { C }, factory).provide(C, { B }, factory)],
    ['OUTLIVES_DEPENDENCY', '"A" would outlive "B"', (bus) => bus.provide(B, factory, { lifetime: 'call' })],
    ['OUTLIVES_DEPENDENCY', '"B" would outlive "Context"', (bus) => bus.provide(B, { Context }, factory)],
  ])('finds %s: %s', async (code, text, arrange) => {
    const error = await failure(
      begin(arrange(new Bus().handle(Get, { A }, echo).provide(A, { B }, factory))),
    );
    expect([error.code, error.message]).toEqual([`ORRERY_BUS_${code}`, expect.stringContaining(text)]);
    expect(factory).not.toHaveBeenCalled();
  });
});

describe('an override', () => {
  it('replaces a value, also in what was already made from it, until it is restored', async () => {
    const bus = new Bus()
      .provide(A, () => 'real')
      .provide(B, { a: A }, ({ a }) => `b(${a})`)
      .provide(C, { b: B }, ({ b }) => `c(${b})`)
      .handle(Get, { c: C }, (_, { c }) => c);
    expect([await bus.call(Get), await bus.call(Get)]).toEqual(['c(b(real))', 'c(b(real))']);
    const restore = bus.override(A, 'fake');
    expect(await bus.call(Get)).toBe('c(b(fake))');
    restore();
    expect(await bus.call(Get)).toBe('c(b(real))');
  });

  it('can be restored in any order, and more than once', async () => {
    const bus = new Bus()
      .provide(A, () => 'real')
      .provide(B, { a: A }, ({ a }) => `b(${a})`)
      .handle(Get, { b: B }, (_, { b }) => b);
    const [one, two, three] = ['one', 'two', 'three'].map((value) => bus.override(A, value));
    const seen = [];
    for (const restore of [two, three, three, two, one, one]) {
      restore();
      seen.push(await bus.call(Get));
    }
    expect(seen).toEqual(['b(three)', 'b(one)', 'b(one)', 'b(one)', 'b(real)', 'b(real)']);
  });

  it('spares the real factory and its needs, and is not disposed', async () => {
    const [factory, fake] = [vi.fn(), { [Symbol.dispose]: vi.fn() }];
    const bus = new Bus().provide(A, { B }, factory).handle(Get, { a: A }, echo);
    bus.override(A, fake);
    await bus.start();
    expect((await bus.call(Get)).a).toBe(fake);
    await bus.close();
    expect([factory.mock.calls, fake[Symbol.dispose].mock.calls]).toEqual([[], []]);
  });
});

describe('a chain of 20,000 providers', () => {
  const keys = Array.from({ length: 20_000 }, (_, index) => key(`k${index}`));
  function chain(indices) {
    const bus = new Bus().handle(Get, { last: keys.at(-1) }, echo);
    for (const at of indices) bus.provide(keys[at], { below: keys[at - 1] ?? A }, ({ below }) => below + 1);
    return bus;
  }

  it('is made, and made again for an override, when the deepest comes last', async () => {
    const bus = chain([...keys.keys()].reverse()).provide(A, () => 0);
    await bus.start();
    expect(await bus.call(Get)).toEqual({ last: 20_000 });
    bus.override(A, 1);
    expect(await bus.call(Get)).toEqual({ last: 20_001 });
  });

  it('has a fault at its far end named in a short message', async () => {
    expect((await failure(chain(keys.keys()).start())).message).toBe(
      'Nothing provides "A", which is needed by Get → k19999 → k19998 → k19997 → … → k2 → k1 → k0 → A.',
    );
  });
});

describe('with a second installed copy of the package', () => {
  function loadCopy() {
    // Inside node_modules, so that it finds the same dependencies and Node itself loads it.
    const folder = mkdtempSync(join(import.meta.dirname, '../../node_modules/.copy-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const name of ['dist', 'package.json'])
      cpSync(join(import.meta.dirname, '../..', name), join(folder, name), { recursive: true });
    return import(join(folder, 'dist/index.js'));
  }

  it('takes its commands and its Context', async () => {
    const copy = await loadCopy();
    expect(copy.Context).not.toBe(Context);
    const Ask = copy.command('Ask');
    const bus = new Bus()
      .provide(A, { context: copy.Context }, ({ context }) => context.correlationId, { lifetime: 'handler' })
      .handle(Ask, { a: A }, echo);
    expect(await bus.call(Ask, undefined, { correlationId: 'c' })).toEqual({ a: 'c' });
  });

  it('says that there are two when a key has only its name in common with a provided one', async () => {
    const copy = await loadCopy();
    const bus = new Bus().provide(Bus, () => 1).handle(Get, { bus: copy.Bus }, echo);
    expect((await failure(bus.start())).help).toContain('two copies are installed');
  });
});
