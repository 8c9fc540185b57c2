// A right call of everything public in the entries that need Node, on servers and in a folder of the test's own.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Bus, command } from '@orrery/bus';
import * as nats from '@orrery/bus-nats';
import * as postgres from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import * as inspector from '@orrery/inspector';
import * as otel from '@orrery/otel';
import * as snapshotFiles from '@orrery/snapshot/node';
import { afterAll, vi } from 'vitest';
import { hasNats, startNats } from '../support/nats.js';
import { startPostgres } from '../support/postgres.js';
import { alike, on, options } from './subject.js';

// The options are still checked, and nothing is sent anywhere.
vi.stubEnv('OTEL_SDK_DISABLED', 'true');

const noop = () => {};
const folder = mkdtempSync(join(tmpdir(), 'orrery-misuse-'));
const file = join(folder, 'world.bin');
writeFileSync(file, 'saved');

const [database, broker] = await Promise.all([startPostgres(), hasNats ? startNats() : undefined]);
const Query = command('Query');
const bus = new Bus().onDurable(event('Paid'), 'ledger', {}, noop);
bus.handle(Query, { tx: postgres.Transaction }, (args, { tx }) => tx.query(...args));
const store = postgres.attachPostgres(bus, { url: database.url, relay: false });
const stream = broker && nats.attachNats(bus, { url: broker.url, consumer: { name: 'ledger' } });
await bus.start();

afterAll(async () => {
  await bus.close();
  await Promise.all([database.stop(), broker?.stop()]);
  rmSync(folder, { recursive: true });
});

/** The modules whose every exported function must be called below. */
export const modules = { postgres, nats, otel, inspector, snapshotFiles };

const exported = (name, methods, settings) => on(name, () => modules[name], methods, settings);
const statement = ['SELECT 1', []];
const MESSAGE_ID = '00000000-0000-4000-8000-000000000000';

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
const natsOptions = options({
  url: broker?.url ?? 'nats://127.0.0.1:1',
  connection: { name: 'shop' },
  consumer: { name: 'shop' },
  stream: 'shop',
  partitions: 1,
  maxAge: 1000,
  maxBytes: 1,
  replicas: 1,
});

export const subjects = [
  exported('postgres', {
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
      ...alike('retry discard', MESSAGE_ID),
    },
    { doesIo: true },
  ),
  on('transaction', () => ({ query: (...args) => bus.call(Query, args) }), alike('query', ...statement), {
    doesIo: true,
  }),

  exported('nats', { attachNats: () => [new Bus(), natsOptions], natsPlugin: () => [natsOptions] }),
  on(
    'stream',
    () => stream,
    stream
      ? { deadLetters: () => [options({ limit: 1, after: 1 })], ...alike('retry discard', MESSAGE_ID) }
      : {},
    { doesIo: true },
  ),

  exported('otel', {
    otelPlugin: () => [
      options({
        serviceName: 'shop',
        logs: false,
        frameInterval: 1,
        flushTimeout: 1,
        nest: true,
        global: false,
        exporters: { traces: { export: noop, shutdown: noop } },
      }),
    ],
  }),

  exported('inspector', {
    inspectorPlugin: () => [options({ open: false, button: true, hotkey: 'F2', port: 0, onListen: noop })],
  }),

  exported(
    'snapshotFiles',
    { readSnapshot: () => [file, options({ maxBytes: 100 })], writeSnapshot: () => [file, 'saved'] },
    { doesIo: true },
  ),
];
