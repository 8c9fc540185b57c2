import { setTimeout as delay } from 'node:timers/promises';
import { Transaction } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import { aggregateOf, codes, latch, messageOf, Noted, until, useServers } from '../../test/support.js';

describe.skipIf(!hasNats)('consuming', () => {
  const servers = useServers();

  it('keeps each aggregate in order across three processes whose subscribers fail and dawdle', async () => {
    const step = fc.record({
      aggregate: fc.constantFrom(...'abcdef'),
      failures: fc.constantFrom(0, 0, 0, 1, 3),
      wait: fc.nat(4),
    });
    const steps = fc.sample(step, { seed: 6, numRuns: 240 });
    const notes = steps.map(({ aggregate }, index) => `${aggregate}${index}`);
    const workers = new Set();
    const start = (worker) =>
      servers.consumer(async (note) => {
        const step = steps[notes.indexOf(note)];
        workers.add(worker);
        await delay(step.wait);
        if (step.failures-- > 0) throw new Error('not yet');
      });
    const [first] = await Promise.all([0, 1, 2].map(start));
    await first.send(...notes);
    await first.settled();
    const written = await first.notes();
    for (const aggregate of 'abcdef') {
      const own = (note) => aggregateOf(note) === aggregate;
      expect(written.filter(own)).toEqual(notes.filter(own));
    }
    expect(workers.size).toBe(3);
  });

  it('gives every service all messages, also those from before it existed', async () => {
    const billing = await servers.consumer(undefined, { name: 'billing' });
    await billing.send('a1', 'a2');
    const mail = await servers.consumer(undefined, { name: 'mail' }, {}, { schema: 'mail' });
    await billing.send('a3');
    for (const service of [billing, mail]) {
      await service.settled();
      expect(await service.notes()).toEqual(['a1', 'a2', 'a3']);
    }
  });

  it('leaves a duplicate that the server has forgotten to the inbox', async () => {
    const [process, admin] = [await servers.consumer(), await servers.admin()];
    await admin.manager.streams.update(servers.stream, { duplicate_window: 100e6 });
    const message = messageOf('a1');
    await until(async () => {
      await process.send(message);
      expect(await admin.stored()).toBe(2);
    });
    await process.settled();
    expect(await process.notes()).toEqual(['a1']);
  });

  it('skips events that it has no subscriber for, and reports what is no message', async () => {
    const [process, { client }] = [
      await servers.consumer(undefined, {}, { partitions: 1 }),
      await servers.admin(),
    ];
    await client.publish(`${servers.stream}.0.Noted`, 'stray');
    await process.send(messageOf('a1', { event: 'Other' }), 'a2');
    await process.settled();
    expect(await process.notes()).toEqual(['a2']);
    expect(process.errors).toMatchObject([
      { code: 'ORRERY_BUS_NATS_MALFORMED', message: expect.stringMatching(/Message 1 /) },
    ]);
  });

  it('keeps the messages of a removed stop for its replacement', async () => {
    const consumer = { name: 'ledger', minBackoff: 5, maxBackoff: 20, maxAttempts: 100_000 };
    const [process, heard] = [servers.create({ partitions: 1, consumer }), []];
    const stopOf = () => ({
      name: 'ledger',
      register: (routes) => routes.onDurable(Noted, 'ledger', {}, (note) => heard.push(note)),
    });
    const stop = stopOf();
    await process.bus.addStop(stop).start();
    await process.bus.removeStop(stop);
    await process.send('a1', 'a2');
    await process.settled({ held: 2 });
    process.bus.addStop(stopOf());
    await process.settled();
    expect(heard).toEqual(['a1', 'a2']);
    expect(process.errors[0].cause.code).toBe('ORRERY_BUS_SUBSCRIBER_REMOVED');
  });

  it('goes on at its timeout when a committed subscriber has raised an event that hangs', async () => {
    const [Followed, gate] = [event('Followed'), latch()];
    const hear = (note, { raise }) => note === 'a1' && raise(Followed);
    const process = await servers.consumer(hear, { timeout: 4000, maxAttempts: 1 }, { partitions: 1 });
    process.bus.on(Followed, {}, () => gate);
    await process.send('a1', 'b1');
    await process.settled();
    gate.open();
    expect([await process.notes(), process.errors]).toEqual([['a1', 'b1'], []]);
  });

  it('leaves the backlog on the server while subscribers are busy, and keeps what it has in hand', async () => {
    const [gate, heard] = [latch(), []];
    const hear = (note) => heard.push(note) && gate;
    const process = await servers.consumer(hear, { ackWait: 4500 }, { partitions: 1 });
    await servers.consumer(hear, { ackWait: 4500 }, { partitions: 1 });
    await process.send('a1', 'b1', 'c1');
    await until(() => expect(heard).toEqual(['a1']));
    await delay(4700);
    const { manager } = await servers.admin();
    const info = await manager.consumers.info(servers.stream, 'notes_0');
    gate.open();
    expect(info).toMatchObject({ num_pending: 2, delivered: { consumer_seq: 1 } });
    await process.settled();
    expect(heard).toEqual(['a1', 'b1', 'c1']);
  });

  it('blames a message that keeps losing its own connection, and goes on with its partition', async () => {
    const process = await servers.consumer(undefined, { maxAttempts: 1 }, { partitions: 1 });
    process.bus.onDurable(Noted, 'idle', { tx: Transaction }, async (note, { tx }) => {
      if (note !== 'a1') return;
      const { rows } = await tx.query(
        `SELECT pg_backend_pid() AS pid, set_config('idle_in_transaction_session_timeout', '1', true)`,
      );
      const session = () =>
        process.postgres.query('SELECT FROM pg_stat_activity WHERE pid = $1', [rows[0].pid]);
      await until(async () => expect((await session()).rowCount).toBe(0));
      await tx.query('SELECT');
    });
    await process.send('a1', 'b1');
    await process.settled({ held: 1, deadLetters: 1 });
    expect(await process.notes()).toEqual(['a1', 'b1']);
  });

  it('knows a lost connection through the error that a query builder wraps it in', async () => {
    let runs = 0;
    const process = await servers.consumer(undefined, { maxAttempts: 1 });
    process.bus.onDurable(Noted, 'builder', { tx: Transaction }, async (_, { tx }) => {
      if (++runs > 1) return;
      await tx
        .query('SELECT pg_terminate_backend(pg_backend_pid())')
        .catch((cause) => Promise.reject(new Error('Failed query', { cause })));
    });
    await process.send('a1');
    await process.settled();
    expect(runs).toBe(2);
  });

  it('uses up no attempt when the database goes down in mid-delivery', async () => {
    const [entered, gate] = [latch(), latch()];
    const hear = () => {
      entered.open();
      return gate;
    };
    const process = await servers.consumer(hear, { maxAttempts: 1 });
    const deliver = vi.spyOn(process.bus, 'deliver');
    await process.send('a1');
    await entered;
    await servers.postgres.halt();
    gate.open();
    await until(() => expect(deliver.mock.calls.length).toBeGreaterThan(3));
    await servers.postgres.resume();
    await process.settled();
    expect(await process.notes()).toEqual(['a1']);
  });

  it('uses up no attempts while the database is down', async () => {
    const process = await servers.consumer(undefined, { maxAttempts: 1 });
    await servers.postgres.halt();
    await process.send('a1', 'a2');
    await until(() => expect(codes(process.errors)).toContain('ORRERY_BUS_POSTGRES_UNAVAILABLE'));
    await servers.postgres.resume();
    await process.settled();
    expect(await process.notes()).toEqual(['a1', 'a2']);
  });
});
