import { Bus, command } from '@orrery/bus';
import { event } from '@orrery/events';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { codeOf, failure, latch, settle } from '../../test/support.js';

const Outer = command('Outer');
const Inner = command('Inner');
const Happened = event('Happened');

describe('a command', () => {
  it('gives the result of its handler, be that synchronous or not', async () => {
    const bus = new Bus().handle(Outer, {}, (n) => n + 1).handle(Inner, {}, async (n) => n * 2);
    expect([await bus.call(Outer, 3), await bus.call(Inner, 3)]).toEqual([4, 6]);
  });

  it("rejects with the handler's own error, also one thrown synchronously or not an Error", async () => {
    const error = new RangeError('no');
    const bus = new Bus().handle(Outer, {}, (thrown) => {
      throw thrown;
    });
    await expect(bus.call(Outer, error)).rejects.toBe(error);
    await expect(bus.call(Outer, undefined)).rejects.toBe(undefined);
    await expect(bus.call(Outer, Object.freeze(new Error('cold')))).rejects.toThrow('cold');
  });

  it('refuses a second handler and keeps the first', async () => {
    const bus = new Bus().handle(Outer, {}, () => 1);
    expect(await codeOf(() => bus.handle(Outer, {}, () => 2))).toBe('DUPLICATE_HANDLER');
    expect(await bus.call(Outer)).toBe(1);
  });

  it('is known by identity, and named when it has no handler', async () => {
    const bus = new Bus().handle(Outer, {}, () => 1);
    await expect(bus.call(command('Outer'))).rejects.toMatchObject({
      code: 'ORRERY_BUS_NO_HANDLER',
      message: expect.stringContaining('"Outer"'),
    });
    expect(await codeOf(new Bus().call(Outer))).toBe('NO_HANDLER');
  });

  it.each([
    ['an empty name', () => command('')],
    ['a name with a line break', () => command('a\nb')],
    ['a schema that is none', () => command('A', { schema: {} })],
    ['a timeout that no timer can hold', () => command('A', { timeout: 2 ** 31 })],
    ['a name for a command', (bus) => bus.call('Outer')],
    ['an event for a command', (bus) => bus.handle(Happened, {}, () => {})],
    ['a command for an event', (bus) => bus.on(Outer, {}, () => {})],
    ['dependencies left out', (bus) => bus.handle(Inner, () => {})],
    ['a dependency that is no key', (bus) => bus.handle(Inner, { a: undefined }, () => {})],
    ['a handler left out', (bus) => bus.handle(Inner, {})],
    ['a timeout of NaN', (bus) => bus.call(Outer, 1, { timeout: Number.NaN })],
    ['a controller for a signal', (bus) => bus.call(Outer, 1, { signal: new AbortController() })],
    ['a long correlation id', (bus) => bus.call(Outer, 1, { correlationId: 'x'.repeat(257) })],
    ['null for options', () => new Bus(null)],
    ['a misspelt option of a bus', () => new Bus({ onerror() {} })],
    ['a schema in place of the options', () => command('A', z.string())],
    ['a misspelt lifetime', (bus) => bus.provide(Map, () => new Map(), { scope: 'call' })],
    [
      'a schema that a subscriber would not apply',
      (bus) => bus.on(Happened, {}, () => {}, { schema: z.string() }),
    ],
    ['a misspelt durable option', (bus) => bus.onDurable(Happened, 's', {}, () => {}, { timeOut: 1 })],
    ['a misspelt external option', (bus) => bus.externalize(Happened, { aggregate: String, local: false })],
    ['a limit of 0', () => new Bus({ maxDepth: 0 })],
    ['an unknown trace mode', () => new Bus({ trace: true })],
  ])('refuses %s', async (_, misuse) => {
    expect(await codeOf(() => misuse(new Bus().handle(Outer, {}, () => {})))).toBe('BAD_ARGUMENT');
  });

  it('refuses an idempotency key that it has nowhere to keep', async () => {
    const bus = new Bus().handle(Outer, {}, () => {});
    expect(await codeOf(bus.call(Outer, 1, { idempotencyKey: 'k' }))).toBe('NO_STORE');
  });
});

