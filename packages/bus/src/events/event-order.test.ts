import { App, reader, Stage, system } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { createBus, forever } from '../../test/support.js';

const [Score, Other] = [event('Score'), event('Other')];
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function finish(work) {
  await vi.runAllTimersAsync();
  return work;
}

const raiseAll = (bus, scores) => finish(Promise.all(scores.map((n) => bus.raise(Score, n))));

it('keeps the order of concurrent calls behind a slow subscriber, for the bus and for the app', async () => {
  const app = new App().addPlugins(busPlugin());
  const heard = { bus: [], app: [] };
  app.on(Score, (n) => void heard.app.push(n));
  const bus = app
    .resource(Bus)
    .on(Score, {}, (n) => sleep(100 - 30 * n))
    .on(Score, {}, (n) => heard.bus.push(n));
  await raiseAll(bus, [1, 2, 3]);
  expect(heard).toEqual({ bus: [1, 2, 3], app: [1, 2, 3] });
});

it('lets one subscriber work on several events at once, and holds up no call for a lone one', async () => {
  const bus = new Bus().on(Score, {}, (n) => n === 1 && forever());
  void bus.raise(Score, 1);
  await bus.raise(Score, 2);
  expect(vi.getTimerCount()).toBe(0);
});

it.each([false, true])(
  'keeps the order past slow middleware and factories (in a stop: %s)',
  async (inStop) => {
    const [Slow, heard] = [key('Slow'), []];
    let made = 0;
    const bus = new Bus()
      .use(({ input }, next) => sleep(10 - input).then(next))
      .provide(Slow, () => sleep(100 * (made++ % 2)), { lifetime: 'call' });
    const register = (routes) => routes.on(Score, { Slow }, (n) => heard.push(n));
    if (inStop) bus.addStop({ name: 'scores', register });
    else register(bus);
    await raiseAll(bus, [1, 2, 3, 4]);
    expect(heard).toEqual([1, 2, 3, 4]);
  },
);

/** How long the work takes on the fake clock. */
async function duration(work) {
  const start = Date.now();
  return finish(work.then(() => Date.now() - start));
}

it('lets a subscriber await a call that raises its own event again, with one wait for many', async () => {
  const { bus, errors } = createBus();
  const heard = [];
  bus.on(Score, {}, (n) => n < 5 && bus.raise(Score, n + 1)).on(Score, {}, (n) => heard.push(n));
  expect(await duration(bus.raise(Score, 1).then(() => bus.raise(Score, 4)))).toBe(400);
  expect([heard, errors]).toEqual([[5, 4, 3, 2, 1, 5, 4], []]);
});

it('does not wait for the sake of an app in which nothing listens', async () => {
  const bus = new App().addPlugins(busPlugin()).resource(Bus);
  bus.on(Score, {}, (n) => n < 3 && bus.raise(Score, n + 1));
  expect(await duration(bus.raise(Score, 1))).toBe(0);
});

it('keeps the order for a system that reads the event', async () => {
  const heard = [];
  const read = system('read', { scores: reader(Score) }, ({ scores }) => void heard.push(...scores));
  const app = new App().addPlugins(busPlugin()).addSystems(Stage.Update, read);
  app.update(0);
  await raiseAll(app.resource(Bus).on(Score, {}, sleep), [30, 20, 10]);
  app.update(0);
  expect(heard).toEqual([30, 20, 10]);
});

it.each([
  [0, 40],
  [400, 440],
  [Infinity, 2020],
])('with orderTimeout %d, ends 100 calls of two slow events in %d ms', async (orderTimeout, expected) => {
  const Twice = command('Twice');
  const bus = new Bus({ orderTimeout })
    .handle(Twice, {}, (_, __, { raise }) => [raise(Score), raise(Score)])
    .on(Score, {}, () => sleep(20));
  expect(await duration(Promise.all(Array.from({ length: 100 }, () => bus.call(Twice))))).toBe(expected);
});

