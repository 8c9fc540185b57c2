import { permanentFailure } from '@orrery/bus';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { drained, latch, Noted, no, onBothEngines, until } from '../../test/support.js';

const relay = { minBackoff: 1, maxBackoff: 4, pollInterval: 20 };
const independent = true;
const refuse = () => Promise.reject(permanentFailure('no'));
const lettersOf = async (postgres, page) =>
  (await postgres.deadLetters(page)).map(
    ({ subscriber, message }) => `${subscriber} ${JSON.parse(message.payload).name}`,
  );

onBothEngines((database, engine) => {
  describe('an independent subscriber', () => {
    it('neither holds up the others nor waits for them, and its failures name it', async () => {
      const origins = [];
      const { bus, subscribe, raise, postgres } = database.connect(
        { relay },
        {
          onError: (error, { subscriber }) => origins.push([subscriber, error.message.includes(subscriber)]),
        },
      );
      const heard = { ledger: [], webhook: [], mail: [] };
      const hear = (who, bad) => (payload) =>
        payload.name === bad ? refuse() : heard[who].push(payload.name);
      subscribe('ledger', hear('ledger', 'a2'));
      subscribe('webhook', hear('webhook', 'a1'), { independent });
      subscribe('mail', hear('mail'), { independent });
      await bus.start();
      await raise('a1', 'a2', 'b1');
      await postgres.flush();
      await raise('a3');
      await postgres.flush();
      const ofA = (names) => names.filter((name) => name < 'b');
      expect([ofA(heard.ledger), heard.webhook, ofA(heard.mail)]).toEqual([
        ['a1'],
        ['b1'],
        ['a1', 'a2', 'a3'],
      ]);
      expect(await lettersOf(postgres, { limit: 1 })).toEqual(['ledger a2', 'webhook a1']);
      expect(await postgres.stats()).toEqual({ pending: 5, deadLetters: 2 });
      expect(origins.toSorted()).toEqual([
        ['ledger', true],
        ['webhook', true],
      ]);
    });

    it('has its own retries, counted in context.attempt, and its own dead letter', async () => {
      const { bus, subscribe, raise, postgres } = database.connect({ relay: { ...relay, maxAttempts: 2 } });
      const attempts = { ledger: [], webhook: [] };
      for (const [name, options] of [['ledger'], ['webhook', { independent, retry: { maxAttempts: 3 } }]])
        subscribe(name, (_, { context }) => attempts[name].push(context.attempt) && no(), options);
      await bus.start();
      await raise('a1');
      const dead = (count) => until(async () => expect((await postgres.stats()).deadLetters).toBe(count));
      await dead(2);
      const [{ message }] = await postgres.deadLetters();
      expect([await postgres.retry(message.id, 'mail'), await postgres.retry(message.id, 'ledger')]).toEqual([
        false,
        true,
      ]);
      await dead(2);
      expect(attempts).toEqual({ ledger: [1, 2, 1, 2], webhook: [1, 2, 3] });
      expect([await postgres.discard(message.id), await postgres.retry(message.id)]).toEqual([true, false]);
      await drained(postgres);
      await bus.deliver(message);
      expect(attempts).toEqual({ ledger: [1, 2, 1, 2], webhook: [1, 2, 3] });
    });

    it('runs as many at once as it asks for, and holds no connection without a transaction', async () => {
      const { bus, raise, postgres, subscribe, notes } = database.connect({ relay, connections: 1 });
      const [go, running] = [latch(), []];
      const options = { independent, concurrency: 3, transaction: false };
      bus.onDurable(Noted, 'webhook', {}, ({ name }) => running.push(name) && go, options);
      subscribe('ledger', ({ name }, { write }) => write(name));
      await bus.start();
      await raise('a1', 'b1', 'c1', 'd1', 'e1');
      await until(async () => expect([(await notes()).length, running.length]).toEqual([5, 3]));
      go.open();
      await drained(postgres);
      expect(running).toHaveLength(5);
    });

    it('keeps one order across its events, and can join for a message that nobody heard', async () => {
      const { bus, raise, postgres } = database.connect({ relay: { ...relay, maxAttempts: 1 } });
      const [Other, heard] = [event('Other'), []];
      const hear = (type, name) =>
        bus.onDurable(type, name, {}, (it) => heard.push(it.name), { independent });
      bus.externalize(Other, { aggregate: () => 'a' });
      await hear(Noted, 'first').start();
      await bus.raise(Other, { name: 'unheard' });
      await raise('a1');
      await postgres.flush();
      expect([heard.splice(0), await lettersOf(postgres)]).toEqual([['a1'], ['undefined unheard']]);

      hear(Other, 'first');
      await postgres.retry((await postgres.deadLetters())[0].message.id);
      await postgres.flush();
      for (const type of [Other, Noted, Other]) await bus.raise(type, { key: 'a', name: type.name });
      await drained(postgres);
      expect(heard).toEqual(['unheard', 'Other', 'Noted', 'Other']);
    });

    it('loses nothing while it is away, or when it stops being independent', async () => {
      const first = database.connect({ relay: { ...relay, minBackoff: 1e9, maxBackoff: 1e9 } });
      const register = (routes) => routes.onDurable(Noted, 'webhook', {}, no, { independent });
      const stop = { name: 'webhooks', register };
      await first.bus.addStop(stop).start();
      await first.bus.removeStop(stop);
      await first.raise('a1', 'a2');
      await first.postgres.flush();
      await first.bus.close();

      const { bus, subscribe, postgres, notes } = database.connect({ relay });
      await postgres.query(`UPDATE ${database.schema}.subscriber_streams SET due_at = now()`);
      await subscribe('webhook', ({ name }, { write }) => write(name)).start();
      await drained(postgres);
      expect([await notes(), bus.durableSubscribers()]).toEqual([
        ['a1', 'a2'],
        [{ event: 'Noted', subscriber: 'webhook' }],
      ]);
    });

    it('leaves a dead letter from before it was independent to the operator', async () => {
      const before = database.connect({ relay });
      await before.subscribe('webhook', refuse).start();
      await before.raise('a1', 'a2', 'b1', 'b2');
      await before.postgres.flush();
      await before.bus.close();

      const { subscribe, postgres, notes } = database.connect({ relay });
      await subscribe('webhook', ({ name }, { write }) => write(name), { independent }).start();
      await postgres.flush();
      const [a, b] = await postgres.deadLetters();
      expect(await notes()).toEqual([]);
      await postgres.discard(a.message.id);
      await postgres.flush();
      await postgres.retry(b.message.id, 'webhook');
      await postgres.flush();
      expect(await notes()).toEqual(['a2', 'b1', 'b2']);
    });

    it.runIf(engine === 'PostgreSQL')(
      'that is slow leaves connections for calls and the other lanes',
      async () => {
        const { bus, subscribe, raise, postgres, notes, run } = database.connect({ relay });
        const [go, slow] = [latch(), new Set()];
        for (const name of 'uvwxyz')
          subscribe(name, () => slow.add(name) && go, { independent, concurrency: 4 });
        subscribe('ledger', ({ name }, { write }) => write(name));
        await bus.start();
        await raise(...Array.from('abcdefgh', (key) => `${key}1`));
        await until(async () => expect([(await notes()).length, slow.size > 3]).toEqual([8, true]));
        await run(({ write }) => write('call'));
        await raise('i1');
        await until(async () => expect((await notes()).slice(8)).toEqual(['call', 'i1']));
        go.open();
        await drained(postgres);
      },
    );
  });

  describe('a lease', () => {
    const stream = async (postgres) =>
      (await postgres.query(`SELECT attempts, leased_until FROM ${database.schema}.streams`)).rows[0];

    it('is renewed for a subscriber with a longer timeout, until it is taken over', async () => {
      const { bus, raise, postgres } = database.connect({ relay: { ...relay, lease: 4000, maxAttempts: 1 } });
      const signals = [];
      const subscriber = (_, __, { signal }) => signals.push(signal) && new Promise(() => {});
      await bus.onDurable(Noted, 'report', {}, subscriber, { timeout: 60_000, transaction: false }).start();
      await raise('a1');
      await until(() => expect(signals).toHaveLength(1));
      const first = await stream(postgres);
      await until(async () =>
        expect((await stream(postgres)).leased_until - first.leased_until).toBeGreaterThan(3900),
      );
      expect([(await stream(postgres)).attempts, signals.map(({ aborted }) => aborted)]).toEqual([
        1,
        [false],
      ]);
      await postgres.query(
        `UPDATE ${database.schema}.streams SET claim = gen_random_uuid(), leased_until = 'infinity'`,
      );
      await until(() => expect(signals[0].aborted).toBe(true));
    });

    it('does not cut short a longer timeout on the only connection', async () => {
      const { subscribe, raise, postgres, errors } = database.connect({
        relay: { ...relay, lease: 300 },
        connections: 1,
      });
      const attempts = [];
      const slow = (_, { context }) =>
        attempts.push(context.attempt) && new Promise((end) => setTimeout(end, 450));
      await subscribe('report', slow, { timeout: 60_000, independent }).start();
      await raise('a1');
      await drained(postgres);
      expect([attempts, errors]).toEqual([[1], []]);
    });
  });

  describe("an operator's decision", () => {
    it('can be made in onError', async () => {
      const decisions = [];
      const { subscribe, raise, postgres } = database.connect(
        { relay },
        { onError: () => decisions.push(postgres.discard(id)) },
      );
      let id;
      await subscribe('ledger', (_, { context }) => {
        id = context.id;
        return refuse();
      }).start();
      await raise('a1');
      await drained(postgres);
      expect(await Promise.all(decisions)).toEqual([true]);
    });

    it('holds against a relay that wakes up late, even once the inbox is pruned', async () => {
      const [frozen, thaw] = [latch(), latch()];
      const late = database.connect({}, { drainTimeout: Infinity });
      late.subscribe('ledger', ({ name }, { write }) => write(name));
      late.bus.use((_, next) => (frozen.open() ?? thaw).then(next));
      const operator = database.connect({ relay, retention: { inbox: 0, outbox: 0 } });
      await operator.raise('a1');
      await late.bus.start();
      await frozen;
      const closed = late.bus.close();

      await operator.postgres.query(`UPDATE ${database.schema}.streams SET leased_until = now()`);
      await operator.subscribe('ledger', refuse).start();
      await operator.postgres.flush();
      await operator.postgres.discard((await operator.postgres.deadLetters())[0].message.id);
      await operator.postgres.flush();
      await operator.postgres.prune();
      thaw.open();
      await closed;
      expect(await operator.notes()).toEqual([]);
    });

    it('to delete messages by hand stalls nothing and repeats nothing', async () => {
      const sent = [];
      const producer = database.connect();
      await producer.raise('a1', 'a2', 'a3', 'a4', 'b1', 'b2');
      const remove = (pattern) =>
        producer.postgres.query(`DELETE FROM ${database.schema}.outbox WHERE payload ~ $1`, [pattern]);
      await remove('a1|a3');
      const { postgres } = await database.relay((name) => (name === 'b1' ? refuse() : sent.push(name)));
      await postgres.flush();
      await remove('b1');
      await postgres.prune();
      await drained(postgres);
      expect(sent).toEqual(['a2', 'a4', 'b2']);
    });
  });

  it("keeps the inbox for as long as a broker's holder may deliver a message again", async () => {
    const { bus, subscribe, postgres } = database.connect({ retention: { inbox: 0 } });
    subscribe('ledger', () => {});
    await bus.store.keepInbox("the broker's", new Date(0));
    await bus.deliver({ id: 'm', event: 'Noted', aggregate: 'a', payload: '1', headers: {} });
    expect((await postgres.prune()).inbox).toBe(0);
    await bus.store.keepInbox("the broker's", new Date(Date.now() + 60_000));
    expect((await postgres.prune()).inbox).toBe(1);
  });
});
