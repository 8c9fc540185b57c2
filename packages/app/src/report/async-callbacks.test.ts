import {
  App,
  and,
  Logger,
  local,
  loggerPlugin,
  not,
  or,
  runUntil,
  Stage,
  subAppPlugin,
  system,
  systemSet,
  writer,
} from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { expect, it } from 'vitest';
import { codeOf, thrown, turn } from '../../test/helpers.js';

// vitest fails a run that leaves a rejection unhandled, so each test also shows that none is.
const boom = new Error('boom');
const rejecting = () => Promise.reject(boom);
const noop = () => {};
const quietApp = () => new App().onError(noop);
const running = (params) => (app) => app.addSystems(Stage.Update, system('s', params, noop));
const refusal = { code: 'ORRERY_APP_BAD_ARGUMENT', message: expect.stringContaining('synchronous') };

it.each([
  ['runIf', { runIf: rejecting }],
  ['a set', { inSet: systemSet('set', { runIf: rejecting }) }],
  ['and', { runIf: and(rejecting) }],
  ['or', { runIf: or(rejecting) }],
  ['not', { runIf: not(rejecting) }],
])('never takes the promise of a condition in %s for an answer', async (_, options) => {
  let runs = 0;
  const app = new App().addSystems(
    Stage.Update,
    system('s', {}, () => runs++, options),
  );
  expect(thrown(() => app.update()).cause).toMatchObject(refusal);
  expect(runs).toBe(0);
  await turn();
});

it('fails runUntil on a promise, and shuts down', async () => {
  let down = false;
  await expect(new App().onShutdown(() => (down = true)).run(runUntil(rejecting))).rejects.toMatchObject(
    refusal,
  );
  expect(down).toBe(true);
});

it.each([
  ['a bindParam', () => running({ p: { bindParam: rejecting } })(new App())],
  ['an extract', () => subAppPlugin(key('Sub'), new App(), { extract: async () => {} })],
  ['a generator as a system', () => system('s', {}, function* () {})],
])('refuses %s that is not synchronous', (_, misuse) => {
  expect(thrown(misuse)).toMatchObject({ ...refusal, help: expect.any(String) });
});

it('refuses a promise for a class, and stores nothing', async () => {
  class Pool {}
  const app = quietApp();
  expect(codeOf(() => app.initResource(Pool, rejecting))).toMatch(/^ORRERY_CONTAINERS/);
  expect(app.hasResource(Pool)).toBe(false);
  await turn();
});

it.each([
  ["a tracer's enter", (app) => app.addTracer({ enter: rejecting })],
  ["a tracer's exit", (app) => app.addTracer({ exit: rejecting })],
  ["a tracer's event", (app) => app.addTracer({ event: rejecting })],
  ['a factory', (app) => app.initResource(key('K'), rejecting)],
  ["a key's default", (app) => app.initResource(key('K', async () => rejecting()))],
  ['a local', running({ own: local(rejecting) })],
  ['a get', running({ p: { bindParam: () => ({ get: rejecting }) } })],
  ['a dispose', running({ p: { bindParam: () => ({ get: noop, dispose: rejecting }) } })],
  // biome-ignore lint/suspicious/noThenProperty: a promise of another library
  ['a job, with a foreign promise', (app) => app.defer(() => ({ then: (_, reject) => reject(boom) }))],
])('reports the rejection of %s, and goes on', async (_, add) => {
  const app = quietApp();
  app.addSystems(
    Stage.Update,
    system('send', { ping: writer(event('Ping')) }, ({ ping }) => ping.send()),
  );
  add(app);
  expect(await app.run()).toBe(0);
  expect(new Set(app.errors())).toEqual(new Set([boom]));
});

it("reports a logger's failing write once, even to a handler that logs", async () => {
  const app = new App().addPlugins(loggerPlugin({ write: rejecting }));
  const log = app.onError((error) => log.fatal(error)).resource(Logger);
  log.fatal('first');
  await turn();
  expect(app.errors()).toEqual([boom]);
});

it('keeps a promise that a key stands for', async () => {
  const Config = key('Config', async () => 'loaded');
  expect(await new App().initResource(Config).resource(Config)).toBe('loaded');
});