it('passes a stuck subscriber after orderTimeout, never runs the next beside it, and keeps order again later', async () => {
  const heard = [];
  const bus = new Bus({ orderTimeout: 50 }).on(Score, {}, sleep).on(Score, {}, (n) => heard.push(n));
  for (const n of [5000, 1]) void bus.raise(Score, n);
  await vi.advanceTimersByTimeAsync(50);
  expect(heard).toEqual([]);
  await vi.advanceTimersByTimeAsync(2);
  expect(heard).toEqual([1]);
  await vi.advanceTimersByTimeAsync(500);
  await raiseAll(bus, [30, 20, 10]);
  expect(heard).toEqual([1, 30, 20, 10, 5000]);
});

it('has the whole of orderTimeout again whenever no event is under way', async () => {
  const heard = [];
  const bus = new Bus().on(Score, {}, sleep).on(Score, {}, (n) => heard.push(n));
  for (let round = 0; round < 3; round++) await raiseAll(bus, [300, 1]);
  expect(heard).toEqual([300, 1, 300, 1, 300, 1]);
});

it('goes on in order when subscribers time out while they wait for their turn', async () => {
  const { bus, errors } = createBus();
  const heard = [];
  bus
    .use(({ input, subscriber }, next) => (subscriber === 'hasty' && input === 1 ? forever() : next()))
    .on(Score, {}, () => sleep(200), { name: 'hasty', timeout: 100 })
    .on(Score, {}, (n) => heard.push(n));
  await raiseAll(bus, [1, 2, 3]);
  expect([heard, errors.length]).toEqual([[1, 2, 3], 3]);
});

it('goes past an event that is stuck before its handler, and one that never reaches it', async () => {
  const heard = [];
  const bus = new Bus()
    .use(({ input }, next) => (input === 1 ? sleep(5000).then(next) : input !== 3 && next()))
    .on(Score, {}, (n) => heard.push(n));
  await raiseAll(bus, [1, 2, 3, 4]);
  expect(heard).toEqual([2, 4, 1]);
});

it('tells every subscriber of every event once and in turn, and in the order of the commits if it may wait', async () => {
  const Act = command('Act');
  const delay = fc.nat(40);
  const raised = fc.record({ type: fc.nat(1), delays: fc.tuple(delay, delay, delay), echoes: fc.boolean() });
  const calls = fc.array(fc.record({ delay, events: fc.array(raised, { maxLength: 3 }) }), { maxLength: 6 });
  const property = fc.asyncProperty(
    calls,
    fc.constantFrom(5, 60_000, Infinity),
    async (plans, orderTimeout) => {
      const { bus, errors } = createBus({ orderTimeout });
      const types = [Score, Other];
      const sent = [[], []];
      const send = ({ raise }, plan) => {
        const payload = { ...plan, serial: sent[plan.type].length, ended: 0 };
        sent[plan.type].push(payload);
        raise(types[plan.type], payload);
      };
      bus.handle(Act, {}, async (plan, _, context) => {
        await sleep(plan.delay);
        for (const each of plan.events) send(context, each);
      });
      const heard = types.map((type) =>
        [0, 1, 2].map((at) => {
          const serials = [];
          bus.on(type, {}, async (payload, _, context) => {
            serials.push(payload.serial);
            expect(payload.ended).toBe(at);
            await sleep(payload.delays[at]);
            payload.ended++;
            if (payload.echoes && at === 1)
              send(context, { ...payload, type: 1 - payload.type, echoes: false });
          });
          return serials;
        }),
      );
      await finish(Promise.all(plans.map((plan) => bus.call(Act, plan))));
      expect(errors).toEqual([]);
      if (orderTimeout === 5) for (const serials of heard.flat()) serials.sort((a, b) => a - b);
      expect(vi.getTimerCount()).toBe(0);
      expect(heard).toEqual(sent.map((payloads) => Array(3).fill(payloads.map(({ serial }) => serial))));
    },
  );
  await fc.assert(property, { seed: 12, numRuns: 80 });
});
