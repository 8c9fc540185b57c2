import { App, Stage, system, Tasks, tasksPlugin, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { aborted, fail, recorder, turn } from '../../test/helpers.js';

// With no limits, a `stop` that waited for itself would never end.
const patientApp = () => new App({ gracePeriod: Infinity, shutdownTimeout: Infinity });
const Quit = event('Quit');
const sendQuit = system('send', { quit: writer(Quit) }, ({ quit }) => quit.send());

describe.each([
  ['at once', (app) => app.stop()],
  [
    'later, in a helper',
    async (app) => {
      await turn();
      await Promise.all([(async () => app.stop())()]);
    },
  ],
])('a stop that is awaited %s', (_, stop) => {
  it.each([
    ['main', (app, work) => app.run(work)],
    ['a runner', (app, work) => app.setRunner(work).run()],
    ['a startup hook', (app, work) => app.onStartup(work).run()],
    ['an analyze hook', (app, work) => app.onAnalyze(work).run()],
    ['an execute hook', (app, work) => app.onExecute(work).run()],
    ['a job', (app, work) => app.run(() => app.defer(work) ?? app.update(0))],
    ['tracked work', (app, work) => app.run(() => app.track(work()))],
    ['a subscriber of a system', (app, work) => app.addSystems(Stage.Update, sendQuit).on(Quit, work).run()],
    ['a subscriber that main emits to', (app, work) => app.on(Quit, work).run(() => app.emit(Quit))],
    ['a task', (app, work) => app.addPlugins(tasksPlugin()).run(() => void app.resource(Tasks).spawn(work))],
  ])('in %s resolves after shutdown', async (_, run) => {
    const { log, take } = recorder();
    const app = patientApp().onShutdown(() => turn().then(() => log.push('down')));
    app.addTracer({ wrap: (_kind, _name, inner) => inner() });
    await run(app, async () => {
      await stop(app);
      log.push('resumed');
    });
    expect(take()).toBe('down resumed');
  });

  it.each([
    ['a shutdown hook', (app, work) => app.onShutdown(work)],
    ['a disposal', (app, work) => app.initResource(key('Db'), () => ({ [Symbol.asyncDispose]: work }))],
    ["a tracer's close", (app, work) => app.addTracer({ close: work })],
    [
      'work that a shutdown hook drains',
      (app, work) => {
        let request;
        app.onExecute(() => {
          request = app.neededByShutdown(work());
        });
        app.onShutdown(() => request);
      },
    ],
  ])('in %s resolves at once, and shutdown goes on after it', async (_, add) => {
    const { log, take } = recorder();
    const app = patientApp();
    add(app, async () => log.push(await stop(app).then(() => 'resumed')));
    app.addTracer({ close: () => log.push('closed') });
    expect([await app.run(), take()]).toEqual([0, 'resumed closed']);
  });
});

it('keeps the code that main returns after its stop', async () => {
  expect(await patientApp().run((app) => app.stop().then(() => 3))).toBe(3);
});

it('still waits for other work, and for a caller that does not await it', async () => {
  const { log, take } = recorder();
  const slowly = (name) => new Promise((resolve) => setTimeout(() => resolve(log.push(name)), 20));
  await patientApp()
    .onShutdown(() => log.push('down'))
    .onExecute((_, signal) => aborted(signal).then(() => slowly('hook')))
    .onExecute((app) => turn().then(() => app.stop()))
    .run(async (app, signal) => {
      await aborted(signal);
      void app.stop();
      await slowly('main');
    });
  expect(take()).toBe('hook main down');
});

it('gives a failure to start, not back to the hook that stopped the app', async () => {
  const boom = new Error('boom');
  const app = patientApp().onStartup((own) => own.stop());
  await expect(app.onShutdown(fail(boom)).start()).rejects.toBe(boom);
});

it("waits in full for another app's shutdown, and leaves the settings of Error alone", async () => {
  const { log, take } = recorder();
  const { stackTraceLimit, prepareStackTrace } = Error;
  const other = patientApp().onShutdown(
    () => new Promise((resolve) => setTimeout(() => resolve(log.push('other')), 20)),
  );
  await patientApp()
    .onShutdown(() => other.stop().then(() => log.push('own')))
    .run();
  expect(take()).toBe('other own');
  expect([Error.stackTraceLimit, Error.prepareStackTrace]).toEqual([stackTraceLimit, prepareStackTrace]);
});
