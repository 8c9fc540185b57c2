import { App } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { MemoryStore, memoryStorePlugin } from '@orrery/bus/testing';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { codeOf, failure, forever, latch, listStore, settle } from '../../test/support.js';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });
const [Ask, Inner, Noted, Tick] = [command('Ask'), command('Inner'), event('Noted'), event('Tick')];
const [Pool, Repo] = [key('Pool'), key('Repo')];
const aggregate = () => 'one';
const plugin = (name, build) => ({ name, build: (app) => void build(app.resource(Bus), app) });
const broken = (name, build) =>
  plugin(name, (bus, app) => {
    build(bus, app);
    throw new Error('typo');
  });

async function start(plugins, options = {}) {
  const errors = [];
  const app = new App().addPlugins(busPlugin(options), ...plugins).onError((error) => errors.push(error));
  await app.start();
  onTestFinished(() => app.stop());
  return { app, errors, bus: app.resource(Bus), store: app.findResource(MemoryStore) };
}

/** Whether a promise is still pending once all that waits for no timer has run. */
const isPending = (promise) => Promise.race([promise.then(() => false), settle().then(() => true)]);

describe('a plugin that leaves', () => {
  it('takes its handlers, subscribers, stops, middleware and overrides along, and no other', async () => {
    const log = [];
    const stop = { name: 'stop', register: (routes) => routes.handle(Inner, {}, () => 1) };
    const { app, bus } = await start([
      plugin('stays', (bus) =>
        bus.provide(Pool, () => 'real').on(Noted, { Pool }, (_, { Pool }) => log.push(Pool)),
      ),
      plugin('goes', (bus) => {
        bus
          .handle(Ask, {}, () => 1)
          .addStop(stop)
          .on(Noted, {}, () => log.push('heard'));
        bus.use((_, next) => next().then(() => log.push('around'))).override(Pool, 'fake');
      }),
    ]);
    await bus.raise(Noted);
    expect(log.splice(0)).toEqual(['fake', 'around', 'heard', 'around']);
    await app.removePlugin('goes');
    await bus.raise(Noted);
    expect(log).toEqual(['real']);
    expect([await codeOf(bus.call(Ask)), await codeOf(bus.call(Inner))]).toEqual([
      'NO_HANDLER',
      'NO_HANDLER',
    ]);
    expect(await bus.addStop(stop).call(Inner)).toBe(1);
  });

  it('lets a call end as it began, and only then disposes and shuts down', async () => {
    const [log, gate] = [[], latch()];
    const version = (name) =>
      plugin('shop', (bus, app) => {
        const Stored = event('Stored');
        app.onShutdown(() => log.push(`shut down ${name}`));
        bus
          .externalize(Stored, { aggregate })
          .onDurable(Stored, 'list', {}, (payload) => log.push(`${name} heard ${payload}`))
          .provide(Pool, () => name, { dispose: () => log.push(`disposed ${name}`) })
          .handle(Inner, { Pool }, (_, { Pool }) => `${name} with ${Pool}`)
          .handle(Ask, {}, async (wait, _, { call, raise }) => {
            await wait;
            raise(Stored, name);
            return call(Inner);
          });
      });
    const { app, bus, store } = await start([memoryStorePlugin(), version('v1')]);
    const old = bus.call(Ask, gate);
    const replacing = app.replacePlugin(version('v2'));
    expect(await bus.call(Ask)).toBe('v2 with v2');
    expect([await isPending(replacing), log.splice(0)]).toEqual([true, ['v2 heard v2']]);
    gate.open();
    expect(await old).toBe('v1 with v1');
    await Promise.all([replacing, store.flush()]);
    expect(log.filter((line) => line !== 'v2 heard v1')).toEqual(['disposed v1', 'shut down v1']);
    expect(log).toContain('v2 heard v1');
  });

  it('disposes what others made from its provider first, once their calls have ended, and waits for no other call', async () => {
    const [log, gate] = [[], latch()];
    const provider = (name) =>
      plugin('pool', (bus) => bus.provide(Pool, () => name, { dispose: () => log.push(name) }));
    const { app, bus } = await start([
      provider('v1'),
      plugin('repo', (bus) =>
        bus
          .provide(Repo, { Pool }, ({ Pool }) => `repo on ${Pool}`, { dispose: (repo) => log.push(repo) })
          .handle(Ask, { Repo }, async (wait, { Repo }) => (await wait) ?? Repo)
          .handle(Inner, {}, (wait) => wait),
      ),
    ]);
    const [unrelated, user] = [latch(), bus.call(Ask, gate)];
    void bus.call(Inner, unrelated);
    const replacing = app.replacePlugin(provider('v2'));
    expect([await bus.call(Ask), await isPending(replacing), log]).toEqual(['repo on v2', true, []]);
    gate.open();
    await replacing;
    expect([await user, log]).toEqual(['repo on v1', ['repo on v1', 'v1']]);
    unrelated.open();
  });

  it('lets the calls that wait for its stop run, in turn with those of the next version', async () => {
    const [log, gate] = [[], latch()];
    const stop = {
      name: 'counter',
      register: (routes) =>
        routes.handle(Ask, {}, async (name) => {
          log.push(`${name} in`);
          await gate;
          log.push(`${name} out`);
        }),
    };
    const owner = () => plugin('owner', (bus) => bus.addStop(stop));
    const { app, bus } = await start([owner()]);
    const calls = [bus.call(Ask, 'a'), bus.call(Ask, 'b'), app.replacePlugin(owner()), bus.call(Ask, 'c')];
    await settle();
    gate.open();
    await Promise.all(calls);
    expect(log).toEqual(['a in', 'a out', 'b in', 'b out', 'c in', 'c out']);
  });

  it.each([
    ['at once', (remove) => remove()],
    ['after an await', async (remove) => await remove(await settle())],
  ])('may be removed by its own handler, %s', async (_, handler) => {
    const disposed = vi.fn();
    const own = plugin('own', (bus, app) =>
      bus
        .provide(Pool, () => 1, { dispose: disposed })
        .handle(Ask, { Pool }, async () => {
          await handler(async () => await app.removePlugin('own'));
          return disposed.mock.calls.length;
        }),
    );
    const { bus } = await start([own], { drainTimeout: Infinity });
    expect(await bus.call(Ask)).toBe(0);
    await until(() => expect(disposed).toHaveBeenCalledOnce());
  });

  it('stops waiting after drainTimeout, and leaves the call its dependency', async () => {
    const [disposed, gate] = [vi.fn(), latch()];
    const slow = plugin('slow', (bus) =>
      bus.provide(Pool, () => 1, { dispose: disposed }).handle(Ask, { Pool }, () => gate),
    );
    const { app, bus } = await start([slow], { drainTimeout: 5 });
    const call = bus.call(Ask);
    await app.removePlugin('slow');
    expect(disposed).not.toHaveBeenCalled();
    gate.open('done');
    expect(await call).toBe('done');
    await until(() => expect(disposed).toHaveBeenCalledOnce());
  });

  it('has an event that is being told heard once by each of its subscribers, old or new', async () => {
    const [log, gate] = [[], latch()];
    const version = (name) =>
      plugin('two', (bus) =>
        bus
          .on(Noted, {}, () => log.push(`first ${name}`) && gate)
          .on(Noted, {}, () => log.push(`second ${name}`)),
      );
    const { app, bus } = await start([
      version('v1'),
      plugin('last', (bus) => bus.on(Noted, {}, () => log.push('last'))),
    ]);
    const raising = bus.raise(Noted);
    await settle();
    const replacing = app.replacePlugin(version('v2'));
    gate.open();
    await Promise.all([raising, replacing]);
    expect(log).toEqual(['first v1', 'second v2', 'last']);
  });

  it.each([false, true])(
    'keeps the messages of its durable subscriber (independent: %s)',
    async (independent) => {
      const heard = [];
      const listener = plugin('listener', (bus) =>
        bus.onDurable(Noted, 'list', {}, (n) => heard.push(n), { independent }),
      );
      const other = plugin('other', (bus) =>
        bus.externalize(Noted, { aggregate }).onDurable(Noted, 'other', {}, () => {}),
      );
      const { app, bus, store, errors } = await start([memoryStorePlugin(), other, listener]);
      await app.removePlugin('listener');
      for (const n of [1, 2]) await bus.raise(Noted, n);
      await store.flush();
      expect(errors).toMatchObject([{ cause: { code: 'ORRERY_BUS_SUBSCRIBER_REMOVED' } }]);
      app.addPlugins(listener);
      await store.advance(1000);
      expect(heard).toEqual([1, 2]);
    },
  );

  it('leaves no durable subscriber behind on a bus that has not started', async () => {
    const listener = () => plugin('listener', (bus) => bus.onDurable(Noted, 'list', {}, () => {}));
    const app = new App().addPlugins(busPlugin(), listener());
    await settle();
    await app.replacePlugin(listener());
    await app.removePlugin('listener');
    expect(app.resource(Bus).durableSubscribers()).toEqual([]);
  });

  it('changes and ends its schedule', async () => {
    const ticks = [];
    const clock = (cron) =>
      plugin('clock', (bus) =>
        bus.schedule('tick', { cron }, Tick).on(Tick, {}, ({ due }) => ticks.push(due.getTime() / 60_000)),
      );
    const { app, store } = await start([memoryStorePlugin({ now: new Date(0) })]);
    app.addPlugins(clock('*/10 * * * *'));
    await store.advance(25 * 60_000);
    expect((await failure(app.replacePlugin(clock('61 * * * *')))).cause.code).toBe('ORRERY_BUS_BAD_CRON');
    await store.advance(10 * 60_000);
    await app.replacePlugin(clock('45 * * * *'));
    await store.advance(30 * 60_000);
    await app.removePlugin('clock');
    await store.advance(600 * 60_000);
    expect(ticks).toEqual([10, 20, 30, 45]);
  });
});

