import { Bus } from '@orrery/bus';
import * as nats from '@orrery/bus-nats';
import { attachPostgres } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import { afterAll } from 'vitest';
import { nullAsLeftOut, optional } from '../accepted.js';
import { noop } from '../fixtures.js';
import { broker, database, MESSAGE_ID } from '../servers.js';
import { alike, on, options } from '../subject.js';

const bus = new Bus().onDurable(event('Paid'), 'ledger', {}, noop);
attachPostgres(bus, { url: database.url, schema: 'ledger', relay: false });
const stream = broker && nats.attachNats(bus, { url: broker.url, consumer: { name: 'ledger' } });
await bus.start();
afterAll(() => bus.close());

// No bus that gets these options is started, so none connects.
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

export const modules = { nats };

export const subjects = [
  on('nats', () => nats, { attachNats: () => [new Bus(), natsOptions], natsPlugin: () => [natsOptions] }),
  on(
    'stream',
    () => stream,
    stream
      ? {
          deadLetters: () => [options({ limit: 1, after: 1 })],
          ...alike('retry discard', MESSAGE_ID, 'ledger'),
        }
      : {},
    { doesIo: true },
  ),
];

export const accepted = [
  ...optional('stream.retry 1', 'stream.discard 1'),
  ...nullAsLeftOut('nats.attachNats 1.connection', 'nats.natsPlugin 0.connection', 'stream.deadLetters 0'),
];

export const exempt = ['Nats'];
