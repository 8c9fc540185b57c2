import { runInNewContext } from 'node:vm';
import { Bus, command } from '@orrery/bus';
import { MemoryStore } from '@orrery/bus/testing';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeOf, listStore } from '../../test/support.js';

const [Run, Noted] = [command('Run'), event('Noted')];
const create = () =>
  new Bus().externalize(Noted, { aggregate: () => 'one' }).handle(Run, {}, (run, _, context) => run(context));

describe('a delayed event', () => {
  it.each([
    { delay: -1 },
    { delay: Number.NaN },
    { delay: Infinity },
    { at: new Date(Number.NaN) },
    { at: new Date(-1) },
    { at: Date.now() },
    { at: new Date(), delay: 1 },
    { key: 'alone' },
    { key: '', delay: 1 },
  ])('is refused with %o', async (options) => {
    const bus = create();
    new MemoryStore().attach(bus);
    expect(await codeOf(bus.raise(Noted, 1, options))).toBe('BAD_ARGUMENT');
  });

  it('must be external, on a store that keeps delays', async () => {
    const released = create().useStore(listStore());
    expect(await codeOf(released.raise(event('Internal'), 1, { delay: 1 }))).toBe('NOT_EXTERNAL');
    expect(await codeOf(released.raise(Noted, 1, { delay: 1 }))).toBe('UNSUPPORTED');
    expect(await codeOf(released.cancel('key'))).toBe('UNSUPPORTED');
    expect(await codeOf(create().cancel('key'))).toBe('NO_STORE');
  });

  it('reaches an in-process subscriber when it is due, and not at its commit', async () => {
    const heard = [];
    const bus = create().onDurable(Noted, 'durable', {}, () => {});
    const store = new MemoryStore({ now: new Date(0) }).attach(bus);
    expect(bus.announcedEvents()).toEqual([]);
    await bus.on(Noted, {}, (payload) => heard.push([payload, store.now.getTime()])).start();
    expect(bus.announcedEvents()).toEqual(['Noted']);
    await bus.raise(Noted, 7n, { at: runInNewContext('new Date(500)') });
    await store.advance(1000);
    expect(heard).toEqual([[7n, 500]]);
  });

  it('comes when a plain list of timers says', async () => {
    const key = fc.constantFrom('a', 'b', undefined);
    const change = fc.record({ key, delay: fc.option(fc.nat(5)), isUndone: fc.boolean() });
    const unit = fc.record({ changes: fc.array(change, { maxLength: 5 }), wait: fc.nat(4) });
    const property = fc.asyncProperty(fc.array(unit, { maxLength: 8 }), async (units) => {
      const [heard, expected] = [[], []];
      const bus = create().onDurable(Noted, 'list', {}, (id) => heard.push([id, store.now.getTime()]));
      const store = new MemoryStore({ now: new Date(0) }).attach(bus);
      await bus.start();
      let [timers, ids] = [[], 0];
      for (const { changes, wait } of units) {
        const now = store.now.getTime();
        await bus.call(Run, async ({ call }) => {
          for (const { key, delay, isUndone } of changes) {
            const id = ids++;
            await call(Run, ({ raise, cancel }) => {
              if (delay !== null) raise(Noted, id, { delay, key });
              else if (key) cancel(key);
              if (isUndone) throw new Error('no');
              timers = timers.filter((timer) => !key || timer.key !== key);
              if (delay !== null) timers.push({ id, key, due: now + delay });
            }).catch(() => {});
          }
        });
        await store.advance(wait);
        const due = timers.filter(({ due }) => due <= now + wait).sort((a, b) => a.due - b.due);
        expected.push(...due.map(({ id, due }) => [id, due]));
        timers = timers.filter((timer) => !due.includes(timer));
        expect(heard).toEqual(expected);
      }
    });
    await fc.assert(property, { seed: 14, numRuns: 100 });
  });
});
