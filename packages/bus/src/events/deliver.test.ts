import { Bus, isPermanentFailure, permanentFailure } from '@orrery/bus';
import { event } from '@orrery/events';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { codeOf, failure, latch, listStore, settle } from '../../test/support.js';

const Placed = event('Placed');
const aggregate = ({ id }) => id;
const message = { id: 'm1', event: 'Placed', aggregate: 'a', payload: '{"id":"a"}', headers: {} };
const storedBus = () => new Bus().useStore(listStore());

describe('an event', () => {
  it.each([
    ['internal', undefined, 1, 0],
    ['both', { aggregate }, 1, 1],
  ])('can be %s', async (_, options, heard, stored) => {
    const [store, subscriber] = [listStore(), vi.fn()];
    const bus = new Bus().useStore(store).on(Placed, {}, subscriber);
    if (options) bus.externalize(Placed, options);
    await bus.raise(Placed, { id: 'a' });
    expect([subscriber.mock.calls.length, store.outbox.length]).toEqual([heard, stored]);
  });

  it('becomes a message whose ids reach the durable subscriber', async () => {
    const store = listStore();
    await new Bus()
      .useStore(store)
      .externalize(Placed, { aggregate })
      .raise(Placed, { id: 'a' }, { correlationId: 'c' });
    const [sent] = store.outbox;
    expect(sent).toEqual({
      ...message,
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      headers: { 'correlation-id': 'c', 'causation-id': expect.any(String) },
    });
    const seen = [];
    const consumer = storedBus().onDurable(
      Placed,
      's',
      {},
      (payload, _, { id, correlationId, causationId }) => seen.push(payload, id, correlationId, causationId),
    );
    await consumer.deliver(sent);
    expect(seen).toEqual([{ id: 'a' }, sent.id, 'c', sent.headers['causation-id']]);
    expect(consumer.durableSubscribers()).toEqual([{ event: 'Placed', subscriber: 's' }]);
  });

  it.each([undefined, 7, '', 'a\0', '\ud800', 'x'.repeat(257)])(
    'is refused with the aggregate %j',
    async (id) => {
      expect(await codeOf(storedBus().externalize(Placed, { aggregate }).raise(Placed, { id }))).toBe(
        'BAD_ARGUMENT',
      );
    },
  );

  const only = { aggregate, internal: false };
  it.each([
    ['UNREACHABLE_SUBSCRIBER', () => storedBus().externalize(Placed, only).on(Placed, {}, vi.fn())],
    ['UNREACHABLE_SUBSCRIBER', () => storedBus().on(Placed, {}, vi.fn()).externalize(Placed, only)],
    ['UNREACHABLE_SUBSCRIBER', () => storedBus().onDurable(Placed, 's', {}, vi.fn()).raise(Placed)],
    ['DUPLICATE', () => storedBus().externalize(Placed, only).externalize(event('Placed'), only)],
    ['DUPLICATE', () => storedBus().onDurable(Placed, 's', {}, vi.fn()).onDurable(Placed, 's', {}, vi.fn())],
    ['NO_STORE', () => new Bus().externalize(Placed, only).raise(Placed, { id: 'a' })],
    ['NO_STORE', () => new Bus().onDurable(Placed, 's', {}, vi.fn()).start()],
  ])('is never silently lost: %s (%#)', async (code, misuse) => {
    expect(await codeOf(misuse)).toBe(code);
  });
});