describe('a schema', () => {
  const Order = command('Order', {
    schema: z.object({ sku: z.string().trim(), lines: z.array(z.number()).default([]) }),
  });

  it('gives the handler what it parsed', async () => {
    const bus = new Bus().handle(Order, {}, (input) => input);
    expect(await bus.call(Order, { sku: ' a ' })).toEqual({ sku: 'a', lines: [] });
  });

  it('stops bad input, also in a nested call, and says where it is', async () => {
    let runs = 0;
    const bus = new Bus()
      .handle(Order, {}, () => runs++)
      .handle(Outer, {}, (input, _, { call }) => call(Order, input));
    const error = await failure(bus.call(Outer, { sku: 'a', lines: Array(8).fill('x') }));
    expect(error.code).toBe('ORRERY_BUS_INVALID_INPUT');
    expect(error.message).toMatch(/"Order".*lines\.0: .*and 3 more/);
    expect([error.issues.length, runs]).toEqual([8, 0]);
  });

  it('may be asynchronous, a function, and use path segments', async () => {
    const validate = async () => ({ issues: [{ message: 'taken', path: [{ key: 'name' }] }] });
    const Named = command('Named', { schema: Object.assign(() => {}, { '~standard': { validate } }) });
    await expect(new Bus().handle(Named, {}, () => {}).call(Named)).rejects.toThrow('name: taken');
  });
});

describe('a context', () => {
  it('links calls and events by correlation and causation ids', async () => {
    const seen = {};
    const note = (name, { id, correlationId, causationId }) => {
      seen[name] = { id, correlationId, causationId };
    };
    const bus = new Bus()
      .use((_, next) => next())
      .handle(Outer, {}, (_, __, context) => context.call(Inner).then(() => note('outer', context)))
      .handle(Inner, {}, (_, __, context) => note('inner', context) ?? context.raise(Happened))
      .on(Happened, {}, (_, __, context) => note('event', context));
    await bus.call(Outer);
    const { outer, inner, event } = seen;
    expect(new Set([outer.id, inner.id, event.id]).size).toBe(3);
    expect([outer, inner, event].map((ids) => ids.correlationId)).toEqual(Array(3).fill(outer.id));
    expect([outer, inner, event].map((ids) => ids.causationId)).toEqual([undefined, outer.id, inner.id]);

    await bus.call(Outer, undefined, { correlationId: 'order-7', causationId: 'request-1' });
    expect([seen.event.correlationId, seen.outer.causationId]).toEqual(['order-7', 'request-1']);
  });

  it('has a UUID on a page that has no crypto.randomUUID', async () => {
    vi.stubGlobal('crypto', { getRandomValues: crypto.getRandomValues.bind(crypto) });
    const bus = new Bus().handle(Outer, {}, (_, __, { id }) => id);
    const id = await bus.call(Outer).finally(vi.unstubAllGlobals);
    expect(z.uuidv4().parse(id)).toBe(id);
  });

  it.each(['returned', 'failed', 'returned inside a caller that still runs'])(
    'is dead once its handler has %s',
    async (how) => {
      let kept;
      const check = async () => {
        expect(() => kept.raise(Happened)).toThrow('"Inner" was used after');
        expect(await codeOf(() => kept.onRollback(() => {}))).toBe('CONTEXT_ENDED');
        expect(await codeOf(kept.call(Inner))).toBe('CONTEXT_ENDED');
      };
      const bus = new Bus()
        .handle(Outer, {}, (_, __, { call }) => call(Inner).then(check))
        .handle(Inner, {}, async (_, __, context) => {
          kept = context;
          if (how === 'failed') throw new Error('no');
        });
      await (how.includes('inside') ? bus.call(Outer) : bus.call(Inner).then(check, check));
    },
  );
});

describe('nested calls', () => {
  it('stop at the depth limit, and show the path', async () => {
    const bus = new Bus({ maxDepth: 20 })
      .use((_, next) => next())
      .handle(Outer, {}, (n, _, { call }) => (n > 1 ? call(Outer, n - 1) : 'bottom'));
    expect(await bus.call(Outer, 20)).toBe('bottom');
    await expect(bus.call(Outer, 21)).rejects.toMatchObject({
      code: 'ORRERY_BUS_TOO_DEEP',
      message: expect.stringContaining('Outer → Outer'),
    });
  });

  it('that nobody awaited still finish before the commit', async () => {
    const [go, log] = [latch(), []];
    const bus = new Bus()
      .handle(Outer, {}, (_, __, { call }) => void call(Inner))
      .handle(Inner, {}, (_, __, { raise }) => go.then(() => raise(Happened)))
      .on(Happened, {}, () => log.push('heard'));
    const done = bus.call(Outer).then(() => log.push('resolved'));
    await settle();
    go.open();
    await done;
    expect(log).toEqual(['heard', 'resolved']);
  });

  it('leave nothing behind when they are over', async () => {
    const bus = new Bus().handle(Outer, {}, (input, _, { call }) => call(Inner, input));
    bus.handle(Inner, {}, () => {});
    const { signal } = new AbortController();
    const held = new WeakRef({});
    await bus.call(Outer, held.deref(), { signal, timeout: 60_000 });
    await settle();
    gc();
    expect([held.deref(), signal.aborted]).toEqual([undefined, false]);
  });
});
