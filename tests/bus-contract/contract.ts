// What every store must do, seen through the bus. stores.test.ts runs it against each.
import { Bus, command, permanentFailure } from '@orrery/bus';
import { event } from '@orrery/events';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { codeOf, failure, latch } from '../../packages/bus/test/support.js';

/** The retry policy that each store must be given. */
export const RETRY = { maxAttempts: 3, minBackoff: 1, maxBackoff: 2 };

const HOUR = 3_600_000;
const Run = command('Run');
/** The payload is a text such as 'a1', whose letters are the aggregate. */
const [Noted, Other] = [event('Noted'), event('Other')];
const Tick = event('Tick');
const aggregate = (name) => name.replace(/\d+$/, '');
const down = () => Promise.reject(new Error('down'));

/**
 * `createDatabase()` gives an empty store, with `attach(bus)`, which returns the operator's handle, `now()`, and
 * `pass(milliseconds)`, which lets that much time go by.
 */
export function storeContract(createDatabase) {
  const buses = [];
  let database: ReturnType<typeof createDatabase>;
  afterEach(async () => {
    await Promise.all(buses.splice(0).map((bus) => bus.close()));
    database = undefined;
  });

  /** Starts another process on the test's store. */
  async function start(setUp = (_bus) => {}) {
    database ??= createDatabase();
    const reports = [];
    const bus = new Bus({ onError: (error, origin) => reports.push({ error, ...origin }) })
      .handle(Run, {}, (run, _, context) => run(context))
      .externalize(Noted, { aggregate })
      .externalize(Other, { aggregate });
    buses.push(bus);
    const store = database.attach(bus);
    setUp(bus);
    await bus.start();
    const run = (work) => bus.call(Run, work);
    const raise = (...names) => run((context) => names.forEach((name) => void context.raise(Noted, name)));
    return { bus, store, reports, run, raise };
  }

  /** A process whose durable subscriber lists what it hears. */
  async function listening(setUp = (_bus) => {}) {
    const heard = [];
    const process = await start((bus) => {
      bus.onDurable(Noted, 'list', {}, (name) => void heard.push(name));
      setUp(bus);
    });
    return { ...process, heard };
  }

  /** Lets time pass until the check holds. */
  async function until(check) {
    const deadline = Date.now() + 30_000;
    for (;;) {
      try {
        return await check();
      } catch (error) {
        if (Date.now() > deadline) throw error;
        await database.pass(20);
        await new Promise(setImmediate);
      }
    }
  }
  const untilStats = (store, stats) => until(async () => expect(await store.stats()).toEqual(stats));
  const drained = (store) => untilStats(store, { pending: 0, deadLetters: 0 });
  const waitFor = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

  describe('the outbox', () => {
    it('delivers what was committed, each aggregate in order', async () => {
      const { store, heard, run, raise } = await listening();
      await raise('a1', 'b1', 'a2');
      await failure(run((context) => down(context.raise(Noted, 'a3'))));
      await run(async ({ call, raise }) => {
        await call(Run, (inner) => down(inner.raise(Noted, 'a4'))).catch(() => {});
        raise(Noted, 'a5');
      });
      await store.flush();
      expect(heard.toSorted((x, y) => x[0].localeCompare(y[0]))).toEqual(['a1', 'a2', 'a5', 'b1']);
      expect(await store.stats()).toEqual({ pending: 0, deadLetters: 0 });
    });

    it('keeps messages for a later process, with their baggage and correlation', async () => {
      const baggage = { tenant: "o'hara \\ \0 é 🪐 \ud800", ['__proto__']: 'text' };
      const first = await start();
      await first.bus.raise(Noted, 'a1', { baggage, correlationId: 'request-1' });
      await first.bus.close();
      const seen = [];
      const { store } = await start((bus) =>
        bus
          .onDurable(Noted, 'forward', {}, (name, _, context) => context.raise(Other, name))
          .onDurable(Other, 'see', {}, (_, __, { baggage, correlationId }) =>
            seen.push([Object.entries(baggage), correlationId]),
          ),
      );
      await drained(store);
      expect(seen).toEqual([[Object.entries(baggage), 'request-1']]);
    });

    it("uses up no attempt during a transport's outage", async () => {
      let sends = 0;
      const outage = Object.assign(new Error('down'), { outage: true });
      const send = async () => (++sends <= RETRY.maxAttempts ? Promise.reject(outage) : undefined);
      const { store, raise, reports } = await start((bus) => bus.useTransport({ send }));
      await raise('a1');
      await until(async () => expect((await store.stats()).pending).toBe(0));
      expect([sends, reports]).toEqual([RETRY.maxAttempts + 1, []]);
    });

    it('hands messages to a transport, and the inbox drops a duplicate', async () => {
      const sent = [];
      const { bus, store, heard, raise } = await listening((bus) =>
        bus.useTransport({ send: async (message) => void sent.push(message) }),
      );
      await raise('a1');
      await store.flush();
      expect([heard, sent.length]).toEqual([[], 1]);
      await Promise.all([bus.deliver(sent[0]), bus.deliver(sent[0])]);
      expect(heard).toEqual(['a1']);
    });
  });

  describe('a failing subscriber', () => {
    it('is retried with a rising attempt, and the others do not run twice', async () => {
      const attempts = [];
      const { store, heard, reports, raise } = await listening((bus) =>
        bus.onDurable(Noted, 'flaky', {}, (name, _, { attempt }) => {
          attempts.push(`${name}#${attempt}`);
          return name === 'a1' && attempt < 3 ? down() : undefined;
        }),
      );
      await raise('a1', 'a2');
      await drained(store);
      expect(attempts).toEqual(['a1#1', 'a1#2', 'a1#3', 'a2#1']);
      expect(heard).toEqual(['a1', 'a2']);
      expect(reports).toMatchObject(Array(2).fill({ event: 'Noted', subscriber: 'flaky' }));
    });

    it('ends as a dead letter that names it, holds up its aggregate alone, and can be retried', async () => {
      let isDown = true;
      const { store, heard, raise } = await listening((bus) =>
        bus.onDurable(Noted, 'crm', {}, (name) => (isDown && name === 'a1' ? down() : undefined)),
      );
      await raise('a1', 'a2', 'b1');
      await untilStats(store, { pending: 2, deadLetters: 1 });
      const [letter] = await store.deadLetters();
      expect(letter).toMatchObject({
        subscriber: 'crm',
        attempts: 3,
        waiting: 1,
        message: { payload: '"a1"' },
      });
      expect(letter.error).toContain('down');
      expect(heard.toSorted()).toEqual(['a1', 'b1']);

      isDown = false;
      expect([await store.retry(letter.message.id), await store.retry(letter.message.id)]).toEqual([
        true,
        false,
      ]);
      await drained(store);
      expect(heard.toSorted()).toEqual(['a1', 'a2', 'b1']);
    });

    it('is not retried after a permanent failure, and never hears a discarded message again', async () => {
      const tried = [];
      const { bus, store, raise } = await start((bus) =>
        bus.onDurable(Noted, 'crm', {}, (name) => {
          tried.push(name);
          if (name === 'a1') throw permanentFailure('gone');
        }),
      );
      await raise('a1', 'a2');
      await untilStats(store, { pending: 2, deadLetters: 1 });
      const [{ message }] = await store.deadLetters();
      expect(await store.discard(message.id)).toBe(true);
      await drained(store);
      await bus.deliver(message);
      expect([tried, await store.retry(message.id)]).toEqual([['a1', 'a2'], false]);
    });

    it('that does not exist leaves a dead letter, which a later one can take', async () => {
      const { bus, store } = await listening();
      await bus.raise(Other, 'a1');
      await untilStats(store, { pending: 1, deadLetters: 1 });
      const heard = [];
      bus.onDurable(Other, 'late', {}, (name) => void heard.push(name), { independent: true });
      await store.retry((await store.deadLetters())[0].message.id);
      await drained(store);
      expect(heard).toEqual(['a1']);
    });
  });

  describe('an independent subscriber', () => {
    it('has its own retries and dead letters, and holds up no other', async () => {
      const hooked = [];
      let isDown = true;
      const hook = (name, _, { attempt }) => (isDown ? down() : void hooked.push(`${name}#${attempt}`));
      const { store, heard, raise } = await listening((bus) =>
        bus
          .onDurable(Noted, 'webhook', {}, hook, { independent: true, retry: { maxAttempts: 5 } })
          .onDurable(Noted, 'mail', {}, down, { independent: true, retry: { maxAttempts: 1 } }),
      );
      await raise('a1', 'a2');
      await untilStats(store, { pending: 4, deadLetters: 2 });
      expect(heard).toEqual(['a1', 'a2']);
      const letters = await store.deadLetters();
      expect(letters.map(({ subscriber, attempts }) => `${subscriber}#${attempts}`).sort()).toEqual([
        'mail#1',
        'webhook#5',
      ]);

      isDown = false;
      expect(await store.retry(letters[0].message.id, 'list')).toBe(false);
      expect(await store.retry(letters[0].message.id, 'webhook')).toBe(true);
      await untilStats(store, { pending: 2, deadLetters: 1 });
      expect(hooked).toEqual(['a1#1', 'a2#1']);
    });

    it('goes on while the others are stuck, in one order across its events', async () => {
      const heard = [];
      const list = (name) => void heard.push(name);
      const { run } = await start((bus) =>
        bus
          .onDurable(Noted, 'stuck', {}, () => Promise.reject(permanentFailure('gone')))
          .onDurable(Noted, 'audit', {}, list, { independent: true })
          .onDurable(Other, 'audit', {}, list, { independent: true }),
      );
      await run(({ raise }) => [raise(Noted, 'a1'), raise(Other, 'a2')]);
      await until(() => expect(heard).toEqual(['a1', 'a2']));
      await run(({ raise }) => [raise(Noted, 'a3'), raise(Other, 'a4')]);
      await until(() => expect(heard).toEqual(['a1', 'a2', 'a3', 'a4']));
    });

    it('keeps to its concurrency, and with no transaction leaves the connections to others', async () => {
      const gate = latch();
      let [running, most, ended] = [0, 0, 0];
      async function slow() {
        most = Math.max(most, ++running);
        await gate;
        [running, ended] = [running - 1, ended + 1];
      }
      const { store, heard, raise } = await listening((bus) =>
        bus.onDurable(Noted, 'slow', {}, slow, { independent: true, concurrency: 12, transaction: false }),
      );
      await raise(...'abcdefghijklmnop');
      await waitFor(() => expect([running, heard.length]).toEqual([12, 16]));
      await raise('z');
      await waitFor(() => expect(heard).toContain('z'));
      gate.open();
      await drained(store);
      expect({ most, ended }).toEqual({ most: 12, ended: 17 });
    });

    it('with no transaction, commits its events once when two deliveries overlap', async () => {
      const [gate, sent] = [latch(), []];
      let runs = 0;
      async function forward(name, _, { raise }) {
        runs++;
        await gate;
        raise(Other, name);
      }
      const { bus, store, raise } = await start((bus) =>
        bus
          .useTransport({ send: async (message) => void sent.push(message) })
          .onDurable(Noted, 'forward', {}, forward, { transaction: false }),
      );
      await raise('a1');
      await store.flush();
      const both = Promise.all([bus.deliver(sent[0]), bus.deliver(sent[0])]);
      await waitFor(() => expect(runs).toBe(2));
      gate.open();
      await both;
      await bus.deliver(sent[0]);
      await store.flush();
      expect([runs, sent.map(({ event }) => event)]).toEqual([2, ['Noted', 'Other']]);
    });
  });

  describe('a delayed event', () => {
    it('holds up nothing, and comes no sooner than it is due', async () => {
      let heardAt = 0;
      const { bus, store, heard, raise } = await listening((bus) =>
        bus.onDurable(Noted, 'clock', {}, (name) => {
          if (name === 'a2') heardAt = database.now();
        }),
      );
      await bus.raise(Noted, 'a1', { delay: HOUR });
      await raise('a3');
      const raisedAt = database.now();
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
      const first = await start();
      await first.bus.raise(Noted, 'a1', { delay: 300, baggage: { user: 'ada' } });
      await first.bus.close();
      const told = [];
      const tell = (bus) => bus.on(Noted, {}, (name, _, { baggage }) => told.push(`${name} ${baggage.user}`));
      const [one, two] = [await listening(tell), await listening(tell)];
      await drained(one.store);
      await until(() => expect([[...one.heard, ...two.heard], told]).toEqual([['a1'], ['a1 ada']]));
    });
  });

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
      expect(ticks.filter((due) => due % 1000 !== 0 || due > database.now())).toEqual([]);
      expect(processes.flatMap(({ reports }) => reports)).toEqual([]);
    });

    it('fires the ticks of an outage as one, the latest, even under a new expression', async () => {
      const ticks = [];
      await (await start((bus) => bus.schedule('tick', { cron: '* * * * * *' }, Tick))).bus.close();
      await database.pass(2100);
      const restartedAt = database.now();
      const second = await ticking(ticks, '* * * * * *');
      await until(() => expect(ticks.length).toBeGreaterThan(0));
      expect(ticks[0]).toBeGreaterThan(restartedAt - 1000);
      await drained(second.store);
      await second.bus.close();

      const late = [];
      await database.pass(1100);
      await ticking(late, '0 0 29 2 *');
      await until(() => expect(late.length).toBeGreaterThan(0));
      expect(late.at(-1)).toBeGreaterThan(ticks.at(-1));
    });
  });

  describe('an idempotency key', () => {
    const Count = command('Count');

    it('runs a command once, also when calls overlap, and remembers only a success', async () => {
      let runs = 0;
      const count = async () => (++runs === 1 ? down() : new Map([['runs', runs]]));
      const { bus } = await start((bus) => bus.handle(Count, {}, count));
      const call = (input, idempotencyKey = 'k') => bus.call(Count, input, { idempotencyKey });
      await failure(call(1));
      expect(await Promise.all([call(1), call(1), call(1)])).toEqual(Array(3).fill(new Map([['runs', 2]])));
      expect(await codeOf(call(2))).toBe('KEY_REUSED');
      expect(await call(1, 'other')).toEqual(new Map([['runs', 3]]));
    });

    it('is freed when middleware catches the failure and tries again', async () => {
      let runs = 0;
      const { bus } = await start((bus) =>
        bus.use((_, next) => next().catch(next)).handle(Count, {}, () => (++runs === 1 ? down() : runs)),
      );
      const call = () => bus.call(Count, 1, { idempotencyKey: 'k' });
      expect([await call(), await call()]).toEqual([2, 2]);
    });
  });
}
