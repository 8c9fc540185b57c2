import { Bus, command } from '@orrery/bus';
import { attachPostgres, Transaction } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import { afterAll, afterEach, beforeAll, describe, expect, vi } from 'vitest';
import { startPostgres } from '../../../tests/support/postgres.js';
import { startPglite } from './pglite.js';

export { codeOf, failure, forever, latch } from '../../bus/test/support.js';

/** Runs its input as its handler, with a transaction and the context. */
const Run = command('Run');
/** An external event of the aggregate `key`. */
export const Noted = event('Noted');

export const no = () => Promise.reject(new Error('no'));
export const ignore = () => {};
export const drained = (postgres) => until(async () => expect((await postgres.stats()).pending).toBe(0));
export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

const engines = {
  async PGlite() {
    const pglite = await startPglite();
    return { source: { pglite }, stop: () => pglite.close() };
  },
  async PostgreSQL() {
    const server = await startPostgres({ fsync: 'off' });
    return { ...server, source: { url: server.url } };
  },
};

/** One database for a suite. Each test has its own schema, with a table of notes in it. */
export function useDatabase(name) {
  const buses = [];
  let tests = 0;
  const database = {
    engine: undefined,
    get schema() {
      return `test_${tests}`;
    },
    /** Another process, as far as the database can tell. */
    connect(options = {}, busOptions = {}) {
      const errors = [];
      const bus = new Bus({ onError: (error) => errors.push(error), ...busOptions });
      const notes = `${database.schema}.notes`;
      const migrations = { test: [`CREATE TABLE ${notes} (n serial, note text UNIQUE)`] };
      const source = options.pool ? {} : database.engine.source;
      const postgres = attachPostgres(bus, { ...source, schema: database.schema, migrations, ...options });
      const tools = (tx, context) => ({
        tx,
        context,
        write: (note) => tx.query(`INSERT INTO ${notes} (note) VALUES ($1)`, [note]),
        nested: (run, limits) => context.call(Run, run, limits),
      });
      bus.handle(Run, { tx: Transaction }, (run, { tx }, context) => run(tools(tx, context)));
      bus.externalize(Noted, { aggregate: ({ key }) => key });
      buses.push(bus);
      return {
        bus,
        postgres,
        errors,
        run: (run, callOptions) => bus.call(Run, run, callOptions),
        /** Registers a handler or durable subscriber that gets the same tools as `run`. */
        handle: (type, run, routes = bus) =>
          routes.handle(type, { tx: Transaction }, (input, { tx }, context) =>
            run(input, tools(tx, context)),
          ),
        subscribe: (subscriber, run, delivery) =>
          bus.onDurable(
            Noted,
            subscriber,
            { tx: Transaction },
            (input, { tx }, context) => run(input, tools(tx, context)),
            delivery,
          ),
        /** Raises "a1" as the payload { key: 'a', name: 'a1' }, all in one unit. */
        raise: (...names) =>
          bus.call(Run, ({ context }) => {
            for (const name of names) context.raise(Noted, { key: name.replace(/\d+$/, ''), name });
          }),
        notes: async () =>
          (await postgres.query(`SELECT note FROM ${notes} ORDER BY n`)).rows.map(({ note }) => note),
      };
    },
    /** A started process whose transport is `send(name, message, signal)`. */
    async relay(send, relay = {}, busOptions = {}) {
      const process = database.connect(
        { relay: { minBackoff: 1, maxBackoff: 4, pollInterval: 20, ...relay } },
        busOptions,
      );
      process.bus.useTransport({
        send: async (message, signal) => send(JSON.parse(message.payload).name, message, signal),
      });
      await process.bus.start();
      return process;
    },
  };
  beforeAll(async () => {
    database.engine = await engines[name]();
  });
  afterEach(async () => {
    await Promise.all(buses.splice(0).map((bus) => bus.close()));
    tests++;
  });
  afterAll(() => database.engine.stop());
  return database;
}

/** Runs one suite on both engines. */
export function onBothEngines(suite) {
  describe.each(Object.keys(engines))('on %s', (name) => suite(useDatabase(name), name));
}
