import { App, definePlugin, Stage, stage, system, writer } from '@orrery/app';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { recorder, turn } from '../../test/helpers.js';

const plugin = (name, build) => ({ name, build });
const Ping = event('Ping');

describe('the subscribers of a plugin that is being replaced', () => {
  it('do not hear what the new build emits', async () => {
    const { log, take } = recorder();
    const version = (name) =>
      plugin('game', (app) => void app.on(Ping, () => void log.push(name)).emit(Ping));
    const app = new App().addPlugins(version('old'));
    take();
    await app.replacePlugin(version('new'));
    expect(take()).toBe('new');
  });

  it('do not count as listeners in the new build', async () => {
    const { log, take } = recorder();
    const fallback = (name) =>
      plugin('fallback', (app) => void (app.hasListeners(Ping) || app.on(Ping, () => void log.push(name))));
    const app = new App().addPlugins(fallback('old'));
    await app.replacePlugin(fallback('new'));
    await app.emit(Ping);
    expect(take()).toBe('new');
  });

  it('come back in their places if it fails, unless their signal has aborted', async () => {
    const { log, take } = recorder();
    const hear = (name) => () => void log.push(name);
    const ended = new AbortController();
    const app = new App().addPlugins(
      plugin('game', (app) =>
        app.on(Ping, hear('once'), { once: true }).on(Ping, hear('ended'), { signal: ended.signal }),
      ),
    );
    app.on(Ping, hear('program'));
    const broken = plugin('game', (app) => {
      void app.emit(Ping);
      ended.abort();
      throw new Error('typo');
    });
    await expect(app.replacePlugin(broken)).rejects.toThrow();
    expect(take()).toBe('program');
    await app.emit(Ping);
    expect(take()).toBe('once program');
  });

  it('come back though the last other user of their event went during the failed build', async () => {
    const { log, take } = recorder();
    const Load = stage('Load');
    const send = system('send', { pings: writer(Ping) }, () => {});
    const app = new App().addStage(Load, 'manual').addSystems(Stage.Update, send);
    app.addPlugins(plugin('game', (app) => app.on(Ping, () => void log.push('old'))));
    const broken = plugin('game', (app) => {
      app.removeSystem(send);
      app.runStage(Load);
      throw new Error('typo');
    });
    await expect(app.replacePlugin(broken)).rejects.toThrow('typo');
    await app.emit(Ping);
    expect(take()).toBe('old');
  });

  it.each([
    ['ab', 'cd'],
    ['ab', 'c'],
    ['ab', 'ad'],
  ])('hand a waiting event from the namesakes %s to %s, once each', async (before, after) => {
    const heard = [];
    const build = (app, name) => void app.on(Ping, () => void heard.push(name));
    const layer = definePlugin({ name: 'layer', unique: false, build });
    const game = (names) => plugin('game', (app) => app.addPlugins([...names].map((name) => layer(name))));
    const app = new App().on(Ping, turn).addPlugins(game(before));
    await Promise.all([app.emit(Ping), app.replacePlugin(game(after))]);
    expect(heard).toEqual([...after]);
  });

  it('keep their event when another plugin that leaves with them was its last other user', async () => {
    const { log, take } = recorder();
    const inner = plugin('inner', (app) => app.on(Ping, () => void log.push('inner')));
    const app = new App().addPlugins(plugin('game', (app) => app.addPlugins(inner).on(Ping, () => {})));
    await app.replacePlugin(plugin('game', (app) => app.addPlugins(inner)));
    await app.emit(Ping);
    expect(take()).toBe('inner');
  });
});

describe.each(['emit', 'a system'])('an event from %s that waits behind an async subscriber', (sender) => {
  function waitingApp() {
    const { log, take } = recorder();
    let open;
    const gate = new Promise((resolve) => {
      open = resolve;
    });
    const version = (name) =>
      plugin('game', (app) => {
        for (const letter of 'ab') app.on(Ping, (number) => void log.push(`${name}-${letter}${number}`));
      });
    const app = new App().on(Ping, (number) => (number === 1 ? gate : undefined)).addPlugins(version('old'));
    const send = (number) => {
      if (sender === 'emit') return void app.emit(Ping, number);
      const run = ({ pings }) => pings.send(number);
      app.addSystems(Stage.Update, system('send', { pings: writer(Ping) }, run, { once: true })).update();
    };
    const finish = async () => {
      open();
      await turn();
      return take();
    };
    send(1);
    return { app, version, send, finish };
  }

  it('reaches the newest replacement, ahead of later events', async () => {
    const { app, version, send, finish } = waitingApp();
    await app.replacePlugin(version('second'));
    await app.replacePlugin(version('third'));
    send(2);
    const heard = (await finish()).split(' ');
    expect(heard.filter((each) => each.includes('-a'))).toEqual(['third-a1', 'third-a2']);
    expect(heard.filter((each) => each.includes('-b'))).toEqual(['third-b1', 'third-b2']);
    expect(heard).toHaveLength(4);
  });

  it('reaches the old plugin after a replacement has failed', async () => {
    const { app, version, finish } = waitingApp();
    const broken = plugin('game', (app) => {
      version('new').build(app);
      throw new Error('typo');
    });
    await expect(app.replacePlugin(broken)).rejects.toThrow();
    expect(await finish()).toBe('old-a1 old-b1');
  });

  it('does not reach a plugin that has been removed', async () => {
    const { app, version, finish } = waitingApp();
    await app.replacePlugin(version('new'));
    await app.removePlugin('game');
    expect(await finish()).toBe('');
  });
});

it.each(['sync', 'async'])(
  'an event reaches the replacement that its own %s subscriber makes',
  async (kind) => {
    const { log, take } = recorder();
    const version = (name) => plugin('game', (app) => app.on(Ping, () => void log.push(name)));
    const app = new App();
    app.on(Ping, () => {
      const replaced = app.replacePlugin(version('new'));
      return kind === 'async' ? replaced : undefined;
    });
    await app.addPlugins(version('old')).emit(Ping);
    expect(take()).toBe('new');
  },
);