describe('the durable subscriber of a removed stop', () => {
  const stopOf = (run, more = () => {}) => ({
    name: 'ledger',
    register: (routes) => more(routes.onDurable(Placed, 'ledger', {}, run)),
  });
  const refused = () => stopOf(vi.fn(), (routes) => routes.on(undefined));

  it('fails deliveries, but not for good, until its name is registered again', async () => {
    const [stop, audit, next] = [stopOf(vi.fn()), vi.fn(), vi.fn()];
    const bus = storedBus().addStop(stop).onDurable(Placed, 'audit', {}, audit);
    const listed = bus.durableSubscribers();
    await bus.removeStop(stop);
    expect(await codeOf(bus.deliver(message))).toBe('SUBSCRIBER_REMOVED');
    await bus.deliver(message, { subscriber: 'audit' });
    expect([bus.durableSubscribers(), audit.mock.calls.length]).toEqual([listed, 2]);
    await bus.addStop(stopOf(next)).deliver(message);
    expect([bus.durableSubscribers(), next.mock.calls.length]).toEqual([listed, 1]);
  });

  it('is neither made nor forgotten by a stop that is refused', async () => {
    const [bus, stop] = [storedBus(), stopOf(vi.fn())];
    await failure(() => bus.addStop(refused()));
    expect(bus.durableSubscribers()).toEqual([]);
    await bus.addStop(stop).removeStop(stop);
    await failure(() => bus.addStop(refused()));
    expect(await codeOf(bus.deliver(message))).toBe('SUBSCRIBER_REMOVED');
  });
});

describe('a delivery', () => {
  const busOf = (...subscribers) =>
    subscribers.reduce((bus, run, index) => bus.onDurable(Placed, `s${index}`, {}, run), storedBus());
  const transient = () => Promise.reject(new Error('later'));
  const permanent = () => Promise.reject(permanentFailure(new Error('never')));

  it('runs every subscriber, each on its own copy, whatever the others do', async () => {
    const last = vi.fn();
    await expect(busOf((payload) => delete payload.id, transient, last).deliver(message)).rejects.toThrow(
      'later',
    );
    expect(last.mock.calls[0][0]).toEqual({ id: 'a' });
  });

  it('can be aimed at one subscriber, and ignores other events', async () => {
    const chosen = vi.fn();
    const bus = busOf(transient, chosen);
    await bus.deliver(message, { subscriber: 's1' });
    await bus.deliver({ ...message, event: 'Other' });
    expect(chosen).toHaveBeenCalledOnce();
  });

  it('fails for good only if every failure is permanent', async () => {
    const errors = [[permanent], [permanent, permanent], [permanent, transient]].map((subscribers) =>
      failure(busOf(...subscribers).deliver(message)),
    );
    expect((await Promise.all(errors)).map(isPermanentFailure)).toEqual([true, true, false]);
  });

  it.each([
    { payload: '{' },
    { payload: '{"$orrery":["Unknown",1]}' },
    { payload: '{"id":7}' },
    { id: '' },
    { event: undefined },
    { headers: undefined },
    { headers: { 'correlation-id': '\n' } },
  ])('fails for good on the malformed message %j', async (change) => {
    const bus = storedBus().onDurable(Placed, 's', {}, vi.fn(), { schema: z.object({ id: z.string() }) });
    expect(isPermanentFailure(await failure(bus.deliver({ ...message, ...change })))).toBe(true);
  });

  describe('whose subscriber has committed and raised an event', () => {
    const Followed = event('Followed');
    const start = () => {
      const [gate, log] = [latch(), []];
      const bus = busOf(
        (_, __, { raise }) => raise(Followed),
        () => log.push('second'),
      ).on(Followed, {}, () => gate.then(() => log.push('heard')));
      return { bus, gate, log };
    };

    it('goes on to the next subscriber, and waits for that event last', async () => {
      const { bus, gate, log } = start();
      const delivery = bus.deliver(message).then(() => log.push('delivered'));
      await settle();
      gate.open();
      await delivery;
      expect(log).toEqual(['second', 'heard', 'delivered']);
    });

    it.each(['signal', 'timeout'])('succeeds at its %s, and leaves the event to the drain', async (limit) => {
      const [{ bus, gate, log }, controller] = [start(), new AbortController()];
      const delivery = bus.deliver(
        message,
        limit === 'signal' ? { signal: controller.signal } : { timeout: 1 },
      );
      await settle();
      controller.abort();
      await delivery;
      const closing = bus.close().then(() => log.push('closed'));
      await settle();
      gate.open();
      await closing;
      expect(log).toEqual(['second', 'heard', 'closed']);
    });
  });

  it('to a closed bus can be tried again elsewhere', async () => {
    const bus = busOf(vi.fn());
    await bus.close();
    expect(await codeOf(bus.deliver(message))).toBe('CLOSED');
  });
});
