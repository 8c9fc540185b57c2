import { randomUUID } from 'node:crypto';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { Bus } from '@orrery/bus';
import { attachNats } from '@orrery/bus-nats';
import { attachPostgres, Transaction } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { startNats } from '../../../tests/support/nats.js';
import { startPostgres } from '../../../tests/support/postgres.js';

export { codeOf, failure, forever, latch } from '../../bus/test/support.js';

export const Noted = event('Noted');
export const { signal } = new AbortController();
export const until = (check, timeout = 45_000) => vi.waitFor(check, { timeout, interval: 10 });
/** For tests that crash a server, and count no attempts: with it, a pause of the machine causes a redelivery. */
export const quickTakeover = { ackWait: 2000 };
export const codes = (errors) => errors.map(({ code }) => code);

/** "a1" is a note of the aggregate "a". */
export const aggregateOf = (note) => note.replace(/\d+$/, '');

export function messageOf(note, fields = {}) {
  const payload = JSON.stringify(note);
  return { id: randomUUID(), event: 'Noted', aggregate: aggregateOf(note), payload, headers: {}, ...fields };
}

/** One NATS and one PostgreSQL for a suite. Each test has its own stream and schema. */
export function useServers(natsSettings = {}) {
  const cleanUps = [];
  let tests = 0;
  const servers = {
    nats: undefined,
    postgres: undefined,
    get stream() {
      return `test_${tests}`;
    },

    /** A bus that has not started. It stands for a process: it has its own connections. */
    create(options = {}, { relay = false, schema = servers.stream, retention, ...busOptions } = {}) {
      const errors = [];
      const bus = new Bus({ onError: (error) => errors.push(error), ...busOptions });
      const migrations = { test: [`CREATE TABLE ${schema}.notes (n serial, note text)`] };
      const postgres = attachPostgres(bus, {
        url: servers.postgres.url,
        schema,
        migrations,
        relay,
        retention,
      });
      const nats = attachNats(bus, { url: servers.nats.url, stream: servers.stream, ...options });
      bus.externalize(Noted, { aggregate: aggregateOf });
      cleanUps.push(() => bus.close());
      return {
        ...{ bus, postgres, nats, errors, schema },
        /** Sends notes or messages in turn, past the outbox. */
        async send(...items) {
          for (const item of items) await bus.transport.send(item.id ? item : messageOf(item), signal);
        },
        notes: async () =>
          (await postgres.query(`SELECT note FROM ${schema}.notes ORDER BY n`)).rows.map(({ note }) => note),
        /** Waits until the consumer has nothing left but what is given. */
        settled: (rest = {}) =>
          until(async () =>
            expect(await nats.stats()).toEqual({ pending: 0, held: 0, deadLetters: 0, ...rest }),
          ),
      };
    },

    async producer(options = {}, more = {}) {
      const process = servers.create(options, more);
      await process.bus.start();
      return process;
    },

    /** A started process whose subscriber writes each note and then runs `hear`. */
    async consumer(hear = () => {}, consumer = {}, options = {}, more = {}) {
      const settings = { name: 'notes', minBackoff: 5, maxBackoff: 20, ...consumer };
      const process = servers.create({ partitions: 2, ...options, consumer: settings }, more);
      process.bus.onDurable(Noted, 'write', { tx: Transaction }, async (note, { tx }, context) => {
        await tx.query(`INSERT INTO ${process.schema}.notes (note) VALUES ($1)`, [note]);
        await hear(note, context);
      });
      await process.bus.start();
      return process;
    },

    /** What an operator or another program would see. */
    async admin(url = servers.nats.url) {
      const { host, username: user, password: pass } = new URL(url);
      const connection = await connect({ servers: host, ...(user && { user, pass }) });
      cleanUps.push(() => connection.close());
      const manager = await jetstreamManager(connection);
      const stored = async () => (await manager.streams.info(servers.stream)).state.messages;
      return { manager, client: manager.jetstream(), stored };
    },
  };
  beforeAll(async () => {
    servers.nats = await startNats(natsSettings);
    servers.postgres = await startPostgres({ fsync: 'off' });
  });
  afterEach(async () => {
    await Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp()));
    tests++;
  });
  afterAll(() => Promise.all([servers.nats?.stop(), servers.postgres?.stop()]));
  return servers;
}