describe('a replacement whose build throws', () => {
  it('changes nothing, and waits for no call', async () => {
    const [log, gate] = [[], latch()];
    const service = {
      open: () => log.push('open'),
      stop: () => log.push('stop'),
      close: () => log.push('close'),
    };
    const store = listStore();
    const build = (bus) =>
      bus
        .useStore(store)
        .addService(service)
        .provide(Pool, () => ({}), { dispose: () => log.push('disposed') })
        .use((_, next) => next())
        .externalize(Noted, { aggregate })
        .onDurable(Noted, 'list', {}, () => {})
        .handle(Ask, { Repo }, async (wait, { Repo }, { raise }) => raise(Noted, await wait) ?? Repo);
    const repo = plugin('repo', (bus) => bus.provide(Repo, { Pool }, ({ Pool }) => ({ Pool })));
    const { app, bus } = await start([plugin('all', build), repo], { drainTimeout: Infinity });
    const [before, running] = [await bus.call(Ask), bus.call(Ask, gate)];

    const next = broken('all', (bus) => build(bus).onDurable(Noted, 'extra', {}, () => {}));
    expect(await failure(app.replacePlugin(next))).toMatchObject({
      message: expect.stringContaining('typo'),
    });
    gate.open();
    expect(await running).toBe(before);
    expect(await bus.call(Ask)).toBe(before);
    expect([log, store.outbox.length]).toEqual([['open'], 3]);
    expect(bus.durableSubscribers()).toEqual([{ event: 'Noted', subscriber: 'list' }]);
  });
});

