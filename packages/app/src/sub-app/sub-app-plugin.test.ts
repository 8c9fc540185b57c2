import { App, runLoop, Stage, subAppPlugin, system, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import { expect, it } from 'vitest';
import { aborted, fail, recorder, thrown, turn } from '../../test/helpers.js';

const Render = key('Render');
const Score = key('Score');
const boom = new Error('boom');
const parentOf = (sub, options?) =>
  new App({ gracePeriod: 30_000 }).addPlugins(subAppPlugin(Render, sub, options));

it('extracts and then runs the sub-app after each frame, on its own resources', () => {
  const { note, log, take } = recorder();
  const sub = new App().addSystems(Stage.Startup, note('startup'));
  sub.addSystems(
    Stage.Update,
    system('draw', { score: Score, time: Time }, ({ score, time }) => log.push(score, time.delta)),
  );
  const extract = (parent, own) =>
    log.push('extract') && own.insertResource(Score, parent.resource(Score) * 2);
  const app = parentOf(sub, { extract }).insertResource(Score, 4).addSystems(Stage.Last, note('last'));
  app.update(0.5);
  expect(take()).toBe('startup last extract 8 0.5');
  expect([app.resource(Render) === sub, app.resource(Score)]).toEqual([true, 4]);
});

it('starts and stops it in its place among the hooks, and passes its reports up', async () => {
  const { log, take } = recorder();
  const sub = new App().onStartup(() => sub.report('reported')).onShutdown(() => log.push('sub'));
  await parentOf(sub)
    .onError((error) => log.push(error))
    .onShutdown(() => turn().then(() => log.push('later')))
    .run();
  expect(take()).toBe('reported later sub');
});

it.each(['onStartup', 'onExecute', 'onShutdown'])(
  'fails the parent, once, with a failure in %s',
  async (on) => {
    const app = parentOf(new App()[on](() => turn().then(fail(boom))));
    await expect(app.run(on === 'onShutdown' ? undefined : runLoop())).rejects.toBe(boom);
    expect([app.exitCode, app.errors()]).toEqual([1, []]);
  },
);

it('names both the sub-app and its system that threw', () => {
  const error = thrown(() =>
    parentOf(new App().addSystems(Stage.Update, system('draw', {}, fail(boom)))).update(),
  );
  expect(error.message).toMatch(/Render.*"draw".*boom/);
});

it('ends the parent when it exits, and is aborted with a parent that stops in startup', async () => {
  const quits = new App().addSystems(
    Stage.Update,
    system('quit', { app: App }, ({ app }) => app.exit(6)),
  );
  expect(await parentOf(quits).run(runLoop())).toBe(6);
  const app = parentOf(
    new App().onStartup((_, signal) =>
      turn()
        .then(() => app.exit(2))
        .then(() => aborted(signal)),
    ),
  );
  expect(await app.run()).toBe(2);
});

it('hands its reports over to the parent, and keeps none', () => {
  const sub = new App();
  const parent = parentOf(sub).onError(() => {});
  sub.report(boom);
  expect([parent.errors(), sub.errors()]).toEqual([[boom], []]);
});
