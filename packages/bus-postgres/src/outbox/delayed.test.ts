import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { latch, Noted, onBothEngines, until } from '../../test/support.js';

const note = (name) => ({ key: name[0], name });

onBothEngines((database, engine) => {
  describe('a delayed event', () => {
    it('outlives its process, holds up nothing, and comes in the order of its time and then of raising', async () => {
      const [sent, producer] = [[], database.connect()];
      await producer.run(({ context }) => {
        context.raise(Noted, note('a4'), { at: new Date('9999-01-01') });
        context.raise(Noted, note('a2'), { at: new Date(2000), key: 'z' });
        context.raise(Noted, note('a3'), { at: new Date(2000), key: 'y' });
        context.raise(Noted, note('a1'), { at: new Date(1000) });
      });
      await producer.bus.close();
      const { raise, postgres } = await database.relay((name) => sent.push(name));
      await postgres.flush();
      await raise('a5');
      await postgres.flush();
      expect([sent, await postgres.stats()]).toEqual([
        ['a1', 'a2', 'a3', 'a5'],
        { pending: 0, deadLetters: 0, delayed: 1 },
      ]);
    });

    it('wakes the relay at its time, and is heard in the process too', async () => {
      const [sent, heard] = [[], []];
      const { bus } = await database.relay((name) => sent.push(name), { pollInterval: 1e9 });
      bus.on(Noted, {}, ({ name }) => heard.push(name));
      await bus.raise(Noted, note('a1'), { delay: 50 });
      await until(() => expect([sent, heard]).toEqual([['a1'], ['a1']]));
    });

    it.each([
      ['one aggregate', () => 'a'],
      ['many aggregates', (n) => String.fromCharCode(0x4e00 + (n % 1500))],
      ['a busy aggregate among others', (n) => (n % 10 > 0 ? 'a' : String.fromCharCode(0x4e00 + n))],
    ])('is moved once and in order when several processes find many due, of %s', async (_, aggregateOf) => {
      const [sent, producer] = [[], database.connect()];
      const names = Array.from({ length: engine === 'PGlite' ? 100 : 7000 }, (_, n) => aggregateOf(n) + n);
      for (let from = 0; from < names.length; from += 500)
        await producer.run(({ context }) => {
          for (const name of names.slice(from, from + 500)) context.raise(Noted, note(name), { delay: 0 });
          context.cancel(`never raised ${from}`);
        });
      await Promise.all([1, 2, 3].map(() => database.relay((name) => sent.push(name))));
      await until(() => expect(sent.length).toBeGreaterThanOrEqual(names.length));
      const byAggregate = (list) => list.toSorted((a, b) => a.charCodeAt(0) - b.charCodeAt(0));
      expect(byAggregate(sent)).toEqual(byAggregate(names));
    });

    it.runIf(engine === 'PostgreSQL')(
      'keeps no staged message waiting for the end of its backlog',
      async () => {
        const [sent, { schema }, { postgres, bus }] = [[], database, database.connect()];
        // Rows of cancelled events make the backlog. As its first is moved, a dying writer leaves a message staged.
        await postgres.query(
          `INSERT INTO ${schema}.delayed (due_at, serial)
         SELECT to_timestamp(n), -n FROM generate_series(1, 20000) AS n`,
        );
        await bus.raise(Noted, note('a2'), { at: new Date(12_000_000) });
        await postgres.query(
          `CREATE FUNCTION ${schema}.stage() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
           INSERT INTO ${schema}.staged (aggregate, id, event, payload, headers)
           VALUES ('a', gen_random_uuid(), 'Noted', '${JSON.stringify(note('a1'))}', '{}');
           RETURN NULL;
         END $$`,
        );
        await postgres.query(
          `CREATE TRIGGER stage AFTER DELETE ON ${schema}.delayed
         FOR EACH ROW WHEN (old.serial = -1) EXECUTE FUNCTION ${schema}.stage()`,
        );
        const relay = await database.relay((name) => sent.push(name), { pollInterval: 1 });
        await relay.postgres.flush();
        expect(sent).toEqual(['a1', 'a2']);
      },
    );

    it.runIf(engine === 'PostgreSQL')(
      'can be cancelled too late by a caller with an old snapshot, who does not fail',
      async () => {
        const [sent, begun, go] = [[], latch(), latch()];
        const { run, bus } = database.connect({ isolation: 'serializable' });
        await bus.raise(Noted, note('a1'), { delay: 0, key: 'k' });
        const late = run(async ({ tx, context }) => {
          await tx.query('SELECT');
          await (begun.open() ?? go);
          context.cancel('k');
        });
        await begun;
        const { postgres } = await database.relay((name) => sent.push(name));
        await postgres.flush();
        go.open();
        await late;
        await postgres.flush();
        expect([sent, (await postgres.query(`TABLE ${database.schema}.delayed`)).rows]).toEqual([['a1'], []]);
      },
    );
  });

  it('fires a missed tick of a schedule once, however many processes start', async () => {
    const [Yearly, ticks] = [event('Yearly'), []];
    async function start() {
      const { bus, postgres, errors } = database.connect({
        isolation: 'serializable',
        relay: { pollInterval: 20 },
      });
      bus.externalize(Yearly, { aggregate: () => 'calendar' });
      bus.schedule('new-year', { cron: '0 0 1 1 *', timeZone: 'UTC' }, Yearly);
      await bus.onDurable(Yearly, 'report', {}, ({ due }) => ticks.push(due)).start();
      return { bus, postgres, errors };
    }
    const first = await start();
    const table = `${database.schema}.schedules`;
    await until(async () => expect((await first.postgres.query(`TABLE ${table}`)).rowCount).toBe(1));
    await first.bus.close();
    await database.connect().postgres.query(`UPDATE ${table} SET due_at = '2020-01-01 00:00Z'`);

    const processes = await Promise.all([start(), start(), start()]);
    await until(() => expect(ticks).not.toEqual([]));
    for (const { postgres } of processes) await postgres.flush();
    expect([ticks, processes.flatMap(({ errors }) => errors)]).toEqual([
      [new Date(Date.UTC(new Date().getUTCFullYear()))],
      [],
    ]);
  });
});
