import { App } from '@orrery/app';
import { key } from '@orrery/containers';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { never } from '../../test/helpers.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const taking = (ms) => () => new Promise((resolve) => setTimeout(resolve, ms));

async function blamed(app) {
  const running = app.run().catch((error) => error);
  await vi.runAllTimersAsync();
  const error = await running;
  return (error.errors ?? [error]).map(({ message }) => message);
}

/** An app with 100 ms for these shutdown hooks, which run in the order given. */
function appWith(hooks) {
  const app = new App({ shutdownTimeout: 100 });
  for (const [name, hook, timeout] of hooks.toReversed()) app.onShutdown(hook, { name, timeout });
  return app;
}

it.each([
  ['the deadline', undefined, 100],
  ['its own timeout, as long as the deadline', 100, 100],
  ['its own timeout, just short of the deadline', 95, 95],
])('blames only a hook that is stuck until %s, and still calls the others', async (_, timeout, ms) => {
  const healthy = vi.fn(taking(10));
  const app = appWith([
    ['stuck', never, timeout],
    ['healthy', healthy, 50],
  ]);
  app.initResource(key('Db'), () => ({ [Symbol.asyncDispose]: healthy }));
  expect(await blamed(app)).toEqual([`The shutdown hook "stuck" did not finish in ${ms} ms.`]);
  expect(healthy).toHaveBeenCalledTimes(2);
});

it('blames a slow hook that finished, not the one that it left no time', async () => {
  expect(
    await blamed(
      appWith([
        ['slow', taking(97)],
        ['healthy', taking(10)],
      ]),
    ),
  ).toEqual(['The shutdown hook "slow" took 97 ms, and left the hooks after it too little time.']);
});

it('blames each of two hooks that pass their own timeouts', async () => {
  expect(
    await blamed(
      appWith([
        ['a', never, 20],
        ['b', never, 20],
        ['healthy', taking(10)],
      ]),
    ),
  ).toHaveLength(2);
});

it('does not count the grace period of a job against the hooks', async () => {
  const app = appWith([['healthy', taking(10)]]);
  const running = app.run(() => app.defer(never));
  await vi.runAllTimersAsync();
  expect(await running).toBe(0);
});

it.each([
  ['a startup hook', (app) => app.onStartup(() => never(), { timeout: 20 })],
  ['a session', (app) => app.addSession({ shutdown: never })],
  ['a resource', (app) => app.initResource(key('Pool'), () => ({ [Symbol.asyncDispose]: never }))],
  ['a hook that its hook added', (app) => app.onStartup(() => taking(1)().then(() => app.onShutdown(never)))],
])('names the innermost plugin for the timeout of %s', async (_, build) => {
  const outer = { name: 'outer', build: (app) => void app.addPlugins({ name: 'database', build }) };
  expect(await blamed(new App().addPlugins(outer))).toEqual([
    expect.stringContaining('of the plugin "database"'),
  ]);
});

it('names no plugin for a hook of the program', async () => {
  const app = new App().addPlugins({ name: 'database', build: (own) => own.onStartup(() => {}) });
  expect(await blamed(app.onStartup(() => app.onShutdown(never)))).toEqual([
    expect.not.stringContaining('plugin'),
  ]);
});

it('shuts down at the end of an await using', async () => {
  const down = vi.fn();
  {
    await using app = new App().onShutdown(down);
    await app.start();
    expect(down).not.toHaveBeenCalled();
  }
  expect(down).toHaveBeenCalledOnce();
});

it('takes time limits as digits, and null for none given', async () => {
  const app = new App({ gracePeriod: '20', shutdownTimeout: '5000' })
    .onStartup(taking(10), { timeout: null })
    .onShutdown(never, { name: 'last' })
    .onShutdown(never, { name: 'first', timeout: '300' });
  const running = app.run().catch((error) => error.errors.map(({ message }) => message));
  await vi.runAllTimersAsync();
  expect(await running).toEqual([
    'The shutdown hook "first" did not finish in 300 ms.',
    'The shutdown hook "last" did not finish in 4700 ms.',
  ]);
});
