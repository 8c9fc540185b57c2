import { App } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { type PostgresServer, startPostgres } from '../support/postgres.js';

const Place = command('Place');
const SUBSCRIBERS = { ledger: {}, audit: { independent: true } };

let server: PostgresServer;
beforeAll(async () => {
  server = await startPostgres({ fsync: 'off' });
});
afterAll(() => server.stop());

const shop = () => ({
  name: 'shop',
  build(app) {
    const Placed = event('Placed');
    const bus = app.resource(Bus).externalize(Placed, { aggregate: (n) => `caller-${n % 3}` });
    bus.handle(Place, { tx: Transaction }, async (n, { tx }, { raise }) => {
      await tx.query('SELECT pg_sleep(0.002)');
      raise(Placed, n);
    });
    for (const [name, options] of Object.entries(SUBSCRIBERS)) {
      const note = (n, { tx }) => tx.query('INSERT INTO heard (subscriber, n) VALUES ($1, $2)', [name, n]);
      bus.onDurable(Placed, name, { tx: Transaction }, note, options);
    }
  },
});

it('fails no call, and loses, doubles or reorders no message, while a service and its database are replaced', async () => {
  const migrations = { shop: ['CREATE TABLE heard (turn serial, subscriber text, n integer)'] };
  const database = () => postgresPlugin({ url: server.url, migrations, relay: { pollInterval: 20 } });
  const errors = [];
  const app = new App().addPlugins(busPlugin(), database(), shop()).onError((error) => errors.push(error));
  await app.start();
  const bus = app.resource(Bus);

  let isReplacing = true;
  const callers = [0, 1, 2].map(async (first) => {
    const placed = [];
    for (let n = first; isReplacing; n += 3) await bus.call(Place, n).then(() => placed.push(n));
    return placed;
  });
  for (let round = 0; round < 4; round++)
    for (const plugin of [shop, database, shop, busPlugin]) await app.replacePlugin(plugin());
  isReplacing = false;
  const placed = await Promise.all(callers);

  const postgres = app.resource(Postgres);
  await vi.waitFor(async () => expect((await postgres.stats()).pending).toBe(0), { timeout: 45_000 });
  const { rows } = await postgres.query('SELECT subscriber, n FROM heard ORDER BY turn');
  await app.stop();
  for (const name of Object.keys(SUBSCRIBERS)) {
    const heard = rows.filter(({ subscriber }) => subscriber === name).map(({ n }) => n);
    expect([0, 1, 2].map((caller) => heard.filter((n) => n % 3 === caller))).toEqual(placed);
  }
  expect(placed.flat().length).toBeGreaterThan(12);
  expect(errors).toEqual([]);
});

it('keeps the migrations of a plugin when that plugin or the database is replaced', async () => {
  const shelves = (...more) => ({
    name: 'shelves',
    build: (app) =>
      void app.resource(Postgres).addMigrations('shelves', ['CREATE TABLE shelves ()', ...more]),
  });
  const app = new App().addPlugins(busPlugin(), postgresPlugin({ url: server.url }), shelves());
  await app.start();
  onTestFinished(async () => void (await app.stop()));
  await app.replacePlugin(shelves());
  await app.resource(Postgres).query('CREATE DATABASE other');

  await app.replacePlugin(postgresPlugin({ url: server.url.replace(/postgres$/, 'other') }));
  await app.replacePlugin(shelves());
  expect((await app.resource(Postgres).query('TABLE shelves')).rows).toEqual([]);
  await expect(app.replacePlugin(shelves('DROP TABLE shelves'))).rejects.toThrow();
});
