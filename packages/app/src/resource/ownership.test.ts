import { App, subAppPlugin } from '@orrery/app';
import { key } from '@orrery/containers';
import { expect, it } from 'vitest';

const [Pool, Db, Sub] = ['Pool', 'Db', 'Sub'].map((name) => key(name));
const pool = () => ({
  closed: 0,
  [Symbol.dispose]() {
    this.closed++;
  },
});

it.each([
  ['initResource', 1],
  ['insertResource', 0],
])('does not let a sub-app dispose what its parent got by %s', async (method, closed) => {
  const value = pool();
  const app = new App()[method](Pool, closed ? () => value : value);
  await app
    .addPlugins(
      subAppPlugin(
        Sub,
        new App().initResource(Db, () => app.resource(Pool)),
      ),
    )
    .run();
  expect(value.closed).toBe(closed);
});

it('never disposes an inserted value, even once it has been replaced', async () => {
  const value = pool();
  await new App()
    .insertResources([Pool, value])
    .insertResource(Pool, pool())
    .initResource(Db, () => value)
    .run();
  expect(value.closed).toBe(0);
});

it('passes a removed value on to the app whose factory returns it', async () => {
  const [from, to] = [new App().initResource(Pool, pool), new App()];
  const value = from.removeResource(Pool);
  to.initResource(Db, () => value);
  await from.run();
  expect(value.closed).toBe(0);
  await to.run();
  expect(value.closed).toBe(1);
});

it('disposes what a disposal made, and not what one took out', async () => {
  const [late, taken] = [pool(), pool()];
  const app = new App().initResource(Pool, () => taken);
  app.initResource(Db, () => ({
    [Symbol.dispose]: () => app.initResource(Sub, () => late).removeResource(Pool),
  }));
  await app.run();
  expect([late.closed, taken.closed]).toEqual([1, 0]);
});

it('does not stop an app that a factory hands on', async () => {
  const parent = new App();
  await new App().initResource(Sub, () => parent).run();
  expect(parent.signal.aborted).toBe(false);
});

it('goes on after a value that throws when it is asked for its disposer', async () => {
  const value = pool();
  const { proxy, revoke } = Proxy.revocable({}, {});
  const app = new App().initResource(Pool, () => value).initResource(Db, () => proxy);
  revoke();
  await expect(app.run()).rejects.toBeInstanceOf(TypeError);
  expect(value.closed).toBe(1);
});

it('lets a later app own a value that an earlier one has disposed', async () => {
  const server = pool();
  for (const closed of [1, 2]) {
    await new App().initResource(Pool, () => server).run();
    expect(server.closed).toBe(closed);
  }
});
