import { permanentFailure } from '@orrery/bus';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drained, forever, latch, Noted, onBothEngines, until } from '../../test/support.js';

const names = (key, count) => Array.from({ length: count }, (_, n) => `${key}${n}`);
const codes = (errors) => errors.map(({ code }) => code.replace('ORRERY_BUS_POSTGRES_', ''));

onBothEngines((database) => {
  const streams = (postgres, columns) =>
    postgres
      .query(`SELECT ${columns} FROM ${database.schema}.streams ORDER BY aggregate`)
      .then(({ rows }) => rows);
  /** Ends every lease and backoff, as time would. */
  const expire = (postgres, more = '') =>
    postgres.query(`UPDATE ${database.schema}.streams SET due_at = now(), leased_until = now() ${more}`);

  describe('the relay', () => {
    it('sends what was written before it started, and is woken by later commits', async () => {
      const sent = [];
      await database.connect().raise(...names('a', 30));
      const { raise, postgres } = await database.relay((name) => sent.push(name), {
        pollInterval: 1e9,
        batchSize: 4,
      });
      await postgres.flush();
      await raise('a30');
      await until(() => expect(sent).toEqual(names('a', 31)));
    });

    it('hands on awkward text unchanged', async () => {
      const messages = [];
      const { bus, postgres } = await database.relay((_, message) => messages.push(message));
      const payload = { key: `\ufeff'"\\{,} 😀`, text: '\0\ud800\\u0000' };
      await bus.raise(Noted, payload, { correlationId: '"é' });
      await postgres.flush();
      expect(messages).toMatchObject([
        { aggregate: payload.key, payload: JSON.stringify(payload), headers: { 'correlation-id': '"é' } },
      ]);
    });

    it('counts an attempt when it claims, and backs off further each time', async () => {
      const seen = [];
      const process = await database.relay(
        async () => {
          seen.push(...(await streams(process.postgres, 'attempts')));
          throw new Error('down');
        },
        { minBackoff: 1e6, maxBackoff: 3e6 },
      );
      await process.raise('a1');
      for (const backoff of [1000, 2000, 3000]) {
        await process.postgres.flush();
        const [{ wait }] = await streams(
          process.postgres,
          'extract(epoch FROM due_at - now())::float8 AS wait',
        );
        expect(wait > backoff * 0.7 && wait <= backoff).toBe(true);
        if (backoff < 3000) await expire(process.postgres);
      }
      expect(seen).toEqual([{ attempts: 1 }, { attempts: 2 }, { attempts: 3 }]);
      expect(codes(process.errors)).toEqual(Array(3).fill('DELIVERY_FAILED'));
    });

    it('dead-letters a poison message, holds only its own aggregate, and goes on after a retry', async () => {
      const sent = [];
      let poisoned = true;
      const { raise, postgres, errors } = await database.relay(
        (name) =>
          name === 'a2' && poisoned ? Promise.reject(new Error('bad\0', { cause: 'why' })) : sent.push(name),
        { maxAttempts: 3 },
      );
      await raise('a1', 'a2', 'a3');
      await until(async () => expect(await postgres.stats()).toEqual({ pending: 2, deadLetters: 1 }));
      await raise('a4', 'b1');
      await postgres.flush();
      const letters = await postgres.deadLetters();
      expect(letters).toMatchObject([
        {
          message: { aggregate: 'a', payload: expect.stringContaining('a2') },
          attempts: 3,
          error: 'bad : why',
          waiting: 2,
        },
      ]);
      expect([sent, codes(errors)]).toEqual([
        ['a1', 'b1'],
        ['DELIVERY_FAILED', 'DELIVERY_FAILED', 'DEAD_LETTER'],
      ]);

      poisoned = false;
      const { id } = letters[0].message;
      expect([await postgres.retry(id), await postgres.retry(id), await postgres.retry('?')]).toEqual([
        true,
        false,
        false,
      ]);
      await postgres.flush();
      expect(sent).toEqual(['a1', 'b1', 'a2', 'a3', 'a4']);
    });

    it('gives up at once on a permanent failure; dead letters can be paged and discarded', async () => {
      const sent = [];
      const { raise, postgres } = await database.relay((name) =>
        name.endsWith('1') ? Promise.reject(permanentFailure('too large')) : sent.push(name),
      );
      await raise('a1', 'a2', 'b1', 'c1');
      await postgres.flush();
      const pages = [await postgres.deadLetters({ limit: 2 }), await postgres.deadLetters({ after: 'b' })];
      expect(pages.map((page) => page.map(({ message, attempts }) => message.aggregate + attempts))).toEqual([
        ['a1', 'b1'],
        ['c1'],
      ]);
      for (const { message } of pages.flat()) await postgres.discard(message.id);
      await postgres.flush();
      expect([sent, await streams(postgres, '*')]).toEqual([['a2'], []]);
    });

    it('is not held up by a send that hangs', async () => {
      const [sent, go] = [[], latch()];
      const { raise } = await database.relay((name) => (name === 'a1' ? go : sent.push(name)), {
        lease: 1e9,
      });
      await raise('a1', 'b1');
      await raise('a2', 'b2');
      await until(() => expect(sent).toEqual(['b1', 'b2']));
      go.open();
      await until(() => expect(sent).toEqual(['b1', 'b2', 'a2']));
    });

    it('gives a send up when its lease ends, and tries again', async () => {
      const signals = [];
      const send = (_, __, signal) => signals.push(signal) === 1 && forever();
      const { raise, postgres } = await database.relay(send, { lease: 300 });
      await raise('a1');
      await drained(postgres);
      expect([signals.length > 1, signals[0].reason.code]).toEqual([
        true,
        'ORRERY_BUS_POSTGRES_LEASE_EXPIRED',
      ]);
    });

    it.each(['success', 'failure'])(
      'fences the late %s of a relay whose lease was taken over',
      async (outcome) => {
        const [slowHas, slowEnds, freshHas, freshEnds] = [latch(), latch(), latch(), latch()];
        const slow = await database.relay(
          () =>
            slowHas.open() ??
            slowEnds.then(() => outcome === 'failure' && Promise.reject(permanentFailure('late'))),
          { pollInterval: 1e9 },
          { drainTimeout: Infinity },
        );
        await slow.raise('a1');
        await slowHas;
        const stopped = slow.bus.close();
        const fresh = await database.relay(() => freshHas.open() ?? freshEnds);
        await expire(fresh.postgres);
        await freshHas;
        const before = await streams(fresh.postgres, '*');
        slowEnds.open();
        await stopped;
        expect([before[0].attempts, await streams(fresh.postgres, '*')]).toEqual([2, before]);
        freshEnds.open();
        await drained(fresh.postgres);
      },
    );

    it('sends alone what keeps outliving its process, and dead-letters it only then', async () => {
      const producer = database.connect();
      await producer.raise('a1', 'b1', 'c1', 'd1');
      const crashed = `, claim = gen_random_uuid(), suspect = true, attempts = CASE aggregate WHEN 'a' THEN 3 ELSE 2 END`;
      await expire(producer.postgres, `${crashed} WHERE aggregate < 'd'`);
      const inFlight = [];
      const send = async () =>
        inFlight.push(
          (await streams(producer.postgres, 'leased_until > now() AS held')).filter(({ held }) => held)
            .length,
        );
      const { postgres } = await database.relay(send, { maxAttempts: 1 });
      await postgres.flush();
      expect(inFlight).toEqual([1, 1, 1]);
      expect(await postgres.deadLetters()).toMatchObject([{ message: { aggregate: 'a' }, attempts: 3 }]);
    });

    it('suspects a message once two claims on it are left unanswered', async () => {
      let sends = 0;
      const { raise, postgres } = await database.relay(() => ++sends && forever(), {}, { drainTimeout: 1 });
      await raise('a1');
      await until(() => expect(sends).toBe(1));
      expect(await streams(postgres, 'suspect')).toEqual([{ suspect: false }]);
      await expire(postgres);
      await until(() => expect(sends).toBe(2));
      expect(await streams(postgres, 'suspect')).toEqual([{ suspect: true }]);
    });

    it('claims nothing while its transport is not ready', async () => {
      const { bus, raise, postgres } = database.connect();
      const [asked, ready] = [latch(), latch()];
      await bus.useTransport({ send: async () => {}, ready: () => asked.open() ?? ready }).start();
      await raise('a1');
      await asked;
      expect(await streams(postgres, 'attempts')).toEqual([{ attempts: 0 }]);
      ready.open();
      await drained(postgres);
    });

    it.each([
      ['finishes', 30_000, [{ aggregate: 'b', attempts: 0, claim: null }]],
      ['gives back', 50, ['a', 'b'].map((aggregate) => ({ aggregate, attempts: 0, claim: null }))],
    ])('%s the send under way when it stops, and leaves no claim behind', async (_, drainTimeout, left) => {
      const [sending, go, producer] = [latch(), latch(), database.connect()];
      await producer.raise('a1', 'b1');
      const { bus } = await database.relay(() => sending.open() ?? go, { concurrency: 1 }, { drainTimeout });
      await sending;
      const closing = bus.close();
      if (drainTimeout > 50) go.open();
      await closing;
      expect(await streams(producer.postgres, 'aggregate, attempts, claim')).toEqual(left);
    });

    it('keeps each aggregate in order with several relays, writers and failures', async () => {
      const step = fc.record({
        keys: fc.array(fc.constantFrom(...'abcdef'), { minLength: 1, maxLength: 4 }),
        fails: fc.nat(5),
      });
      const steps = fc.sample(step, { seed: 6, numRuns: 120 });
      const [expected, sent, failures, sending] = [{}, {}, new Set(), new Set()];
      let overlaps = 0;
      async function send(name, { aggregate }) {
        overlaps += sending.has(aggregate);
        sending.add(aggregate);
        await new Promise(setImmediate);
        sending.delete(aggregate);
        if (failures.delete(name)) throw new Error('again');
        sent[aggregate] = [...(sent[aggregate] ?? []), name];
      }
      const relays = await Promise.all([1, 2, 5].map((batchSize) => database.relay(send, { batchSize })));
      for (const [index, { keys, fails }] of steps.entries()) {
        const batch = keys.map((key, n) => `${key}${index * 10 + n}`);
        for (const name of batch) expected[name[0]] = [...(expected[name[0]] ?? []), name];
        if (fails === 0) failures.add(batch.at(-1));
        await relays[index % 3].raise(...batch);
      }
      await drained(relays[0].postgres);
      expect([sent, overlaps]).toEqual([expected, 0]);
    });
  });
});
