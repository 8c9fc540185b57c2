import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { App, runUntil, Stage, system, Tasks, tasksPlugin } from '@orrery/app';
import { expect, it } from 'vitest';
import { aborted, codeOf, fail, never, recorder, turn } from '../../test/helpers.js';

function setUp(options?) {
  const app = new App(options).addPlugins(tasksPlugin()).onError(() => {});
  return { app, tasks: app.resource(Tasks) };
}

it('shows a result only at a boundary, and hands it over once', async () => {
  const { app, tasks } = setUp();
  const applied = [];
  const task = tasks.spawn(async () => 7, { apply: (...args) => applied.push(args) });
  await task.finished;
  expect([task.status, task.poll(), codeOf(() => task.take()), tasks.size]).toEqual([
    'running',
    undefined,
    'NO_RESULT',
    1,
  ]);
  app.update();
  expect(applied).toEqual([[7, app]]);
  expect([task.status, task.poll(), task.cancel(), task.take()]).toEqual(['done', 7, false, 7]);
  expect([task.status, task.poll(), codeOf(() => task.take()), tasks.size]).toEqual([
    'taken',
    undefined,
    'NO_RESULT',
    0,
  ]);
});

it('wakes a system for one tick, with no plugin', async () => {
  const { note, take } = recorder();
  const wake = note('woken', { active: false });
  let task;
  const start = system('start', { tasks: Tasks }, ({ tasks }) => (task = tasks.spawn(turn, { wake })));
  const app = new App().addSystems(Stage.Startup, start).addSystems(Stage.Update, wake);
  await app.run(runUntil(() => task.status === 'done'));
  expect(take()).toBe('woken');
  expect(
    app
      .describe()
      .stages.flatMap(({ systems }) => systems)
      .filter(({ active }) => active),
  ).toEqual([]);
});

it('cancels through the handle or a signal, also after the work has ended', async () => {
  const { app, tasks } = setUp();
  const controller = new AbortController();
  const options = { apply: fail(new Error('applied')), signal: controller.signal };
  const ended = tasks.spawn(() => 1, options);
  const asleep = tasks.spawn((signal) => sleep(60_000, 1, { signal }), options);
  await ended.finished;
  expect(ended.cancel()).toBe(true);
  controller.abort();
  const unstarted = tasks.spawn(fail(new Error('started')), options);
  await tasks.finished();
  app.update();
  expect([ended, asleep, unstarted].map(({ status }) => status)).toEqual([
    'cancelled',
    'cancelled',
    'cancelled',
  ]);
  expect([app.errors(), tasks.size, getEventListeners(controller.signal, 'abort')]).toEqual([[], 0, []]);
});

it('collects every failure: of the work, of a cancelled task, and of apply', async () => {
  const { app, tasks } = setUp();
  const task = tasks.spawn(fail('work'), { name: 'load' });
  tasks.spawn((signal) => aborted(signal).then(fail('cleanup'))).cancel();
  tasks.spawn(() => 1, { apply: fail('apply') });
  await tasks.finished();
  app.update();
  expect(task).toMatchObject({ status: 'failed', error: 'work' });
  expect(app.errors()).toMatchObject([
    { code: 'ORRERY_APP_TASK_FAILED', message: 'Task "load" failed.', cause: 'work' },
    { cause: 'cleanup' },
    'apply',
  ]);
});

it('applies finished work and cancels the rest before the shutdown hooks', async () => {
  const { app, tasks } = setUp({ gracePeriod: 30_000 });
  const log = [];
  tasks.spawn((signal) =>
    aborted(signal)
      .then(turn)
      .then(() => log.push('cleaned')),
  );
  await tasks.spawn(() => 'applied', { apply: (text) => log.push(text) }).finished;
  await app.onShutdown(() => log.push('shutdown')).stop();
  expect(log).toEqual(['cleaned', 'applied', 'shutdown']);
  expect(tasks.spawn(never).status).toBe('cancelled');
});

it('ends without a task that ignores its signal', async () => {
  const { app, tasks } = setUp({ gracePeriod: 5 });
  tasks.spawn(never);
  expect(await app.run()).toBe(0);
});

it('reports the rejection of an async apply or deferred job', async () => {
  const app = new App().addPlugins(tasksPlugin()).onError(() => {});
  app.defer(() => Promise.reject('job'));
  await app.resource(Tasks).spawn(() => 'apply', { apply: (result) => Promise.reject(result) }).finished;
  app.update(0);
  await turn();
  expect(app.errors()).toEqual(['job', 'apply']);
});

it('leaves a system that it would wake active, if it is active by then', async () => {
  const { app, tasks } = setUp();
  const { note, take } = recorder();
  const wake = note('awake');
  app.addSystems(Stage.Update, wake);
  await tasks.spawn(() => 1, { wake }).finished;
  for (let frame = 0; frame < 3; frame++) app.update(0);
  expect(take()).toBe('awake awake awake');
});

it('keeps the result when the system that it would wake can run no more', async () => {
  const { app, tasks } = setUp();
  const wake = recorder().note('too late', { active: false });
  app.addSystems(Stage.Startup, wake).update(0);
  const task = tasks.spawn(() => 7, { wake });
  await task.finished;
  app.update(0);
  expect([task.take(), app.errors().map(({ code }) => code)]).toEqual([7, ['ORRERY_APP_TOO_LATE']]);
});

it('cancels any number of tasks through one listener of their signal', () => {
  const { tasks } = setUp();
  const controller = new AbortController();
  const all = Array.from({ length: 20 }, () => tasks.spawn(never, { signal: controller.signal }));
  expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
  controller.abort();
  expect(new Set(all.map(({ status }) => status))).toEqual(new Set(['cancelled']));
});

it('takes a signal of false, as `condition && signal` gives, for none', async () => {
  const { app, tasks } = setUp();
  const task = tasks.spawn(() => 1, { signal: false });
  await task.finished;
  app.update();
  expect([task.status, app.errors()]).toEqual(['done', []]);
});
