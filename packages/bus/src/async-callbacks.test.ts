// Vitest fails the run on any unhandled rejection, which is half of what these tests check.
import { App, Telemetry } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { event } from '@orrery/events';
import { expect, it } from 'vitest';
import { codeOf, createBus, failure, forever, listStore, settle } from '../test/support.js';

const [Outer, Inner] = [command('Outer'), command('Inner')];
const Happened = event('Happened');
const error = new Error('no');
const reject = () => Promise.reject(error);
const raise = () => {
  throw error;
};

function storeWith(methods) {
  const store = listStore();
  return { begin: async () => ({ ...(await store.begin()), ...methods }) };
}

it('refuses an aggregate that is a promise, and stores nothing', async () => {
  const store = listStore();
  const bus = new Bus().useStore(store).externalize(Happened, { aggregate: reject });
  expect((await failure(bus.raise(Happened))).message).toBe(
    'The aggregate of "Happened" must be synchronous, but returned a promise.',
  );
  expect(store.outbox).toEqual([]);
});

it('refuses a trace context that is a promise', async () => {
  const app = new App().addPlugins(busPlugin()).insertResource(Telemetry, { capture: reject });
  expect(await codeOf(app.resource(Bus).raise(Happened))).toBe('BAD_ARGUMENT');
});

it('reports an undo that rejects', async () => {
  const { bus, errors } = createBus();
  bus.handle(Outer, {}, (_, __, { onRollback }) => onRollback(reject) ?? JSON.parse('{'));
  await expect(bus.call(Outer)).rejects.toThrow(SyntaxError);
  expect(errors).toEqual([error]);
});

it.each([reject, raise])(
  "reports a store's interrupt that fails, and still aborts the call",
  async (interrupt) => {
    const [{ bus, errors }, controller] = [createBus(), new AbortController()];
    bus.useStore(storeWith({ interrupt })).handle(Outer, {}, (_, __, { transact }) => transact(forever));
    const code = codeOf(bus.call(Outer, undefined, { signal: controller.signal }));
    await settle();
    controller.abort();
    expect(await code).toBe('ABORTED');
    await settle();
    expect(errors).toEqual([error]);
  },
);

it.each([reject, raise])(
  'fails a nested call whose savepoint fails, and gives the turn back',
  async (savepoint) => {
    const bus = new Bus()
      .useStore(storeWith({ savepoint }))
      .handle(Inner, {}, (_, __, { transact }) => transact(expect.unreachable))
      .handle(Outer, {}, async (_, __, { call, transact }) => [
        await failure(call(Inner)),
        await transact(() => 1),
      ]);
    expect(await bus.call(Outer)).toEqual([error, 1]);
  },
);

it.each([reject, raise])(
  "gives the caller the handler's error when the rollback fails too",
  async (rollback) => {
    const bus = new Bus()
      .useStore(storeWith({ rollback }))
      .handle(Outer, {}, (_, __, { transact }) => transact(() => JSON.parse('{')));
    await expect(bus.call(Outer)).rejects.toThrow(SyntaxError);
  },
);
