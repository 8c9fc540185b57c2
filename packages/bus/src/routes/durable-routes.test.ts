import { Bus } from '@orrery/bus';
import { MemoryStore } from '@orrery/bus/testing';
import { event } from '@orrery/events';
import { describe, expect, it, vi } from 'vitest';
import { codeOf, failure, listStore, settle } from '../../test/support.js';

const [Paid, Refunded] = [event('Paid'), event('Refunded')];
const message = { id: 'm', event: 'Paid', aggregate: 'a', payload: '1', headers: {} };
const own = { independent: true, retry: { maxAttempts: 2 }, concurrency: 3 };
const nothing = () => {};

describe('the options of a durable subscriber', () => {
  it('are listed, unless they have their default', () => {
    const bus = new Bus()
      .onDurable(Paid, 'ledger', {}, nothing, { independent: false, transaction: true })
      .onDurable(Paid, 'webhook', {}, nothing, { ...own, transaction: false, timeout: 9 });
    expect(bus.durableSubscribers()).toStrictEqual([
      { event: 'Paid', subscriber: 'ledger' },
      { event: 'Paid', subscriber: 'webhook', ...own, transaction: false, timeout: 9 },
    ]);
  });

  it.each([
    [{ retry: {} }, 'BAD_ARGUMENT'],
    [{ concurrency: 2 }, 'BAD_ARGUMENT'],
    [{ ...own, concurrency: 0 }, 'BAD_ARGUMENT'],
    [{ ...own, retry: { minBackoff: 2, maxBackoff: 1 } }, 'BAD_ARGUMENT'],
    [{ ...own, concurrency: 4 }, 'CONFLICTING_SUBSCRIBER'],
    [{}, 'CONFLICTING_SUBSCRIBER'],
  ])('refuse %j beside a namesake', async (options, code) => {
    const bus = new Bus().onDurable(Paid, 'webhook', {}, nothing, own);
    expect(await codeOf(() => bus.onDurable(Refunded, 'webhook', {}, nothing, options))).toBe(code);
    expect(bus.durableSubscribers()).toHaveLength(1);
  });

  it('refuse a stop that would hold no connection', async () => {
    const register = (routes) => routes.onDurable(Paid, 'a', {}, nothing, { transaction: false });
    expect(await codeOf(() => new Bus().addStop({ name: 'stop', register }))).toBe('BAD_ARGUMENT');
  });

  it('need a relay or a consumer that knows of independence', async () => {
    const create = () => new Bus().onDurable(Paid, 'webhook', {}, nothing, own);
    const withTransport = create().useTransport({ send: nothing });
    new MemoryStore().attach(withTransport);
    const started = new Bus().useStore(listStore());
    await started.start();
    expect(await codeOf(create().useStore(listStore()).start())).toBe('UNSUPPORTED');
    expect((await failure(withTransport.start())).message).toContain('needs a transport');
    expect(await codeOf(() => started.onDurable(Paid, 'webhook', {}, nothing, own))).toBe('UNSUPPORTED');
  });
});

it('deliver picks subscribers, passes the attempt, and names each that fails', async () => {
  const [ran, failed] = [[], []];
  const fail =
    (name) =>
    (_, __, { attempt }) =>
      Promise.reject(ran.push(`${name}#${attempt}`));
  const bus = new Bus()
    .useStore(listStore())
    .onDurable(Paid, 'a', {}, fail('a'))
    .onDurable(Paid, 'b', {}, fail('b'), own);
  const onFailure = (...args) => failed.push(args);
  for (const options of [{ shared: true }, { subscriber: 'b', attempt: 3 }, {}])
    await failure(bus.deliver(message, { ...options, onFailure }));
  expect(ran).toEqual(['a#1', 'b#3', 'a#1', 'b#1']);
  expect(failed).toEqual([
    ['a', 1],
    ['b', 2],
    ['a', 3],
    ['b', 4],
  ]);
});

it('a started service hears once of the subscribers that came in one tick', async () => {
  const subscribersChanged = vi.fn();
  const bus = new Bus().useStore(listStore()).addService({ subscribersChanged });
  await bus.start();
  subscribersChanged.mockClear();
  bus.onDurable(Paid, 'a', {}, nothing).onDurable(Paid, 'b', {}, nothing);
  await settle();
  expect(subscribersChanged).toHaveBeenCalledOnce();
});
