import { Bus, command } from '@orrery/bus';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { expect, it } from 'vitest';
import { codeOf, createBus, failure, forever, latch, listStore, settle } from '../test/support.js';

const [Outer, Inner] = [command('Outer'), command('Inner')];
const Happened = event('Happened');

it('takes every service through a step before the next step begins', async () => {
  const log = [];
  const service = (name) =>
    Object.fromEntries(
      ['open', 'start', 'stop', 'close'].map((step) => [step, async () => log.push(`${step} ${name}`)]),
    );
  const bus = new Bus().addService(service('a')).addService(service('b'));
  bus.provide(key('Dependency'), () => log.push('make'), { dispose: () => log.push('dispose') });
  await Promise.all([bus.start(), bus.start()]);
  await bus[Symbol.asyncDispose]();
  expect(log.join(', ')).toBe(
    'open a, open b, make, start a, start b, stop b, stop a, dispose, close b, close a',
  );
  expect(await codeOf(bus.start())).toBe('CLOSED');
});

it('drains running calls with their nested calls and events, and refuses new ones', async () => {
  const [go, log] = [latch(), []];
  const bus = new Bus()
    .handle(Outer, {}, (_, __, { call }) => go.then(() => call(Inner)))
    .handle(Inner, {}, (_, __, { raise }) => raise(Happened))
    .on(Happened, {}, () => settle().then(() => log.push('heard')));
  const call = bus.call(Outer);
  const closing = bus.close().then(() => log.push('closed'));
  expect([await codeOf(bus.call(Inner)), await codeOf(bus.raise(Happened))]).toEqual(['CLOSED', 'CLOSED']);
  go.open();
  await Promise.all([call, closing]);
  expect(log).toEqual(['heard', 'closed']);
});

it('takes calls from a service that is still stopping', async () => {
  let result;
  const bus = new Bus()
    .handle(Inner, {}, () => 'served')
    .addService({
      async stop() {
        await settle();
        result = await bus.call(Inner);
      },
    });
  await bus.close();
  expect(result).toBe('served');
});

it('aborts what outlasts the drain, and reports each event that goes unheard', async () => {
  const { bus, errors } = createBus({ drainTimeout: 10 });
  const aborted = latch();
  bus.handle(Outer, {}, forever).on(Happened, {}, forever).on(Happened, {}, forever);
  bus.addService({ stop: (signal) => signal.addEventListener('abort', aborted.open) });
  const [call, raised] = [codeOf(bus.call(Outer)), bus.raise(Happened)];
  await settle();
  await Promise.all([bus.close(), aborted, raised]);
  expect(await call).toBe('CLOSED');
  expect(errors.map(({ code }) => code)).toEqual(['ORRERY_BUS_CLOSED', 'ORRERY_BUS_CLOSED']);
});

it('closes every service even if some fail, and hides no error', async () => {
  const errors = [new Error('stop'), new Error('close')];
  let closed = false;
  const bus = new Bus()
    .addService({ close: () => (closed = true) })
    .addService({ stop: () => Promise.reject(errors[0]), close: () => Promise.reject(errors[1]) });
  expect([(await failure(bus.close())).errors, closed]).toEqual([errors, true]);
});

it('takes one store and one transport, and none after it has started', async () => {
  const transport = { send: async () => {} };
  const bus = new Bus().useStore(listStore()).useTransport(transport);
  expect(bus.transport).toBe(transport);
  expect(await codeOf(() => bus.useStore(listStore()))).toBe('DUPLICATE');
  expect(await codeOf(() => bus.useTransport(transport))).toBe('DUPLICATE');
  await bus.start();
  expect(await codeOf(() => bus.addService({}))).toBe('TOO_LATE');
});
