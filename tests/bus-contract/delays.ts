import { describe, expect, it } from 'vitest';
import { failure } from '../../packages/bus/test/support.js';
import { down, Noted, Run } from './processes.js';

const HOUR = 3_600_000;

/** How a store keeps, releases and cancels delayed events. */
export function delayContract({ create, listening, until, untilStats, drained, now }) {
  describe('a delayed event', () => {
    it('holds up nothing, and comes no sooner than it is due', async () => {
      let heardAt = 0;
      const { bus, store, heard, raise } = await listening((bus) =>
        bus.onDurable(Noted, 'clock', {}, (name) => {
          if (name === 'a2') heardAt = now();
        }),
      );
      await bus.raise(Noted, 'a1', { delay: HOUR });
      await raise('a3');
      const raisedAt = now();
      await bus.raise(Noted, 'a2', { delay: 200 });
      await until(() => expect(heardAt).toBeGreaterThanOrEqual(raisedAt + 200));
      await untilStats(store, { pending: 0, deadLetters: 0, delayed: 1 });
      expect(heard).toEqual(['a3', 'a2']);
    });

    it('comes in the order of its time, and then of its raising', async () => {
      const { store, heard, run } = await listening();
      await run(({ raise }) => {
        for (const [name, at] of Object.entries({ a4: 3000, a1: 1000, a2: 2000, a3: 2000 }))
          raise(Noted, name, { at: new Date(at) });
      });
      await store.flush();
      expect(heard).toEqual(['a1', 'a2', 'a3', 'a4']);
    });

    it('is cancelled or replaced by its key, only if that commits', async () => {
      const { bus, store, heard, run } = await listening();
      for (const key of 'abcd') await bus.raise(Noted, `${key}1`, { delay: HOUR, key });
      await bus.cancel('unknown');
      await bus.cancel('a');
      await failure(run(({ cancel }) => down(cancel('b'))));
      await run(({ call }) => call(Run, ({ cancel }) => down(cancel('b'))).catch(() => {}));
      await bus.raise(Noted, 'x2', { delay: 0, key: 'c' });
      await run(({ raise, cancel }) => {
        cancel('d');
        raise(Noted, 'd2', { delay: 0, key: 'd' });
        raise(Noted, 'e1', { delay: 0, key: 'e' });
        cancel('e');
      });
      await untilStats(store, { pending: 0, deadLetters: 0, delayed: 1 });
      await bus.cancel('b');
      await bus.raise(Noted, 'x3', { delay: 0, key: 'c' });
      await drained(store);
      expect(heard.toSorted()).toEqual(['d2', 'x2', 'x3']);
    });

    it('survives a restart, and is heard once among several processes, by `on` too', async () => {
      // Started, it could release the event itself before it closes.
      const first = create();
      await first.bus.raise(Noted, 'a1', { delay: 300, baggage: { user: 'ada' } });
      await first.bus.close();
      const told = [];
      const tell = (bus) => bus.on(Noted, {}, (name, _, { baggage }) => told.push(`${name} ${baggage.user}`));
      const [one, two] = [await listening(tell), await listening(tell)];
      await drained(one.store);
      await until(() => expect([[...one.heard, ...two.heard], told]).toEqual([['a1'], ['a1 ada']]));
    });
  });
}
