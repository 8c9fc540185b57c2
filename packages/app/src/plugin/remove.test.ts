import {
  App,
  chain,
  definePlugin,
  onEnter,
  Stage,
  stage,
  state,
  statePlugin,
  subAppPlugin,
  system,
  systemSet,
  Tasks,
  Time,
  TypeRegistry,
} from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { aborted, codeOf, fail, never, recorder, turn } from '../../test/helpers.js';

const plugin = (name, build = () => {}, requires = []) => ({ name, build, requires });
const names = (app) => app.describe().plugins.map(({ name }) => name);
const Score = key('Score', () => ({ points: 0 }));
const Ping = event('Ping');

describe('removePlugin', () => {
  it('undoes all that the build has registered', async () => {
    const { log, note, take } = recorder();
    const Own = stage('Own');
    const Shared = systemSet('Shared');
    const [first, second] = [note('first', { inSet: Shared }), note('second')];
    const app = new App().addSystems(Stage.Update, first, second).onError(() => {});
    const before = app.describe();
    app.addPlugins(
      plugin('all', (app) => {
        app
          .addStage(Own)
          .addSystems(Own, note('own'))
          .addSystems(Stage.Update, chain(second, first))
          .configureSystems(Shared, { runIf: () => false })
          .initResource(Score)
          .registerType(Ping)
          .on(Ping, () => log.push('ping'))
          .onError(() => log.push('error'))
          .onStartup(() => log.push('startup'))
          .onExecute(() => log.push('execute'))
          .setRunner(() => log.push('runner'))
          .addPlugins(plugin('inner', () => app.addSystems(Stage.Last, note('inner'))))
          .addTracer({ enter: () => log.push('traced'), close: () => log.push('closed') });
        app.resource(TypeRegistry).attach(Time, Score, { points: 1 });
      }),
    );
    await app.removePlugin('all');
    expect(take()).toBe('closed');
    expect(app.describe()).toEqual(before);
    expect(app.resources().map(([each]) => each)).toEqual([Time, TypeRegistry]);
    expect(app.resource(TypeRegistry).types()).toEqual([]);
    expect(app.hasListeners(Ping)).toBe(false);
    app.report(new Error());
    await app.run();
    expect(take()).toBe('first second');
  });

  it('waits for undos, runs the shutdown hooks with their resources, and then disposes, once', async () => {
    const { log, take } = recorder();
    const Pool = key('Pool', () => ({ [Symbol.asyncDispose]: async () => log.push('disposed') }));
    const app = new App().addPlugins(
      plugin('db', (app) => {
        app.initResource(Pool).onShutdown(() => log.push('older'));
        app.onShutdown(() => turn().then(() => log.push(`newer:${app.hasResource(Pool)}`)));
        app.onExecute((_, signal) => aborted(signal).then(() => log.push('aborted')));
        app.addUndo(() => turn().then(() => log.push('drained')));
        app.addUndo(fail(new Error()))();
      }),
    );
    await app.start();
    await app.removePlugin('db');
    expect(take()).toBe('aborted drained newer:true older disposed');
    expect([app.hasResource(Pool), app.signal.aborted]).toEqual([false, false]);
    await app.stop();
    expect(take()).toBe('');
  });

  it('takes every step whatever fails or hangs, and rejects with the failures', async () => {
    const { log, take } = recorder();
    const app = new App({ shutdownTimeout: 20 }).addPlugins(
      plugin('bad', (app) => {
        app
          .onShutdown(() => log.push('ran'))
          .onShutdown(never)
          .onShutdown(fail(new Error('hook')));
        app.addUndo(fail(new Error('undo')));
      }),
    );
    const { errors } = await app.removePlugin('bad').catch((error) => error);
    expect(errors.map(({ code, message }) => code ?? message)).toEqual([
      'undo',
      'hook',
      'ORRERY_APP_HOOK_TIMEOUT',
    ]);
    expect([take(), names(app), app.exitCode]).toEqual(['ran', [], 0]);
  });

  it('is waited for by the shutdown of the app, and refused after it', async () => {
    const { log, take } = recorder();
    const app = new App().onShutdown(() => log.push('app'));
    app.addPlugins(
      plugin('slow', () =>
        app.onShutdown(() =>
          turn()
            .then(turn)
            .then(() => log.push('slow')),
        ),
      ),
      plugin('b'),
    );
    void app.removePlugin('slow');
    await app.stop();
    expect(take()).toBe('slow app');
    await expect(app.removePlugin('b')).rejects.toMatchObject({ code: 'ORRERY_APP_TOO_LATE' });
  });

  it('refuses, by name, a plugin that another requires, or whose inner plugin is required', async () => {
    const app = new App();
    app.addPlugins(
      plugin('outer', () => app.addPlugins(plugin('inner'))),
      plugin('user', undefined, ['inner']),
    );
    for (const name of ['inner', 'outer'])
      await expect(app.removePlugin(name)).rejects.toMatchObject({
        code: 'ORRERY_APP_PLUGIN_REQUIRED',
        message: 'Plugin "inner" cannot leave: it is required by "user".',
      });
    await expect(app.removePlugin('other')).rejects.toMatchObject({ code: 'ORRERY_APP_NOT_ADDED' });
    expect(names(app)).toEqual(['outer', 'user', 'inner']);
  });

  it('keeps a plugin, a resource, a type and a stage for as long as another plugin uses them', async () => {
    const { note, take } = recorder();
    const Own = stage('Own');
    const sharer = (name) =>
      plugin(name, (app) => {
        if (!app.hasPlugin('base')) app.addPlugins(plugin('base')).addStage(Own);
        app.initResource(Score).registerType(Ping).addSystems(Own, note(name));
      });
    const app = new App().addPlugins(sharer('a'), sharer('b'));
    const score = app.resource(Score);
    await app.removePlugin('a');
    app.update();
    expect([take(), names(app), app.resource(TypeRegistry).has(Ping)]).toEqual(['b', ['b', 'base'], true]);
    expect(app.resource(Score)).toBe(score);
    await app.removePlugin('b');
    expect(app.describe()).toEqual(new App().describe());
    expect([app.hasResource(Score), app.resource(TypeRegistry).has(Ping)]).toEqual([false, false]);
  });

  it('brings back the value that the plugin had covered', async () => {
    const app = new App().insertResource(Score, { points: 1 });
    await app
      .addPlugins(plugin('cheat', () => app.insertResource(Score, { points: 9 })))
      .removePlugin('cheat');
    expect(app.resource(Score)).toEqual({ points: 1 });
  });

  it('removes one of several namesakes by its object, and all by their name', async () => {
    const timer = definePlugin({ name: 'timer', unique: false, build() {} });
    const second = timer(2);
    const app = new App().addPlugins(timer(1), second, timer(3));
    await expect(app.replacePlugin(timer(4))).rejects.toMatchObject({ code: 'ORRERY_APP_AMBIGUOUS_PLUGIN' });
    await app.removePlugin(second);
    expect(app.getPlugins(timer).map(({ options }) => options)).toEqual([1, 3]);
    await app.removePlugin(timer);
    expect(app.hasPlugin(timer)).toBe(false);
  });

  it('lets the frame finish that asks for it', async () => {
    const { note, take } = recorder();
    const app = new App();
    let removed;
    const quit = system('quit', {}, () => {
      removed = app.removePlugin('game');
    });
    const late = system('late', { score: Score }, () => {});
    app.addPlugins(
      plugin('game', () =>
        app.initResource(Score).addSystems(Stage.Update, quit, note('a')).addSystems(Stage.Last, late),
      ),
    );
    app.update();
    app.update();
    expect([take(), app.hasResource(Score)]).toEqual(['a', false]);
    await removed;
  });

  it('lets the plugin be added again before it has shut down', async () => {
    const { log, take } = recorder();
    const server = plugin('server', (app) => {
      if (!app.hasResource(Score)) app.addResource(Score, { points: 0 });
      app.onStartup(() => log.push('listen')).onShutdown(() => turn().then(() => log.push('close')));
    });
    const app = new App().addPlugins(server);
    await app.start();
    const removed = app.removePlugin(server);
    app.addPlugins(server);
    await removed.then(turn);
    expect([take(), app.hasResource(Score)]).toEqual(['listen close listen', true]);
  });

  it('answers at once a call that an undo is waiting for', async () => {
    const { log, take } = recorder();
    const app = new App({ shutdownTimeout: Infinity });
    let call;
    app.addPlugins(plugin('service', () => app.onShutdown(() => log.push('closed')).addUndo(() => call)));
    const handle = async () => {
      await turn();
      await app.removePlugin('service');
      log.push('handled');
    };
    call = app.neededByShutdown(handle());
    await call;
    await app.stop();
    expect(take()).toBe('handled closed');
  });

  it('mends an app whose plugin has failed to build', async () => {
    const { note, take } = recorder();
    const app = new App().addSystems(Stage.Update, note('fine'));
    const broken = plugin('broken', () => fail(new Error())(app.addSystems(Stage.Update, note('half'))));
    expect(codeOf(() => app.addPlugins(broken))).toBe('PLUGIN_FAILED');
    await app.removePlugin(broken);
    app.update();
    expect(take()).toBe('fine');
  });

  it('undoes what a startup hook registers after an await, and nothing that others do meanwhile', async () => {
    const Other = key('Other', () => 1);
    const app = new App();
    app.addPlugins(
      plugin('db', () => app.onStartup(async () => app.initResource((await turn().then(turn)) ?? Score))),
    );
    await Promise.all([app.start(), turn().then(() => app.initResource(Other))]);
    expect(app.hasResource(Score)).toBe(true);
    await app.removePlugin('db');
    expect([app.hasResource(Score), app.hasResource(Other)]).toEqual([false, true]);
  });

  it('cancels the tasks of its systems, and no others', async () => {
    const tasks = {};
    const loader = (name) =>
      plugin(name, (app) =>
        app.addSystems(
          Stage.Startup,
          system('load', { own: Tasks }, ({ own }) => {
            tasks[name] = own.spawn(aborted);
          }),
        ),
      );
    const app = new App().addPlugins(loader('a'), loader('b'));
    app.update();
    await app.replacePlugin(loader('a'));
    expect(tasks.a.status).toBe('running');
    await app.removePlugin('a');
    expect([tasks.a.status, tasks.b.status]).toEqual(['cancelled', 'running']);
  });

  it('drops a state with a transition that is due', async () => {
    const Game = state('Game', ['menu', 'play']);
    const app = new App().addPlugins(statePlugin(Game));
    app.update();
    app.resource(Game).set('play');
    await app.removePlugin(Game);
    app.update();
    expect([app.errors(), app.describe()]).toEqual([[], new App().describe()]);
  });

  it('stops a sub-app and not its parent, unless a replacement goes on with it', async () => {
    const Label = key('Label');
    const sub = new App();
    const app = new App().addPlugins(subAppPlugin(Label, sub));
    await app.start();
    await app.replacePlugin(subAppPlugin(Label, sub));
    app.update();
    expect([sub.signal.aborted, sub.resource(Time).frame]).toEqual([false, 1]);
    await app.removePlugin('Label');
    expect([sub.signal.aborted, app.signal.aborted, app.errors()]).toEqual([true, false, []]);
  });
});