describe('the services, store and transport of a plugin', () => {
  function database(name, log, steps = {}) {
    const store = listStore();
    const logged = ['open', 'start', 'stop', 'close'].map((step) => [
      step,
      () => log.push(`${step} ${name}`) && steps[step]?.(),
    ]);
    return {
      ...store,
      ...plugin('database', (bus) => bus.useStore(store).addService(Object.fromEntries(logged))),
    };
  }
  const shop = plugin('shop', (bus) =>
    bus
      .externalize(Noted, { aggregate })
      .handle(Ask, {}, async (wait, _, { raise }) => raise(Noted, await wait)),
  );

  it('are handed over: calls under way commit to the old store, and later ones wait for the new', async () => {
    const [log, gate, closing] = [[], latch(), latch()];
    const [first, second] = [database('1', log, { close: () => closing }), database('2', log)];
    const { app, bus } = await start([first, shop]);
    const old = bus.call(Ask, gate);
    const replacing = app.replacePlugin(second);
    gate.open('old');
    await old;
    await until(() => expect(log).toContain('close 1'));
    const later = bus.call(Ask, 'new');
    expect(await isPending(later)).toBe(true);
    closing.open();
    await Promise.all([replacing, later]);
    expect(log).toEqual(['open 1', 'start 1', 'stop 1', 'close 1', 'open 2', 'start 2']);
    expect([first, second].map(({ outbox }) => outbox.map(({ payload }) => payload))).toEqual([
      ['"old"'],
      ['"new"'],
    ]);
  });

  it('abort a transaction that outlasts drainTimeout, and with no store left nothing is dropped in silence', async () => {
    const holder = plugin('holder', (bus) =>
      bus.handle(Inner, {}, (_, __, { transact }) => transact(async () => {}).then(forever)),
    );
    const { app, bus } = await start([database('1', []), shop, holder], { drainTimeout: 5 });
    const stuck = codeOf(bus.call(Inner));
    await settle();
    await app.removePlugin('database');
    expect([await stuck, await codeOf(bus.call(Ask)), bus.store]).toEqual(['CLOSED', 'NO_STORE', undefined]);
  });

  it('fail the replacement if they cannot open', async () => {
    const { app } = await start([database('1', [])]);
    const next = database('2', [], { open: () => Promise.reject(new Error('refused')) });
    expect((await failure(app.replacePlugin(next))).message).toContain('refused');
  });

  it('can join a running app, but only through a plugin', async () => {
    const [sent, transport] = [[], { send: async (message) => void sent.push(message.payload) }];
    const { app, bus } = await start([]);
    expect(await codeOf(() => bus.useTransport(transport))).toBe('TOO_LATE');
    app.addPlugins(
      memoryStorePlugin(),
      shop,
      plugin('broker', (bus) => bus.useTransport(transport)),
    );
    await bus.call(Ask, 1);
    await until(() => expect(sent).toEqual(['1']));
    await app.removePlugin('broker');
    expect(bus.transport).toBeUndefined();
  });
});

