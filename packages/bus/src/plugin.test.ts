import { AsyncLocalStorage } from 'node:async_hooks';
import { App, reader, Stage, system, Tasks, Telemetry } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { expect, it } from 'vitest';
import { codeOf, latch, listStore, settle } from '../test/support.js';

const [Get, Inner] = [command('Get'), command('Inner')];
const Happened = event('Happened');
const Rate = key('Rate');

function createApp() {
  const app = new App().addPlugins(busPlugin()).onError(() => {});
  return { app, bus: app.resource(Bus) };
}

it("serves the app's resources, as they are at each call", async () => {
  const { app, bus } = createApp();
  bus.handle(Get, { rate: Rate }, (_, { rate }) => rate);
  await app.onStartup(() => app.insertResource(Rate, 1)).start();
  expect([await bus.call(Get), await bus.call(Get)]).toEqual([1, 1]);
  app.insertResource(Rate, 2);
  expect(await bus.call(Get)).toBe(2);
  app.removeResource(Rate);
  expect(await codeOf(bus.call(Get))).toBe('MISSING_DEPENDENCY');
  await app.stop();
});

it('fails the run before main when a dependency is missing', async () => {
  const { app, bus } = createApp();
  bus.handle(Get, { rate: Rate }, () => {});
  expect(await codeOf(app.run(() => expect.unreachable()))).toBe('MISSING_DEPENDENCY');
});

it('tells app.on subscribers, and puts the failures of both kinds in the errors of the app', async () => {
  const { app, bus } = createApp();
  const errors = [new Error('bus'), new Error('app')];
  bus.on(Happened, {}, () => Promise.reject(errors[0]));
  app.on(Happened, (payload) => Promise.reject(payload));
  await bus.raise(Happened, errors[1]);
  expect(app.errors()).toEqual(errors);
});

it('keeps an external-only event from the app', async () => {
  const { app, bus } = createApp();
  const [store, heard] = [listStore(), []];
  app.on(Happened, (payload) => void heard.push(payload));
  await bus.useStore(store).externalize(Happened, { aggregate: String, internal: false }).raise(Happened, 1);
  expect([heard.length, store.outbox.length]).toEqual([0, 1]);
});

it('is reached by systems through tasks, and its events by their readers', async () => {
  const { app, bus } = createApp();
  const log = [];
  bus.handle(Get, {}, (n, _, { raise }) => raise(Happened, n) ?? n * 2);
  const ask = system('ask', { bus: Bus, tasks: Tasks }, ({ bus, tasks }) => {
    tasks.spawn((signal) => bus.call(Get, 21, { signal }), { apply: (result) => log.push(result) });
  });
  const read = system('read', { events: reader(Happened) }, ({ events }) => void log.push(...events));
  app.addSystems(Stage.Startup, ask).addSystems(Stage.Update, read).update(0);
  await app.resource(Tasks).finished();
  app.update(0);
  expect(log).toEqual([42, 21]);
});

it('drains at shutdown', async () => {
  const { app, bus } = createApp();
  const [go, log] = [latch(), []];
  bus.handle(Get, {}, () => go.then(() => log.push('handled')));
  const running = app.run(() => void bus.call(Get)).then(() => log.push('ended'));
  await settle();
  go.open();
  await running;
  expect(log).toEqual(['handled', 'ended']);
});

it('makes a span for each call and subscriber, and continues the trace across the outbox', async () => {
  const { app, bus } = createApp();
  const [current, spans, store] = [new AsyncLocalStorage(), [], listStore()];
  app.insertResource(Telemetry, {
    capture: () => ({ traceparent: current.getStore() }),
    span(name, { kind, parent }, run) {
      spans.push(`${kind} ${name} < ${parent?.traceparent ?? current.getStore()}`);
      return current.run(name, run);
    },
  });
  bus
    .useStore(store)
    .externalize(Happened, { aggregate: String })
    .handle(Get, {}, (_, __, { call }) => call(Inner))
    .handle(Inner, {}, (_, __, { raise }) => raise(Happened, 1))
    .on(Happened, {}, function mail() {})
    .onDurable(Happened, 'receipts', {}, () => {});
  await bus.call(Get);
  await bus.deliver(store.outbox[0]);
  expect(spans).toEqual([
    'internal Get < undefined',
    'internal Inner < Get',
    'consumer mail on Happened < Inner',
    'consumer receipts on Happened < Inner',
  ]);
});

it.each(['app.on', 'dispose', 'dispose after a failure', 'service', 'late handler'])(
  'lets other work that the bus drains await app.stop(): %s',
  async (where) => {
    const [Quit, Quitting, Value, log] = [command('Quit'), event('Quitting'), key('Value'), []];
    const app = new App({ gracePeriod: Infinity, shutdownTimeout: Infinity });
    app.onShutdown(() => log.push('down')).addPlugins(busPlugin({ drainTimeout: Infinity }));
    const stopIn = (place) => async () => {
      if (!where.startsWith(place)) return;
      await app.stop();
      log.push('stopped');
    };
    const bus = app
      .on(Quitting, stopIn('app.on'))
      .resource(Bus)
      .addService({ stop: stopIn('service') })
      .provide(Value, () => 1, { lifetime: 'call', dispose: stopIn('dispose') })
      .handle(Quit, { Value }, async (_, __, { raise }) => {
        raise(Quitting);
        await stopIn('late')();
        if (where.endsWith('failure')) throw new Error('Failed.');
      });
    await app.start();
    if (where === 'late handler') app.exit();
    await bus.call(Quit).catch(() => {});
    await app.stop();
    expect(log).toEqual(['stopped', 'down']);
  },
);

it('lets a handler await app.stop(), also in a nested call, and finishes it before shutdown ends', async () => {
  const [Outer, Quit, log] = [command('Outer'), command('Quit'), []];
  const app = new App({ gracePeriod: Infinity, shutdownTimeout: Infinity });
  app.onShutdown(() => log.push('down')).addPlugins(busPlugin({ drainTimeout: Infinity }));
  const bus = app
    .resource(Bus)
    .handle(Outer, {}, (_, __, context) => context.call(Quit))
    .handle(Quit, {}, async () => {
      await new Promise(setImmediate);
      await app.stop();
      log.push('handled');
    });
  await app.start();
  await bus.call(Outer);
  await app.stop();
  expect(log).toEqual(['handled', 'down']);
});
