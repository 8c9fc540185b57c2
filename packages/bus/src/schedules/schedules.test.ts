import { Bus } from '@orrery/bus';
import { Scheduler } from '@orrery/bus/scheduler';
import { MemoryStore } from '@orrery/bus/testing';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { codeOf, createBus, latch, listStore } from '../../test/support.js';

const Tick = event('Tick');
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** Starts a process with the schedule. It lists its ticks as '03-31 01:00', in UTC. */
async function start(store, cron, timeZone = undefined, ticks = []) {
  const list = ({ due }) => ticks.push(due.toISOString().slice(5, 16).replace('T', ' '));
  const bus = new Bus().schedule('tick', { cron, timeZone }, Tick).on(Tick, {}, list);
  store.attach(bus);
  await bus.start();
  onTestFinished(() => bus.close());
  return { bus, ticks };
}

const storeAt = (time) => new MemoryStore({ now: new Date(time) });

describe('at a clock change in Berlin', () => {
  it.each([
    ['30 2 * * *', '2030-03-30T12:00Z', 2 * DAY, ['03-31 01:00', '04-01 00:30']],
    ['30 2,14 * * *', '2030-03-30T23:00Z', 14 * HOUR, ['03-31 01:00', '03-31 12:30']],
    ['30 * * * *', '2030-03-31T00:00Z', 2 * HOUR, ['03-31 00:30', '03-31 01:30']],
    ['30 2 * * *', '2030-10-26T12:00Z', 2 * DAY, ['10-27 00:30', '10-28 01:30']],
    ['30 * * * *', '2030-10-27T00:00Z', 3 * HOUR, ['10-27 00:30', '10-27 01:30', '10-27 02:30']],
  ])("'%s' from %s fires as documented", async (cron, from, time, expected) => {
    const store = storeAt(from);
    const { ticks } = await start(store, cron, 'Europe/Berlin');
    await store.advance(time);
    expect(ticks).toEqual(expected);
  });

  it('a process that starts in the repeated hour does not fire its time of day again', async () => {
    const store = storeAt('2030-10-27T00:00Z');
    const first = await start(store, '30 2 * * *', 'Europe/Berlin');
    await first.bus.close();
    await store.advance(70 * MINUTE);
    const { ticks } = await start(store, '30 2 * * *', 'Europe/Berlin');
    await store.advance(2 * HOUR);
    expect(ticks).toEqual(['10-27 00:30']);
  });
});

describe('a schedule', () => {
  it('fires after an outage the last tick that it would have fired', async () => {
    const crons = fc.constantFrom('*/20 * * * *', '5 3,4 * * *', '0 */7 * * MON-WED', '@daily');
    const property = fc.asyncProperty(crons, fc.nat(3 * 24 * 60), async (cron, minutes) => {
      const [steady, broken] = [storeAt('2030-01-01'), storeAt('2030-01-01')];
      const { ticks } = await start(steady, cron);
      await (await start(broken, cron)).bus.close();
      for (const store of [steady, broken]) await store.advance(minutes * MINUTE);
      const restarted = await start(broken, cron);
      await broken.flush();
      expect(restarted.ticks).toEqual(ticks.slice(-1));
    });
    await fc.assert(property, { seed: 14, numRuns: 15 });
  });

  it('finds the last of a billion missed ticks', async () => {
    const store = storeAt('2000-01-01');
    await (await start(store, '* * * * * *')).bus.close();
    await store.advance(Date.parse('2035-06-07T08:09:10Z') - store.now.getTime());
    const { ticks } = await start(store, '* * * * * *');
    await store.flush();
    expect(ticks).toEqual(['06-07 08:09']);
  });

  it('follows the process that started last, also in the others', async () => {
    const [store, ticks] = [storeAt('2030-01-01'), []];
    await start(store, '0 3 * * *', 'UTC', ticks);
    await store.advance(12 * HOUR);
    await (await start(store, '0 4 * * *', 'UTC', ticks)).bus.close();
    await store.advance(2 * DAY);
    expect(ticks).toEqual(['01-01 03:00', '01-02 04:00', '01-03 04:00']);
  });

  it('can be added to a started bus', async () => {
    const [store, heard] = [storeAt('2030-01-01'), vi.fn()];
    const { bus } = await start(store, '@yearly');
    const Hourly = event('Hourly');
    bus.schedule('hourly', { cron: '@hourly' }, Hourly).onDurable(Hourly, 'count', {}, heard);
    await store.advance(3 * HOUR);
    expect(heard).toHaveBeenCalledTimes(3);
  });

  it('goes on by the real clock through a failing store and a slow subscriber, and leaves no timer', async () => {
    vi.useFakeTimers({ now: 0 });
    onTestFinished(() => vi.useRealTimers());
    const [memory, gate, ticks] = [{ isDown: false, schedule: undefined }, latch(), []];
    const begin = async () => ({
      ...(await listStore().begin()),
      readSchedule: async () =>
        memory.isDown ? Promise.reject(new Error('down')) : { now: new Date(), ...memory },
      swapSchedule: async (_, schedule) => Boolean(Object.assign(memory, { schedule })),
    });
    const { bus, errors } = createBus();
    bus
      .useStore({ begin, features: { scheduler: new Scheduler() } })
      .schedule('tick', { cron: '* * * * *' }, Tick);
    await bus.on(Tick, {}, ({ due }) => ticks.push(due.getTime() / MINUTE) && gate).start();
    await vi.advanceTimersByTimeAsync(2 * MINUTE);
    memory.isDown = true;
    await vi.advanceTimersByTimeAsync(2 * MINUTE);
    memory.isDown = false;
    await vi.advanceTimersByTimeAsync(MINUTE);
    gate.open();
    await bus.close();
    expect([ticks, errors.map(String), vi.getTimerCount()]).toEqual([[1, 2, 4, 5], ['Error: down'], 0]);
  });

  it.each([
    [{ cron: 'every night' }, 'BAD_ARGUMENT'],
    [{ cron: '2030-01-01T00:00:00' }, 'BAD_ARGUMENT'],
    [{ cron: '@daily', timeZone: 'Mars/Olympus' }, 'BAD_ARGUMENT'],
    [{ cron: '61 * * * *' }, 'BAD_CRON'],
    [{ cron: '*/0 * * * *' }, 'BAD_CRON'],
    [{ cron: '0 0 30 2 *' }, 'BAD_CRON'],
    [{ cron: '@reboot' }, 'BAD_CRON'],
  ])('is refused with %j, whether the store comes first or last', async (options, code) => {
    const [early, late] = [new Bus(), new Bus()];
    new MemoryStore().attach(early);
    expect(await codeOf(() => early.schedule('tick', options, Tick))).toBe(code);
    expect(
      await codeOf(() => new MemoryStore().attach(late.schedule('tick', options, Tick)) && late.start()),
    ).toBe(code);
  });

  it('needs a name of its own, and a store that keeps it', async () => {
    const create = () => new Bus().schedule('tick', { cron: '@daily' }, Tick);
    expect(await codeOf(() => create().schedule('tick', { cron: '@hourly' }, Tick))).toBe('DUPLICATE');
    expect(await codeOf(create().start())).toBe('NO_STORE');
    expect(await codeOf(create().useStore(listStore()).start())).toBe('UNSUPPORTED');
  });
});
