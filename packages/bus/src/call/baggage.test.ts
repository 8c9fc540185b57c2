import { Bus, command, isPermanentFailure } from '@orrery/bus';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { codeOf, failure, listStore } from '../../test/support.js';

const [Run, Noted] = [command('Run'), event('Noted')];
const create = () => new Bus().handle(Run, {}, (run, _, context) => run(context));
const read = ({ baggage }) => baggage;

describe('baggage', () => {
  it('is empty unless given, and is a frozen copy without what is undefined', async () => {
    const [bus, given] = [create(), { tenant: 'a', user: undefined }];
    const call = bus.call(Run, async (context) => read(await context), { baggage: given });
    given.tenant = 'b';
    expect(await call).toStrictEqual({ tenant: 'a' });
    expect(Object.isFrozen(await call)).toBe(true);
    expect(await bus.call(Run, read)).toEqual({});
  });

  it("of a nested call is laid over its caller's, for all that it causes and nothing else", async () => {
    const seen = [];
    const bus = create()
      .use((_, next) => next())
      .on(Noted, {}, (name, _, { call }) => call(Run, ({ baggage }) => seen.push([name, baggage])));
    const outer = async ({ call, raise }) => {
      await call(Run, (inner) => inner.raise(Noted, 'inner'), { baggage: { user: 'system', job: '7' } });
      raise(Noted, 'outer');
    };
    await bus.call(Run, outer, { baggage: { tenant: 'a', user: 'ada' } });
    expect(seen).toEqual([
      ['inner', { tenant: 'a', user: 'system', job: '7' }],
      ['outer', { tenant: 'a', user: 'ada' }],
    ]);
  });

  it('may take 8,192 bytes as JSON, with what it inherits', async () => {
    const bus = create();
    const full = { baggage: { k: 'é'.repeat((8192 - '{"k":""}'.length) / 2) } };
    expect(await bus.call(Run, read, full)).toEqual(full.baggage);
    expect(await codeOf(bus.call(Run, read, { baggage: { k: `${full.baggage.k}x` } }))).toBe(
      'BAGGAGE_TOO_LARGE',
    );
    expect(await codeOf(bus.call(Run, ({ call }) => call(Run, read, { baggage: { a: '' } }), full))).toBe(
      'BAGGAGE_TOO_LARGE',
    );
  });

  it('holds only strings, and a refusal shows no value', async () => {
    const error = await failure(create().call(Run, read, { baggage: { token: ['secret'] } }));
    expect(error).toMatchObject({
      code: 'ORRERY_BUS_BAD_ARGUMENT',
      message: 'The baggage "token" must be a string.',
    });
  });

  it('adds no header when it is empty, and a damaged one is a permanent failure', async () => {
    const store = listStore();
    const bus = create()
      .useStore(store)
      .externalize(Noted, { aggregate: String })
      .onDurable(Noted, 'a', {}, () => {});
    await bus.raise(Noted, 1, { baggage: {} });
    const [message] = store.outbox;
    expect(Object.keys(message.headers)).toEqual(['correlation-id', 'causation-id']);
    for (const text of ['{', '[]', '{"a":1}']) {
      const error = await failure(bus.deliver({ ...message, headers: { 'orrery-baggage': text } }));
      expect(isPermanentFailure(error)).toBe(true);
    }
  });
});
