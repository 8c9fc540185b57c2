import { Bus, command } from '@orrery/bus';
import { event } from '@orrery/events';
import { expect, it, vi } from 'vitest';
import { createBus, settle } from '../../test/support.js';

const Act = command('Act');
const [First, Second] = [event('First'), event('Second')];

it('tells subscribers after the commit, in order, before the call resolves', async () => {
  const log = [];
  const bus = new Bus()
    .handle(Act, {}, async (_, __, { raise }) => {
      raise(First, 1);
      raise(First, 2);
      await settle();
      log.push('handler');
      return 'result';
    })
    .on(First, {}, (n, _, { raise }) => raise(Second, n) ?? settle().then(() => log.push(`a${n}`)))
    .on(First, {}, (n) => log.push(`b${n}`))
    .on(Second, {}, (n) => log.push(`c${n}`));
  expect(await bus.call(Act)).toBe('result');
  expect(log).toEqual(['handler', 'a1', 'b1', 'a2', 'b2', 'c1', 'c2']);
});

it("keeps a subscriber's failure from the caller and from other subscribers, and drops its events", async () => {
  const [onError, heard, error] = [vi.fn(), [], new Error('no')];
  const bus = new Bus({ onError })
    .on(First, {}, (_, __, { raise }) => raise(Second, 'lost') ?? Promise.reject(error), { name: 'mail' })
    .on(First, {}, (_, __, { raise }) => raise(Second, 'kept'))
    .on(Second, {}, (payload) => heard.push(payload));
  await bus.raise(First, undefined, { correlationId: 'c' });
  expect(heard).toEqual(['kept']);
  expect(onError).toHaveBeenCalledExactlyOnceWith(error, {
    event: 'First',
    subscriber: 'mail',
    correlationId: 'c',
  });
});

it('prints a failure when there is no onError, or when that fails too', async () => {
  const print = vi.spyOn(console, 'error').mockImplementation(() => {});
  const [error, second] = [new Error('no'), new Error('nor this')];
  for (const onError of [undefined, () => Promise.reject(second)]) {
    await new Bus({ onError }).on(First, {}, () => Promise.reject(error)).raise(First);
  }
  await settle();
  expect(print.mock.calls).toEqual([[error], [expect.objectContaining({ errors: [error, second] })]]);
  print.mockRestore();
});

it('ends an endless chain of events, and shows it', async () => {
  const { bus, errors } = createBus();
  let runs = 0;
  bus.on(First, {}, (_, __, { raise }) => ++runs && raise(Second));
  bus.on(Second, {}, (_, __, { raise }) => ++runs && raise(First));
  await bus.raise(First);
  expect(runs).toBe(32);
  expect(errors).toMatchObject([
    { code: 'ORRERY_BUS_CASCADE_LIMIT', message: expect.stringContaining('First → Second → First') },
  ]);
});

it('ends a cascade that fans out', async () => {
  const { bus, errors } = createBus({ maxEvents: 101 });
  let runs = 0;
  await bus.on(First, {}, (_, __, { raise }) => [runs++, raise(First), raise(First)]).raise(First);
  expect(runs).toBe(101);
  expect(errors[0].message).toContain('maxEvents');
});

it('lets a subscriber that is added during an event hear only later ones', async () => {
  const heard = [];
  const bus = new Bus();
  bus.on(First, {}, (n) => n === 1 && bus.on(First, {}, (payload) => heard.push(payload)));
  await bus.raise(First, 1);
  await bus.raise(First, 2);
  expect(heard).toEqual([2]);
});
