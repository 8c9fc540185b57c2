import { App } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { key } from '@orrery/containers';
import { expect, it, vi } from 'vitest';
import { createBus, latch } from '../../test/support.js';

const Ask = command('Ask');
const [Pool, Db, Wrapper] = [key('Pool'), key('Db'), key('Wrapper')];

function createPool() {
  const pool = { closed: 0, [Symbol.dispose]: () => pool.closed++ };
  return pool;
}

const askTwice = async (bus) => [await bus.call(Ask), await bus.call(Ask)];
const countCloses = (_, { db }) => db.closed;

it.each(['app', 'call', 'handler'])(
  'disposes once what a factory for one %s only hands on',
  async (lifetime) => {
    const pool = createPool();
    const bus = new Bus()
      .provide(Pool, () => pool)
      .provide(Wrapper, { pool: Pool }, (wrapped) => wrapped)
      .provide(Db, { wrapper: Wrapper }, ({ wrapper }) => wrapper.pool, { lifetime })
      .handle(Ask, { db: Db }, countCloses);
    expect(await askTwice(bus)).toEqual([0, 0]);
    await bus.close();
    expect(pool.closed).toBe(1);
  },
);

it.each([
  ['app', true],
  ['app', false],
  ['call', true],
  ['call', false],
])('leaves a resource to the app (lifetime: %s, declared: %s)', async (lifetime, declared) => {
  const app = new App().addPlugins(busPlugin());
  const bus = app.resource(Bus).handle(Ask, { db: Db }, countCloses);
  bus.provide(Db, declared ? { Pool } : {}, () => app.resource(Pool), { lifetime });
  const pool = createPool();
  app.insertResource(Pool, pool);
  await app.run(async () => {
    app.insertResource(Pool, createPool());
    expect(await askTwice(bus)).toEqual([0, 0]);
  });
  expect(pool.closed).toBe(0);
});

it('never disposes an override that a factory hands on, nor the bus or its app', async () => {
  const [app, fake] = [new App().addPlugins(busPlugin()), createPool()];
  const bus = app.resource(Bus);
  const stop = vi.spyOn(app, 'stop');
  bus
    .provide(Db, { Pool }, () => fake, { lifetime: 'call' })
    .provide(App, () => app, { lifetime: 'call' })
    .provide(Wrapper, () => bus, { lifetime: 'call' })
    .handle(Ask, { db: Db, App, Wrapper }, countCloses)
    .override(Pool, fake);
  expect(await askTwice(bus)).toEqual([0, 0]);
  expect(stop).not.toHaveBeenCalled();
});

it("runs a dispose option for a borrowed value too, and in place of the value's own method", async () => {
  const [pool, log] = [createPool(), []];
  const bus = new Bus()
    .provide(Pool, () => pool, { dispose: () => log.push('end') })
    .provide(Wrapper, { Pool }, () => pool)
    .provide(Db, { Wrapper }, () => pool, { lifetime: 'call', dispose: () => log.push('release') })
    .handle(Ask, { db: Db }, countCloses);
  await askTwice(bus);
  await bus.close();
  expect([log, pool.closed]).toEqual([['release', 'release', 'end'], 0]);
});

it('disposes a value that calls share after the last of them, and again when it is handed out again', async () => {
  const [{ bus, errors }, pool, go] = [createBus(), createPool(), latch()];
  bus.provide(Db, () => pool, { lifetime: 'call' }).handle(Ask, { db: Db }, (wait) => wait);
  const slow = bus.call(Ask, go);
  await bus.call(Ask);
  expect(pool.closed).toBe(0);
  go.open();
  await slow;
  expect(pool.closed).toBe(1);
  await bus.call(Ask);
  expect([pool.closed, errors]).toEqual([2, []]);
});
