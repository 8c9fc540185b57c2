import { permanentFailure } from '@orrery/bus';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { codeOf, drained, latch, Noted, onBothEngines } from '../../test/support.js';

onBothEngines((database) => {
  describe('a durable subscriber', () => {
    const relay = { minBackoff: 1, maxBackoff: 4, pollInterval: 20 };

    it('is fed with no broker, and has its effects once while another subscriber is retried', async () => {
      const { bus, subscribe, raise, notes, postgres } = database.connect({ relay });
      let attempts = 0;
      subscribe('steady', ({ name }, { write }) => write(`steady ${name}`));
      subscribe('flaky', ({ name }, { write }) =>
        write(`flaky ${name}`).then(() => ++attempts < 3 && JSON.parse('{')),
      );
      await bus.start();
      await raise('a1', 'a2');
      await drained(postgres);
      expect([await notes(), attempts]).toEqual([['steady a1', 'flaky a1', 'steady a2', 'flaky a2'], 4]);
    });

    it('has its effects once when processes get one message at the same time', async () => {
      const message = { id: 'm', event: 'Noted', aggregate: 'a', payload: '1', headers: {} };
      const processes = [database.connect(), database.connect()];
      let runs = 0;
      for (const { subscribe } of processes) subscribe('s', (_, { write }) => write(`run ${++runs}`));
      await Promise.all([...processes, ...processes].map(({ bus }) => bus.deliver(message)));
      expect(await processes[0].notes()).toEqual(['run 1']);
    });

    it('can raise further external events, and can arrive in a stop after the start', async () => {
      const { bus, postgres, raise } = database.connect({ relay });
      const heard = [];
      await bus.start();
      await raise('a1');
      expect(await codeOf(postgres.flush())).toBe('POSTGRES_NO_RELAY');
      const next = ({ name }, _, { raise }) => heard.push(name) < 2 && raise(Noted, { key: 'a', name: 'a2' });
      bus.addStop({ name: 'saga', register: (routes) => routes.onDurable(Noted, 'saga', {}, next) });
      await drained(postgres);
      expect(heard).toEqual(['a1', 'a2']);
    });

    it('keeps its messages while its stop is removed, and can be retired by one that does nothing', async () => {
      const { bus, postgres, raise, subscribe, notes } = database.connect({ relay: { maxAttempts: 1 } });
      const heard = [];
      const hear = ({ name }) => heard.push(name);
      const stop = { name: 'ledger', register: (routes) => routes.onDurable(Noted, 'ledger', {}, hear) };
      const deadLetter = async () => {
        await postgres.flush();
        const letters = await postgres.deadLetters();
        expect(letters).toMatchObject([{ error: expect.stringContaining('removed with its stop') }]);
        return letters[0].message;
      };
      subscribe('audit', ({ name }, { write }) => write(name));
      await bus.addStop(stop).start();
      await bus.removeStop(stop);
      await raise('a1', 'a2');
      const first = await deadLetter();
      bus.addStop(stop);
      await postgres.retry(first.id);
      await drained(postgres);

      await bus.removeStop(stop);
      await expect(bus.deliver(first)).resolves.toBeUndefined();
      await raise('a3');
      const last = await deadLetter();
      subscribe('ledger', () => {});
      await postgres.retry(last.id);
      await drained(postgres);
      expect(heard).toEqual(['a1', 'a2']);
      expect(await notes()).toEqual(['a1', 'a2', 'a3']);
    });

    it('has delivered its message at the commit, though an event that it raised outlasts the lease', async () => {
      const { bus, postgres, raise, subscribe, notes, errors } = database.connect({
        relay: { lease: 4000, maxAttempts: 1 },
      });
      const [Followed, gate] = [event('Followed'), latch()];
      subscribe('first', (_, { context }) => context.raise(Followed));
      subscribe('second', ({ name }, { write }) => write(name));
      await bus.on(Followed, {}, () => gate).start();
      await raise('a1');
      await postgres.flush();
      gate.open();
      expect([await notes(), await postgres.stats(), errors]).toEqual([
        ['a1'],
        { pending: 0, deadLetters: 0 },
        [],
      ]);
    });

    it('can be flushed as soon as it is added to a started bus', async () => {
      const { bus, postgres, raise, subscribe, notes } = database.connect();
      await bus.start();
      await raise('a1');
      subscribe('late', ({ name }, { write }) => write(name));
      await postgres.flush();
      expect(await notes()).toEqual(['a1']);
    });

    it('of another event does not make its process drop a message', async () => {
      const { bus, postgres, raise } = database.connect({ relay: { maxAttempts: 1 } });
      await bus.onDurable(event('Other'), 's', {}, () => {}).start();
      await raise('a1');
      await postgres.flush();
      expect(await postgres.deadLetters()).toMatchObject([
        { error: expect.stringContaining('no durable subscriber') },
      ]);
    });
  });

  it('prunes old rows, but none that an undelivered message needs', async () => {
    const { bus, subscribe, raise, postgres, notes } = database.connect();
    let poisoned = true;
    subscribe('steady', ({ name }, { write }) => write(name));
    subscribe('picky', ({ name }) => poisoned && name === 'a2' && Promise.reject(permanentFailure('no')));
    await bus.start();
    await raise('a1', 'a2', 'a3');
    await postgres.flush();
    await postgres.query(
      `INSERT INTO ${database.schema}.idempotency SELECT 'c', n, '' FROM generate_series(1, 5001) n`,
    );
    expect(await postgres.prune()).toEqual({ outbox: 0, inbox: 0, idempotency: 0 });
    const pruner = (age) =>
      database.connect({ retention: { outbox: age, inbox: age, idempotency: age } }).postgres;
    expect(await pruner(Infinity).prune()).toEqual({ outbox: 0, inbox: 0, idempotency: 0 });
    expect(await pruner(0).prune()).toEqual({ outbox: 1, inbox: 2, idempotency: 5001 });

    poisoned = false;
    await postgres.retry((await postgres.deadLetters())[0].message.id);
    await postgres.flush();
    expect([await notes(), await postgres.stats()]).toEqual([
      ['a1', 'a2', 'a3'],
      { pending: 0, deadLetters: 0 },
    ]);
  });
});
