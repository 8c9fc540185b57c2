import { getEventListeners } from 'node:events';
import { Bus, command } from '@orrery/bus';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { codeOf, createBus, failure, forever, latch, settle } from '../../test/support.js';

const Outer = command('Outer');
const Inner = command('Inner');
const Happened = event('Happened');

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

it('times out a handler that ignores its signal, and drops what it does afterwards', async () => {
  const [go, heard] = [latch(), []];
  let late;
  const bus = new Bus()
    .on(Happened, {}, (payload) => heard.push(payload))
    .handle(Outer, {}, async (_, __, { raise }) => {
      raise(Happened, 'early');
      await go;
      late = await failure(() => raise(Happened, 'late'));
    });
  const timedOut = failure(bus.call(Outer, undefined, { timeout: 100 }));
  vi.advanceTimersByTime(100);
  expect((await timedOut).code).toBe('ORRERY_BUS_TIMEOUT');
  go.open();
  await settle();
  expect(late).toMatchObject({ code: 'ORRERY_BUS_CONTEXT_ENDED', cause: await timedOut });
  expect(heard).toEqual([]);
});

it.each(['a timeout', 'the failure of a sibling'])(
  'undoes what a handler changes after %s, last first, before the next call enters its stop',
  async (cause) => {
    const [Read, go] = [command('Read'), latch()];
    let [state, kept] = ['start', undefined];
    const change = async (_, __, context) => {
      const set = (value, before = state) => {
        state = value;
        context.onRollback(() => (state = before));
      };
      kept = context;
      set('early');
      await go;
      set('late');
      set('later');
    };
    const bus = new Bus()
      .addStop({
        name: 's',
        register: (routes) => routes.handle(Inner, {}, change).handle(Read, {}, () => state),
      })
      .handle(Outer, {}, (sibling, _, { call }) => Promise.all([call(Inner), sibling()]));
    const sibling = cause === 'a timeout' ? forever : () => settle().then(() => JSON.parse('{'));
    const call = failure(bus.call(Outer, sibling, { timeout: 10 }));
    await settle();
    if (cause === 'a timeout') vi.advanceTimersByTime(10);
    await call;
    const read = bus.call(Read);
    go.open();
    expect(await read).toBe('start');
    expect(await codeOf(() => kept.onRollback(() => {}))).toBe('CONTEXT_ENDED');
  },
);

it.each(['before', 'after'])('undoes a late change once, with its undo registered %s it', async (order) => {
  const go = latch();
  let count = 0;
  const bus = new Bus().handle(Outer, {}, async (_, __, { onRollback }) => {
    await go;
    if (order === 'after') count++;
    onRollback(() => count--);
    if (order === 'before') count++;
  });
  const call = codeOf(bus.call(Outer, undefined, { timeout: 10 }));
  vi.advanceTimersByTime(10);
  expect(await call).toBe('TIMEOUT');
  go.open();
  await settle();
  expect(count).toBe(0);
});

it("takes the timeout of the call, else the command's, else the bus's", async () => {
  const Slow = command('Slow', { timeout: 20 });
  const bus = new Bus({ timeout: 30 }).handle(Slow, {}, forever).handle(Outer, {}, forever);
  const calls = [bus.call(Slow, undefined, { timeout: 40 }), bus.call(Slow), bus.call(Outer)].map(failure);
  vi.advanceTimersByTime(40);
  expect((await Promise.all(calls)).map(({ message }) => message.match(/\d+/)[0])).toEqual([
    '40',
    '20',
    '30',
  ]);
});

it('carries an abort into every nested call', async () => {
  const signals = [];
  const controller = new AbortController();
  const bus = new Bus()
    .handle(
      Outer,
      {},
      (_, __, { call, signal }) => signals.push(signal) && Promise.all([call(Inner), call(Inner)]),
    )
    .handle(Inner, {}, (_, __, { signal }) => signals.push(signal) && forever());
  const call = failure(bus.call(Outer, undefined, { signal: controller.signal }));
  controller.abort('user left');
  expect(await call).toMatchObject({ code: 'ORRERY_BUS_ABORTED', cause: 'user left' });
  expect(signals.map(({ reason }) => reason)).toEqual(Array(3).fill(await call));
});

it('runs nothing for a signal that has aborted', async () => {
  const handler = vi.fn();
  const bus = new Bus().handle(Outer, {}, handler);
  expect(await codeOf(bus.call(Outer, undefined, { signal: AbortSignal.abort() }))).toBe('ABORTED');
  expect(handler).not.toHaveBeenCalled();
});

it('lets a caller go on after a nested call timed out', async () => {
  const bus = new Bus()
    .handle(Inner, {}, forever)
    .handle(Outer, {}, async (_, __, { call, signal }) => [
      await codeOf(call(Inner, 0, { timeout: 5 })),
      signal.aborted,
    ]);
  const call = bus.call(Outer);
  vi.advanceTimersByTime(5);
  expect(await call).toEqual(['TIMEOUT', false]);
});

it('cancels the calls that a failed handler left running, with no unhandled rejection', async () => {
  let inner;
  const error = new Error('no');
  const bus = new Bus()
    .handle(Inner, {}, (_, __, { signal }) => {
      inner = signal;
      return forever();
    })
    .handle(Outer, {}, async (_, __, { call }) => {
      const later = call(Inner);
      await Promise.reject(error);
      await later;
    });
  await expect(bus.call(Outer)).rejects.toBe(error);
  expect(inner.reason).toMatchObject({ code: 'ORRERY_BUS_ABORTED', cause: error });
  await settle();
});

it('never reports a timeout for a call that has committed', async () => {
  const go = latch();
  const bus = new Bus()
    .handle(Outer, {}, (_, __, { raise }) => raise(Happened) ?? 'done')
    .on(Happened, {}, () => go);
  const call = bus.call(Outer, undefined, { timeout: 10 });
  await settle();
  vi.advanceTimersByTime(1000);
  go.open();
  expect(await call).toBe('done');
});

it('times out a subscriber without failing the caller', async () => {
  const { bus, errors } = createBus();
  const raised = bus.on(Happened, {}, forever, { timeout: 10 }).raise(Happened);
  await settle();
  vi.advanceTimersByTime(10);
  await raised;
  expect(errors).toMatchObject([{ code: 'ORRERY_BUS_TIMEOUT' }]);
});

it("disposes a timed-out handler's dependencies only when it has really ended", async () => {
  const [File, go, dispose] = [key('File'), latch(), vi.fn()];
  const bus = new Bus()
    .provide(File, () => 'file', { lifetime: 'call', dispose })
    .handle(Outer, { File }, () => go);
  const call = codeOf(bus.call(Outer, undefined, { timeout: 10 }));
  await settle();
  vi.advanceTimersByTime(10);
  expect(await call).toBe('TIMEOUT');
  await settle();
  expect(dispose).not.toHaveBeenCalled();
  go.open();
  await settle();
  expect(dispose).toHaveBeenCalledExactlyOnceWith('file');
});

it('puts one listener on a shared signal, and leaves no listener or timer', async () => {
  const [{ signal }, go] = [new AbortController(), latch()];
  const bus = new Bus().handle(Outer, {}, () => go);
  const calls = Array.from({ length: 50 }, () => bus.call(Outer, undefined, { signal, timeout: 10 }));
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  go.open();
  await Promise.all(calls);
  expect([getEventListeners(signal, 'abort').length, vi.getTimerCount()]).toEqual([0, 0]);
});
