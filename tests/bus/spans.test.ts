import { App } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import { otelPlugin } from '@orrery/otel';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startCollector } from '../../packages/otel/test/collector.js';
import { startPostgres } from '../support/postgres.js';

const [Place, Reserve] = [command('Place'), command('Reserve')];
const [Placed, Billed] = [event('Placed'), event('Billed')];
const [CONSUMER, ERROR] = [5, 2];

let server;
beforeAll(async () => {
  server = await startPostgres({ fsync: 'off' });
});
afterAll(() => server.stop());

function createService(serviceName, schema, relay) {
  const app = new App().addPlugins(
    otelPlugin({ serviceName }),
    busPlugin({ onError() {} }),
    postgresPlugin({ url: server.url, schema, relay }),
  );
  const bus = app
    .resource(Bus)
    .externalize(Placed, { aggregate: String })
    .externalize(Billed, { aggregate: String });
  return { app, bus, postgres: app.resource(Postgres) };
}

const busPaths = (collector) => collector.paths().filter((path) => !path.startsWith('run'));

it('continues the trace of each call across the outbox, in the app that relays it', async () => {
  const collector = await startCollector();
  const shop = createService('shop', 'continued', false);
  const reserve = async (order, { tx }, { raise }) => {
    await tx.query('SELECT');
    raise(Placed, order);
  };
  await shop.app.start();
  shop.bus
    .handle(Place, {}, (order, _, { call }) => call(Reserve, order))
    // The second call waits for the first at the stop, and must not wake up in its trace.
    .addStop({ name: 'stock', register: (routes) => routes.handle(Reserve, { tx: Transaction }, reserve) })
    .on(Placed, {}, function mail() {});
  await Promise.all(['a', 'b'].map((order) => shop.bus.call(Place, order, { correlationId: order })));
  await shop.app.stop();

  const billing = createService('billing', 'continued', {});
  billing.bus
    .onDurable(Placed, 'bill', {}, (order, _, { raise }) => raise(Billed, order))
    .onDurable(Billed, 'receipt', {}, () => {});
  await billing.app.run(() => billing.postgres.flush());

  const paths = [
    'Place',
    'Place > Reserve',
    'Place > Reserve > bill on Placed',
    'Place > Reserve > bill on Placed > receipt on Billed',
    'Place > Reserve > mail on Placed',
  ];
  expect(busPaths(collector)).toEqual(paths.flatMap((path) => [path, path]));
  const tracesOf = (order) =>
    collector
      .spans()
      .filter(({ attributes }) => attributes['messaging.message.conversation_id'] === order)
      .map(({ traceId }) => traceId);
  const [a, b] = [tracesOf('a'), tracesOf('b')];
  expect([a, b]).toEqual([Array(5).fill(a[0]), Array(5).fill(b[0])]);
  expect(a[0]).not.toBe(b[0]);
  expect(collector.span('Place').resource['service.name']).toBe('shop');
  expect(collector.span('bill on Placed')).toMatchObject({
    kind: CONSUMER,
    resource: { 'service.name': 'billing' },
    attributes: { 'orrery.bus.kind': 'durable' },
  });
});

it('gives each attempt a span, and marks the ones that fail', async () => {
  const collector = await startCollector();
  const { app, bus, postgres } = createService('shop', 'attempts', { maxAttempts: 1 });
  let attempts = 0;
  bus
    .handle(Place, {}, (order, _, { raise }) => raise(Placed, order))
    .handle(Reserve, {}, () => new Promise(() => {}))
    .onDurable(Placed, 'bill', {}, () => ++attempts === 1 && Promise.reject(new RangeError('no')));
  await app.start();
  await bus.call(Place, 'a');
  await postgres.flush();
  await postgres.retry((await postgres.deadLetters())[0].message.id);
  await postgres.flush();
  await expect(bus.call(Reserve, 'a', { timeout: 1 })).rejects.toThrow('did not end');
  await app.stop();

  expect(busPaths(collector)).toEqual([
    'Place',
    'Place > bill on Placed',
    'Place > bill on Placed',
    'Reserve',
  ]);
  const failed = collector.spans().filter(({ status }) => status.code === ERROR);
  expect(failed.map(({ name, attributes }) => [name, attributes['error.type']])).toEqual([
    ['bill on Placed', 'RangeError'],
    ['Reserve', 'ORRERY_BUS_TIMEOUT'],
  ]);
});