describe('busPlugin', () => {
  it('keeps its bus when it is replaced, with the new options, and closes it when it is removed', async () => {
    const { app, bus } = await start([
      plugin('deep', (bus) => bus.handle(Ask, {}, (n, _, { call }) => n && call(Ask, n - 1))),
    ]);
    await app.replacePlugin(busPlugin({ maxDepth: 2 }));
    await failure(app.replacePlugin(busPlugin({ maxDepth: 0 })));
    expect([app.resource(Bus) === bus, await bus.call(Ask, 1), await codeOf(bus.call(Ask, 2))]).toEqual([
      true,
      0,
      'TOO_DEEP',
    ]);
    await app.removePlugin(busPlugin);
    expect(await codeOf(bus.call(Ask, 1))).toBe('CLOSED');
    expect(app.addPlugins(busPlugin()).resource(Bus)).not.toBe(bus);
  });
});

it('ends, after any additions, removals and replacements, as an app that was built directly', async () => {
  const keys = [0, 1, 2].map((slot) => key(`Key${slot}`));
  const commands = [0, 1, 2].map((slot) => command(`Command${slot}`));
  const PARTS = {
    middleware: (bus, _, say) => bus.use((_, next) => say('around') && next()),
    subscriber: (bus, _, say) => bus.on(Noted, {}, () => say('heard')),
    override: (bus, _, __, name) => bus.override(Pool, name),
    stop: (bus, _, say) =>
      bus.addStop({ name: 'stop', register: (routes) => routes.on(Noted, {}, () => say('stop')) }),
  };
  const create = ({ slot, version, parts, throws }, log, live) =>
    (throws ? broken : plugin)(`p${slot}`, (bus) => {
      const name = `${slot}.${version}`;
      const make = () => [...live.add({ name })].at(-1);
      bus.provide(keys[slot], { Pool }, make, { dispose: (value) => live.delete(value) });
      bus.handle(commands[slot], { own: keys[slot], Pool }, (_, { own, Pool }) => `${own.name} ${Pool}`);
      for (const part of parts) PARTS[part](bus, slot, (what) => log.push(`${name} ${what}`), name);
    });
  async function observe(app, log) {
    const bus = app.resource(Bus);
    const results = [];
    for (const each of commands) results.push(await bus.call(each).catch(({ code }) => code));
    await bus.raise(Noted);
    return [results, log.splice(0)];
  }
  const base = () => new App().addPlugins(busPlugin()).insertResource(Pool, 'resource');
  const step = fc.record({
    slot: fc.nat(2),
    version: fc.nat(9),
    parts: fc.array(fc.constantFrom(...Object.keys(PARTS)), { maxLength: 4 }),
    removes: fc.boolean(),
    throws: fc.boolean(),
  });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
    const [app, log, live, model] = [base(), [], new Set(), new Map()];
    await app.start();
    for (const change of steps) {
      const isThere = model.has(change.slot);
      const wanted = { ...change, throws: isThere && change.throws };
      if (!isThere) app.addPlugins(create(wanted, log, live));
      else if (change.removes) await app.removePlugin(`p${change.slot}`);
      else await app.replacePlugin(create(wanted, log, live)).catch(() => {});
      if (isThere && change.removes) model.delete(change.slot);
      else if (!wanted.throws) model.set(change.slot, wanted);
      const directLog = [];
      const direct = base().addPlugins(
        ...[...model.values()].map((each) => create(each, directLog, new Set())),
      );
      expect(await observe(app, log)).toEqual(await observe(direct, directLog));
    }
    for (const slot of model.keys()) await app.removePlugin(`p${slot}`);
    expect(live.size).toBe(0);
    await app.stop();
  });
  await fc.assert(property, { seed: 15, numRuns: 80 });
});

it('keeps nothing of a plugin that was replaced', async () => {
  const refs = [];
  const version = () =>
    plugin('reloaded', (bus) => {
      const [state, Own, Stored, Value] = [{}, command('Own'), event('Stored'), key('Value')];
      refs.push(...[state, Own, Value].map((each) => new WeakRef(each)));
      bus
        .provide(Value, { Pool }, () => state)
        .use({ Value }, (_, next) => next())
        .externalize(Stored, { aggregate: () => state && 'one' })
        .onDurable(Stored, 'list', {}, () => state)
        .schedule('tick', { cron: '@daily' }, Tick)
        .on(Noted, {}, () => state)
        .addService({ start: () => state })
        .handle(Own, {}, () => state)
        .handle(Ask, {}, (_, __, { call }) => call(Own));
    });
  const { app, bus } = await start([
    memoryStorePlugin(),
    plugin('pool', (bus) => bus.provide(Pool, () => 1)),
    version(),
  ]);
  for (let reload = 0; reload < 20; reload++) {
    await bus.call(Ask);
    await app.replacePlugin(version());
  }
  await settle();
  gc();
  expect(refs.slice(0, -6).filter((ref) => ref.deref())).toEqual([]);
});
