import { App, Stage, stage, system, Tasks, tasksPlugin } from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { aborted, fail, recorder, turn } from '../../test/helpers.js';

const plugin = (name, build) => ({ name, build });
const Level = key('Level');
const Ping = event('Ping');

const PLACES = {
  'its build': (_, work) => work(),
  'its startup hook': (app, work) => app.onStartup(work),
  'its startup hook, after an await': (app, work) =>
    app.onStartup(async () => {
      await turn();
      work();
    }),
};

describe.each(Object.keys(PLACES))('when a plugin calls other code in %s', (place) => {
  /** Removes that plugin once it has done the work. */
  async function visit(app, work) {
    app.addPlugins(plugin('visitor', () => void PLACES[place](app, work)));
    await app.start();
    await app.removePlugin('visitor');
  }

  it('owns what a subscriber registers', async () => {
    const app = new App().on(Ping, () => void app.insertResource(Level, 1));
    await visit(app, () => void app.emit(Ping));
    expect(app.hasResource(Level)).toBe(false);
  });

  it('does not own what a system registers', async () => {
    const Load = stage('Load');
    const load = system('load', { app: App }, ({ app }) => void app.insertResource(Level, 1));
    const app = new App().addStage(Load, 'manual').addSystems(Load, load);
    await visit(app, () => app.runStage(Load));
    expect(app.findResource(Level)).toBe(1);
  });

  it('does not own what is registered in outsidePlugins, and owns what follows', async () => {
    const { log, take } = recorder();
    const app = new App();
    const hear = (name) => app.on(Ping, () => void log.push(name));
    await visit(app, () => {
      log.push(app.outsidePlugins(() => app.currentPlugin ?? 'nobody'));
      app.outsidePlugins(() => hear('shared').addPlugins(plugin('inner', () => hear('inner'))));
      expect(() => app.outsidePlugins(fail(new Error('typo')))).toThrow('typo');
      hear('own');
    });
    await app.emit(Ping);
    await app.removePlugin('inner');
    await app.emit(Ping);
    expect(take()).toBe('nobody shared inner shared');
  });
});

it('starts a plugin that is added in outsidePlugins, and takes it back only with a failed replacement', async () => {
  const { log, take } = recorder();
  const shared = plugin('shared', (app) => app.onStartup(() => void log.push('started')));
  const game = (finish) =>
    plugin('game', (app) => {
      app.outsidePlugins(() => app.hasPlugin(shared) || app.addPlugins(shared));
      finish();
    });
  const app = new App().addPlugins(plugin('game', () => {}));
  await app.start();
  await expect(app.replacePlugin(game(fail(new Error('typo'))))).rejects.toThrow('typo');
  expect(app.hasPlugin(shared)).toBe(false);
  await app.replacePlugin(game(() => {}));
  await app.removePlugin('game');
  expect([app.hasPlugin(shared), take()]).toEqual([true, 'started']);
});

describe('a task', () => {
  const once = (run) => system('start', { tasks: Tasks, app: App }, run, { once: true });

  it('belongs to the plugin whose build starts it, though a system of another adds that', async () => {
    let task;
    const inner = plugin('inner', (app) => {
      task = app.resource(Tasks).spawn(aborted);
    });
    const add = once(({ app }) => void app.addPlugins(inner));
    const app = new App().addPlugins(plugin('outer', (app) => app.addSystems(Stage.Update, add)));
    app.update();
    await app.removePlugin(inner);
    expect(task.status).toBe('cancelled');
  });

  it('keeps its owner around a stage that an apply runs', async () => {
    const Load = stage('Load');
    const started = {};
    const app = new App().addPlugins(tasksPlugin()).addStage(Load, 'manual');
    const tasks = app.resource(Tasks);
    const startAs = (name) => () => {
      started[name] = tasks.spawn(aborted);
    };
    app.addSystems(Load, once(startAs('program')));
    app.addPlugins(plugin('other', () => app.addSystems(Load, once(startAs('other')))));
    const apply = () => {
      app.runStage(Load);
      startAs('loader')();
    };
    app.addPlugins(plugin('loader', () => void tasks.spawn(() => {}, { apply })));
    await tasks.finished();
    app.update();
    await app.removePlugin('loader');
    expect(started).toMatchObject({
      program: { status: 'running' },
      other: { status: 'running' },
      loader: { status: 'cancelled' },
    });
  });

  it('of a system goes to the heir of its own plugin, among namesakes', async () => {
    const started = [];
    const start = ({ tasks }) => void started.push(tasks.spawn(aborted));
    const layer = () => ({
      ...plugin('layer', (app) => app.addSystems(Stage.Update, once(start))),
      unique: false,
    });
    const game = (layers) => plugin('game', (app) => app.addPlugins(layers));
    const app = new App().addPlugins(game([layer(), layer()]));
    app.update();
    const heirs = [layer(), layer()];
    await app.replacePlugin(game(heirs));
    await app.removePlugin(heirs[0]);
    expect(started.map(({ status }) => status)).toEqual(['cancelled', 'running']);
  });

  it.each([
    ['a system', (app, start) => app.addSystems(Stage.Update, once(start)), 'running'],
    ['a build', (_, start) => start(), 'cancelled'],
  ])('that the apply of a task of %s starts has the same owner', async (_, begin, afterReplacement) => {
    let next;
    const app = new App().addPlugins(tasksPlugin());
    const tasks = app.resource(Tasks);
    const apply = () => {
      next = tasks.spawn(aborted);
    };
    app.addPlugins(plugin('poller', () => void begin(app, () => void tasks.spawn(() => {}, { apply }))));
    app.update();
    await tasks.finished();
    app.update();
    const unrelated = tasks.spawn(aborted);
    await app.replacePlugin(plugin('poller', () => {}));
    expect(next.status).toBe(afterReplacement);
    await app.removePlugin('poller');
    expect([next.status, unrelated.status]).toEqual(['cancelled', 'running']);
  });
});