describe('a plugin that is added to a running app', () => {
  it('runs its startup stages before its other systems, and nobody else’s again', () => {
    const { note, take } = recorder();
    const Game = state('Game', ['menu']);
    const app = new App().addSystems(Stage.Startup, note('old'));
    app.update();
    const late = () =>
      app
        .addPlugins(statePlugin(Game))
        .addSystems(Stage.First, note('frame'))
        .addSystems(onEnter(Game, 'menu'), note('menu'))
        .addSystems(Stage.Startup, note('startup'))
        .addSystems(Stage.PreStartup, note('pre'));
    app.addPlugins(plugin('late', late)).update();
    app.update();
    expect(take()).toBe('old pre startup menu frame frame');
    expect(codeOf(() => app.addSystems(Stage.Startup, note('loose')))).toBe('TOO_LATE');
  });

  it('goes through the phases, after those that it requires, and holds its systems until then', async () => {
    const { log, note, take } = recorder();
    const app = new App();
    const phased = (name, requires?) =>
      plugin(
        name,
        () =>
          app
            .onExecute(() => log.push(`${name}.execute`))
            .onAnalyze(() => log.push(`${name}.analyze`))
            .onStartup(() => turn().then(() => log.push(`${name}.hook`)))
            .addSystems(Stage.Startup, note(`${name}.startup`))
            .addSystems(Stage.Update, note(name)),
        requires,
      );
    await app.start();
    app
      .addPlugins(phased('a'))
      .addPlugins(phased('b', ['a']))
      .update();
    await expect.poll(() => log.length, { timeout: 30_000 }).toBe(8);
    app.update();
    expect(take()).toBe('a.hook a.startup a.analyze a.execute b.hook b.startup b.analyze b.execute a b');
    await app.stop();
  });

  it('reports the failure of a hook, and never runs that plugin’s systems', async () => {
    const { note, take } = recorder();
    const error = new Error();
    const app = new App().onError(() => {});
    await app.start();
    app.addPlugins(
      plugin('bad', () => app.onStartup(fail(error)).addSystems(Stage.Update, note('bad'))),
      plugin('good', () => app.addSystems(Stage.Update, note('good'))),
    );
    await turn();
    app.update();
    expect([take(), app.errors(), await app.stop()]).toEqual(['good', [error], 0]);
  });

  it.each([
    ['starts', turn, 'hook own enter'],
    ['fails to', () => turn().then(fail(new Error())), ''],
  ])('puts off a transition that it has systems for, until it %s', async (_, connect, expected) => {
    const { log, note, take } = recorder();
    const [Game, Own] = [state('Game', ['menu', 'play']), state('Own', ['on'])];
    const app = new App().onError(() => {}).addPlugins(statePlugin(Game));
    await app.start();
    const build = () => {
      app.addPlugins(statePlugin(Own)).onStartup(() => connect().then(() => log.push('hook')));
      app.addSystems(onEnter(Game, 'play'), note('enter')).addSystems(onEnter(Own, 'on'), note('own'));
    };
    app.addPlugins(plugin('mod', build)).resource(Game).set('play');
    app.update();
    expect([take(), app.resource(Game).current]).toEqual(['', 'menu']);
    await turn().then(turn);
    app.update();
    expect([take(), app.resource(Game).current]).toEqual([expected, 'play']);
  });

  it('runs none of its systems if the app ends before it has started', async () => {
    const { note, take } = recorder();
    const Game = state('Game', ['menu', 'play']);
    const app = new App().addPlugins(statePlugin(Game));
    await app.start();
    app.addPlugins(plugin('mod', () => app.onStartup(turn).addSystems(onEnter(Game, 'play'), note('enter'))));
    app.resource(Game).set('play');
    await app.stop();
    expect(take()).toBe('');
  });

  it('does not start those that were waiting for a plugin whose hook fails', async () => {
    const { log, note, take } = recorder();
    const app = new App().onError(() => {});
    await app.start();
    app.addPlugins(
      plugin('db', () => app.onStartup(fail(new Error()))),
      plugin('orders', () => app.addSystems(Stage.Update, note('orders')), ['db']),
    );
    app.addPlugins(plugin('shop', () => app.onStartup(() => log.push('shop')), ['orders']));
    await turn();
    app.update();
    expect([take(), app.errors().length]).toEqual(['', 1]);
  });

  it.each(['onStartup', 'onExecute'])(
    'is waited for no longer in an %s hook that hangs, once it has left',
    async (on) => {
      const { note, take } = recorder();
      const app = new App({ gracePeriod: 1 });
      await app.run(async () => {
        app.addPlugins(
          plugin('stuck', () => app[on](never)),
          plugin('good', () => app.addSystems(Stage.Update, note('good'))),
        );
        await turn();
        await app.removePlugin('stuck').then(turn);
        app.update();
      });
      expect(take()).toBe('good');
    },
  );

  it('takes back all that a hook has inserted, however often', async () => {
    const app = new App().insertResource(Score, { points: -1 });
    await app.start();
    const count = () => {
      for (let points = 0; points <= 20_000; points++) app.insertResource(Score, { points });
    };
    app.addPlugins(plugin('count', () => app.onStartup(count)));
    await turn();
    expect(app.resource(Score).points).toBe(20_000);
    await app.removePlugin('count');
    expect(app.resource(Score).points).toBe(-1);
  });

  it('undoes what its hook registers after it has left again', async () => {
    const { log, take } = recorder();
    const app = new App();
    await app.start();
    const connect = async () => {
      await turn().then(turn);
      app.initResource(Score).onShutdown(() => log.push('closed'));
    };
    app.addPlugins(plugin('db', () => app.onStartup(connect)));
    await turn();
    await app.removePlugin('db').then(turn);
    expect([take(), app.hasResource(Score)]).toEqual(['closed', false]);
  });
});
