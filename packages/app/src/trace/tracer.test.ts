import { AsyncLocalStorage } from 'node:async_hooks';
import { App, Stage, system, systemSet, toMermaid, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { fail, recorder, thrown, turn } from '../../test/helpers.js';

const logTo = (log, tag = '') => ({
  enter: (_, name) => log.push(`<${name}${tag}`),
  exit: (_, name, error) => log.push(`${name}${tag}${error ? '!' : ''}>`),
});

describe('tracers', () => {
  it('nests frames, stages and the systems that ran, also around a failure', () => {
    const { note, log, take } = recorder();
    const app = new App().addSystems(
      Stage.Update,
      note('a'),
      note('b', { runIf: () => false }),
      system('c', {}, fail(1)),
    );
    app.addTracer(logTo(log));
    thrown(() => app.update());
    expect(take()).toBe('<frame <Update <a a a> <c c!> Update!> frame!>');
  });

  it('nests several, and changes them only between frames', () => {
    const { log, take } = recorder();
    const app = new App();
    const remove = app.addTracer(logTo(log, '1'));
    app.addTracer(logTo(log, '2'));
    app.update();
    app.defer(() => [remove(), app.addTracer(logTo(log, '3'))]);
    take();
    app.update();
    expect(take()).toBe('<frame1 <frame2 frame2> frame1>');
    app.update();
    expect(take()).toBe('<frame2 <frame3 frame3> frame2>');
  });

  it('tells of events from systems and from emit', async () => {
    const Ping = event('Ping');
    const seen = [];
    const app = new App().addSystems(
      Stage.Update,
      system('s', { ping: writer(Ping) }, ({ ping }) => ping.send()),
    );
    app.addTracer({ event: (type) => seen.push(type) });
    await app.emit(Ping);
    app.update();
    expect(seen).toEqual([Ping, Ping]);
  });

  it('wraps phases and hooks in their async context, and closes last', async () => {
    const storage = new AsyncLocalStorage();
    const log = [];
    const app = new App().onAnalyze(() => turn().then(() => log.push(storage.getStore())), { name: 'scan' });
    app.initResource(key('Db'), () => ({ [Symbol.dispose]() {} }));
    app.addTracer({
      wrap: (_, name, run) =>
        storage.run(`${storage.getStore() ?? ''}/${name}`, run).then(
          () => log.push(name),
          (error) => log.push(`${name}:${error}`),
        ),
      close: () => turn().then(() => log.push('close')),
    });
    await expect(app.run(fail('boom'))).rejects.toBe('boom');
    expect(log).toEqual([
      'startup',
      '/analyze/scan',
      'scan',
      'analyze',
      'main:boom',
      'execute:boom',
      'shutdown',
      'dispose Db',
      'close',
    ]);
  });

  it('cannot change what runs', async () => {
    const { note, take, log } = recorder();
    const app = new App()
      .onError(() => {})
      .onStartup(() => log.push('hook'))
      .addSystems(Stage.Update, note('system'));
    app.addTracer({ enter: fail('enter'), wrap: fail('wrap'), close: fail('close') });
    app.addTracer({ wrap: async () => {} });
    app.addTracer({ wrap: (_kind, _name, run) => run().then(run) });
    expect([await app.run(), take()]).toEqual([0, 'hook system']);
    expect(new Set(app.errors())).toEqual(new Set(['wrap', 'enter', 'close']));
  });
});

describe('describe', () => {
  const { note } = recorder();
  const second = note('<b>"x"', { active: false, inSet: systemSet('set') });
  const app = App.empty().addStartupStage(Stage.Startup).addStage(Stage.First).addStage(Stage.Update);
  app.addSystems(Stage.Startup, note('load')).addSystems(Stage.Update, second, note('a', { before: second }));
  app.addPlugins({ name: 'game', requires: ['ecs'], build() {} });

  it('gives plugins, stages and order as data', () => {
    expect(app.describe()).toEqual({
      plugins: [{ name: 'game', requires: ['ecs'], built: false }],
      stages: [
        { name: 'Startup', kind: 'startup', systems: [{ name: 'load', active: true, sets: [] }] },
        { name: 'First', kind: 'frame', systems: [] },
        {
          name: 'Update',
          kind: 'frame',
          systems: [
            { name: 'a', active: true, sets: [] },
            { name: '<b>"x"', active: false, sets: ['set'] },
          ],
        },
      ],
    });
  });

  it.each([
    { plugins: [null], stages: [] },
    { plugins: [{ name: 'a', requires: [1] }], stages: [] },
    { plugins: [], stages: [{ name: 'a' }] },
    { plugins: [], stages: [{ name: 'a', systems: Array(1) }] },
  ])('refuses to draw %j', (description) => {
    expect(() => toMermaid(description)).toThrow('the result of app.describe()');
  });

  it('draws them as Mermaid, with names as text', () => {
    expect(toMermaid(app.describe())).toBe(`flowchart LR
  subgraph plugins["Plugins"]
    p0["game"]
    p1["ecs"]
    p0 -.-> p1
  end
  subgraph s0["Startup"]
    direction TB
    s0_0["load"]
  end
  subgraph s2["Update"]
    direction TB
    s2_0["a"]
    s2_0 --> s2_1["#60;b#62;#34;x#34; (inactive)"]
  end
  s0 --> s2`);
  });
});
