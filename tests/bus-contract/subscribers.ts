import { permanentFailure } from '@orrery/bus';
import { describe, expect, it } from 'vitest';
import { latch } from '../../packages/bus/test/support.js';
import { down, Noted, Other, waitFor } from './processes.js';

/** What a store does for subscribers that fail, and for independent ones. */
export function subscriberContract({ start, listening, until, untilStats, drained }) {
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

    it('can be named in a decision though another failed first', async () => {
      const { store, raise } = await start((bus) =>
        bus.onDurable(Noted, 'ledger', {}, down).onDurable(Noted, 'stock', {}, down),
      );
      await raise('a1');
      await untilStats(store, { pending: 1, deadLetters: 1 });
      const [{ message, subscriber }] = await store.deadLetters();
      expect([subscriber, await store.discard(message.id, 'stock')]).toEqual(['ledger', true]);
      await drained(store);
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

    it('that no longer hears an event leaves a dead letter of it, and goes on with the others', async () => {
      const options = { independent: true, retry: { maxAttempts: 1 } };
      const first = await start((bus) => bus.onDurable(Noted, 'audit', {}, down, options));
      await first.raise('a1');
      await untilStats(first.store, { pending: 1, deadLetters: 1 });
      await first.bus.close();

      const heard = [];
      const { bus, store } = await start((bus) =>
        bus.onDurable(Other, 'audit', {}, (name) => void heard.push(name), options),
      );
      const [{ message }] = await store.deadLetters();
      await store.retry(message.id);
      await bus.raise(Other, 'b1');
      await store.flush();
      expect([heard, await store.deadLetters()]).toMatchObject([['b1'], [{ message, subscriber: 'audit' }]]);
      expect(await store.discard(message.id, 'audit')).toBe(true);
      await drained(store);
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
}
