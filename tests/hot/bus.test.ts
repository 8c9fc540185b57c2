import { App, definePlugin } from '@orrery/app';
import { hotReload } from '@orrery/app/hot';
import { Bus, busPlugin, command, isCallOf } from '@orrery/bus';
import { memoryStorePlugin } from '@orrery/bus/testing';
import { event } from '@orrery/events';
import { expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { reloader } from './reloader.js';

async function start({ plugin }) {
  const errors = [];
  const app = new App().onError((error) => errors.push(error));
  await app.addPlugins(busPlugin(), memoryStorePlugin(), plugin()).start();
  onTestFinished(async () => {
    await app.stop();
    expect(errors).toEqual([]);
  });
  return { bus: app.resource(Bus), reload: reloader(app, hotReload) };
}

const shop = (register) => definePlugin({ name: 'shop', build: (app) => void register(app.resource(Bus)) });

it('an old command reaches the new handler, through the new schema', async () => {
  function module(price) {
    const Quote = command('Quote', { schema: z.number().max(price), metadata: { price } });
    return { Quote, plugin: shop((bus) => bus.handle(Quote, {}, (count) => count * price)) };
  }
  const first = module(2);
  const { bus, reload } = await start(first);
  const [Ask, seen] = [command('Ask'), []];
  bus.handle(Ask, {}, (count, _, { call }) => call(first.Quote, count));
  bus.use((invocation, next) => {
    if (isCallOf(invocation, first.Quote)) seen.push(invocation.type.metadata.price);
    return next();
  });
  expect(await bus.call(first.Quote, 1, { idempotencyKey: 'once' })).toBe(2);

  const versions = [first, reload(() => module(5)), reload(() => module(10))];
  for (const { Quote } of versions) expect(await bus.call(Quote, 7)).toBe(70);
  expect(await bus.call(Ask, 8)).toBe(80);
  expect(await bus.call(versions[2].Quote, 1, { idempotencyKey: 'once' })).toBe(2);
  expect(seen).toEqual([2, 10, 10, 10, 10, 10]);
  await expect(bus.call(command('Quote'), 1)).rejects.toMatchObject({ code: 'ORRERY_BUS_NO_HANDLER' });
});

it.each([
  ['a subscriber', (bus, type) => bus.on(type, {}, () => {})],
  ['a durable subscriber', (bus, type) => bus.onDurable(type, 'ledger', {}, () => {})],
  ['externalize', (bus, type) => bus.externalize(type, { aggregate: () => 'all' })],
  ['a schedule', (bus, type) => bus.schedule('daily', { cron: '@daily' }, type)],
])('an event that is known only through %s keeps its identity', async (_, register) => {
  function module() {
    const Paid = event('Paid');
    return { Paid, plugin: shop((bus) => register(bus, Paid)) };
  }
  const first = module();
  const { reload } = await start(first);
  expect(reload(module).Paid).toBe(first.Paid);
});
