import { Bus, command } from '@orrery/bus';
import * as postgres from '@orrery/bus-postgres';
import { afterAll } from 'vitest';
import { optional } from '../accepted.js';
import { database, MESSAGE_ID } from '../servers.js';
import { alike, on, options } from '../subject.js';

const Query = command('Query');
const bus = new Bus().handle(Query, { tx: postgres.Transaction }, (args, { tx }) => tx.query(...args));
const store = postgres.attachPostgres(bus, { url: database.url, relay: false });
await bus.start();
afterAll(() => bus.close());

const statement = ['SELECT 1', []];
// No bus that gets these options is started, so none connects.
const postgresOptions = options({
  url: database.url,
  connections: 1,
  connectTimeout: 1,
  schema: 'shop',
  isolation: 'serializable',
  migrations: { shop: ['SELECT 1'] },
  relay: { lease: 1 },
  retention: { inbox: 1 },
});

export const modules = { postgres };

export const subjects = [
  on('postgres', () => postgres, {
    attachPostgres: () => [new Bus(), postgresOptions],
    postgresPlugin: () => [postgresOptions],
  }),
  on('unopened', () => postgres.attachPostgres(new Bus(), postgresOptions), {
    addMigrations: () => ['stock', ['SELECT 1']],
  }),
  on(
    'database',
    () => store,
    {
      query: () => statement,
      deadLetters: () => [options({ limit: 1, after: 'a' })],
      ...alike('retry discard', MESSAGE_ID, 'ledger'),
    },
    { doesIo: true },
  ),
  on('transaction', () => ({ query: (...args) => bus.call(Query, args) }), alike('query', ...statement), {
    doesIo: true,
  }),
];

export const accepted = [
  ...optional('database.query 1', 'transaction.query 1', 'database.retry 1', 'database.discard 1'),
];

export const exempt = ['Postgres', 'Transaction'];
