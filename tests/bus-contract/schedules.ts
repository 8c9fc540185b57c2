import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';

const Tick = event('Tick');

/** How a store fires schedules. */
export function scheduleContract({ start, until, drained, now, pass }) {
  describe('a schedule', () => {
    const ticking = (ticks, cron) =>
      start((bus) =>
        bus
          .schedule('tick', { cron }, Tick)
          .onDurable(Tick, 'list', {}, ({ due }) => ticks.push(due.getTime())),
      );

    it('fires each tick once among several processes', async () => {
      const ticks = [];
      const processes = await Promise.all([1, 2, 3].map(() => ticking(ticks, '* * * * * *')));
      await until(() => expect(ticks.length).toBeGreaterThan(1));
      expect(ticks).toEqual([...new Set(ticks)].sort());
      expect(ticks.filter((due) => due % 1000 !== 0 || due > now())).toEqual([]);
      expect(processes.flatMap(({ reports }) => reports)).toEqual([]);
    });

    it('fires the ticks of an outage as one, the latest, even under a new expression', async () => {
      const ticks = [];
      await (await start((bus) => bus.schedule('tick', { cron: '* * * * * *' }, Tick))).bus.close();
      await pass(2100);
      const restartedAt = now();
      const second = await ticking(ticks, '* * * * * *');
      await until(() => expect(ticks.length).toBeGreaterThan(0));
      expect(ticks[0]).toBeGreaterThan(restartedAt - 1000);
      await drained(second.store);
      await second.bus.close();

      const late = [];
      await pass(1100);
      await ticking(late, '0 0 29 2 *');
      await until(() => expect(late.length).toBeGreaterThan(0));
      expect(late.at(-1)).toBeGreaterThan(ticks.at(-1));
    });
  });
}
