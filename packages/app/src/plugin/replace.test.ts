import {
  App,
  comparePlaces,
  definePlugin,
  Logger,
  local,
  loggerPlugin,
  onEnter,
  reader,
  Stage,
  state,
  statePlugin,
  system,
  systemSet,
} from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { expect, it } from 'vitest';
import { fail, recorder, turn } from '../../test/helpers.js';

const plugin = (name, build = () => {}, requires = []) => ({ name, build, requires });
const Score = key('Score', () => ({ points: 0 }));
const Ping = event('Ping');

it('keeps what initResource has made, with what its factory registered, and disposes what is no longer asked for', async () => {
  const { log, take } = recorder();
  const Old = key('Old', () => ({ [Symbol.dispose]: () => log.push('disposed') }));
  const makeScore = (app) => {
    const score = { points: 0, [Symbol.dispose]: () => log.push('score') };
    app.on(Ping, () => score.points++);
    return score;
  };
  const app = new App().addPlugins(
    plugin('game', (app) => app.initResource(Score, makeScore).initResource(Old)),
  );
  const score = app.resource(Score);
  await app.replacePlugin(plugin('game', () => app.initResource(Score, makeScore)));
  await app.emit(Ping);
  expect(app.resource(Score)).toBe(score);
  expect([score.points, app.hasResource(Old), take()]).toEqual([1, false, 'disposed']);
  await app.removePlugin('game');
  expect([take(), app.hasListeners(Ping)]).toEqual(['score', false]);
});

class Tally {
  count = 0;
}
class Server {
  listening = false;
  socket = undefined;
}

it.each([
  ['a number that is given again', () => 0, () => 7, () => 0, 7],
  ['a number that has changed', () => 9.8, () => 7, () => 3, 3],
  [
    'each field by itself',
    () => ({ g: 9.8, hits: [] }),
    (it) => it.hits.push(1) && it,
    () => ({ g: 3, hits: [] }),
    { g: 3, hits: [1] },
  ],
  ['a list', () => [], (it) => it.push(1) && it, () => [], [1]],
  [
    'a typed array',
    () => new Uint8Array(2),
    (it) => it.fill(3),
    () => new Uint8Array(2),
    Uint8Array.of(3, 3),
  ],
  [
    'a large grid',
    () => ({ cells: Array(4096).fill(0) }),
    (it) => it.cells.fill(1) && it,
    () => ({ cells: Array(4096).fill(0) }),
    { cells: Array(4096).fill(1) },
  ],
  [
    'a small field after one that is too large',
    () => ({ rows: Array(400).fill(Array(400).fill(0)), hits: [] }),
    (it) => it.hits.push(1) && it,
    () => ({ rows: 0, hits: [] }),
    { rows: 0, hits: [1] },
  ],
  ['a map', () => new Map(), (it) => it.set(1, 2), () => new Map(), new Map([[1, 2]])],
  [
    'an instance of data',
    () => new Tally(),
    (it) => Object.assign(it, { count: 2 }),
    () => new Tally(),
    { count: 2 },
  ],
  [
    'a service',
    () => new Server(),
    (it) => Object.assign(it, { listening: true, socket: new URL('a:b') }),
    () => new Server(),
    new Server(),
  ],
])('carries over an inserted value: %s', async (_, first, play, second, expected) => {
  const Value = key('Value');
  const app = new App().addPlugins(plugin('game', (app) => app.addResource(Value, first())));
  app.insertResource(Value, play(app.resource(Value)));
  const given = second();
  await app.replacePlugin(plugin('game', () => app.addResource(Value, given)));
  expect(app.resource(Value)).toEqual(expected);
  if (typeof given === 'object') expect(app.resource(Value)).toBe(given);
});

it('moves inserted data into the inner objects that the new build’s closures know', async () => {
  const Jobs = key('Jobs');
  const jobs = plugin('jobs', (app) => {
    const queue = [];
    app.insertResource(Jobs, { urgent: { queue } }).on(Ping, (job) => void queue.push(job));
  });
  const app = new App().addPlugins(jobs);
  await app.emit(Ping, 1);
  await app.replacePlugin(jobs);
  await app.emit(Ping, 2);
  expect(app.resource(Jobs)).toEqual({ urgent: { queue: [1, 2] } });
});

it('does not write into defaults that the program has only stored other objects in place of', async () => {
  const [Whole, Spread] = [key('Whole'), key('Spread')];
  const defaults = { volume: 1, muted: [] };
  const sound = plugin('sound', (app) => app.insertResources([Whole, defaults], [Spread, { ...defaults }]));
  const app = new App().addPlugins(sound).insertResource(Whole, { volume: 3, muted: ['a'] });
  app.resource(Spread).muted = ['b'];
  await app.replacePlugin(sound);
  await app.replacePlugin(sound);
  expect([defaults, app.resource(Whole), app.resource(Spread)]).toEqual([
    { volume: 1, muted: [] },
    { volume: 3, muted: ['a'] },
    { volume: 1, muted: ['b'] },
  ]);
});

it('keeps the events of systems for as long as their plugin takes to start', async () => {
  const heard = [];
  let connect = () => {};
  const listen = system('listen', { pings: reader(Ping) }, ({ pings }) => void heard.push(...pings));
  const radio = plugin('radio', (app) => app.onStartup(() => connect()).addSystems(Stage.Update, listen));
  const app = new App().addPlugins(radio);
  await app.start();
  connect = turn;
  const replaced = app.replacePlugin(radio);
  for (const ping of [1, 2, 3, 4]) {
    void app.emit(Ping, ping);
    app.update();
  }
  await replaced;
  app.update();
  expect(heard).toEqual([1, 2, 3, 4]);
});

it('lets a late hook await the replacement of a plugin that waits for it', async () => {
  const { log, take } = recorder();
  const app = new App();
  await app.start();
  const mod = (version) => plugin('mod', () => app.onStartup(() => log.push(version)), ['loader']);
  const loader = plugin('loader', () => app.onStartup(update));
  async function update() {
    await turn();
    await app.replacePlugin(mod(2));
    log.push('loaded');
  }
  app.addPlugins(loader, mod(1));
  await expect.poll(() => log.length, { timeout: 30_000 }).toBe(2);
  expect(take()).toBe('loaded 2');
});

it('gives the logger its new options, unless the build fails or the logger is another’s', async () => {
  const lines = [];
  const logging = (level, to) => loggerPlugin({ level, write: () => lines.push(to) });
  const app = new App().addPlugins(plugin('game', (app) => app.addPlugins(logging('info', 'first'))));
  const log = app.resource(Logger);
  await app.replacePlugin(logging('debug', 'second'));
  log.debug('seen');
  const broken = plugin('game', () => app.addPlugins(logging('silent', 'third')).resource(Score));
  await expect(app.replacePlugin(broken)).rejects.toThrow('Score');
  new App().insertResource(Logger, log).addPlugins(logging('silent', 'fourth'));
  log.debug('seen');
  expect(lines).toEqual(['second', 'second']);
});

it('shuts the old plugin down, with its own resources, before the new one starts', async () => {
  const { log, take } = recorder();
  const Port = key('Port');
  const server = (port) =>
    plugin('server', (app) =>
      app
        .insertResource(Port, port)
        .onStartup(() => log.push(`listen:${app.resource(Port)}`))
        .onShutdown(async () => log.push(`close:${app.resource(Port)}`, await turn().then(() => 'closed'))),
    );
  const app = new App().addPlugins(server(1)).onShutdown(() => log.push('user'));
  await app.start();
  await app.replacePlugin(server(2));
  await app.stop();
  expect(take()).toBe('listen:1 close:1 closed listen:2 user close:2 closed');
});

it('keeps that order while the app itself is starting', async () => {
  const { log, take } = recorder();
  const close = (version) =>
    turn()
      .then(turn)
      .then(() => log.push(`close${version}`));
  const server = (version) =>
    plugin('server', (app) =>
      app.onStartup(() => turn().then(() => log.push(`open${version}`))).onShutdown(() => close(version)),
    );
  const app = new App().addPlugins(server(1));
  const started = app.start();
  await turn();
  await Promise.all([app.replacePlugin(server(2)), started]);
  expect(take()).toBe('open1 close1 open2');
});

it('keeps the places of systems, and the rules and moves that name the old ones', async () => {
  const { log, note, take } = recorder();
  const version = (n) => {
    const set = systemSet('Set');
    const [a, b, c] = ['a', 'b', 'c'].map((name) =>
      system(name, {}, () => void log.push(name + n), name === 'b' ? { inSet: set } : {}),
    );
    return { set, a, c, ...plugin('game', (app) => app.addSystems(Stage.Update, a, b, c)) };
  };
  const first = version(1);
  const app = new App()
    .addSystems(Stage.Update, note('afterA', { after: first.a }), note('x'))
    .addPlugins(first);
  app
    .addSystems(Stage.Update, note('y'))
    .configureSystems(first.set, { runIf: () => false })
    .activateSystem(first.c, { at: 'front' });
  for (const n of [2, 3]) await app.replacePlugin(version(n));
  app.update();
  expect(take()).toBe('c3 x a3 afterA y');
});

it('runs no startup system, once system or onEnter again, but new ones and those that had failed', async () => {
  const { log, note, take } = recorder();
  const Game = state('Game', ['menu', 'play']);
  const game = (...more) =>
    plugin('game', (app) =>
      app
        .addPlugins(statePlugin(Game))
        .addSystems(onEnter(Game, 'play'), note('play'))
        .addSystems(Stage.Startup, note('spawn'), ...more)
        .addSystems(Stage.Update, note('once', { once: true })),
    );
  const app = new App().addPlugins(game());
  app.resource(Game).set('play');
  app.update();
  expect(take()).toBe('spawn play once');
  await app.replacePlugin(game(system('typo', {}, fail(new Error())), note('new')));
  expect(() => app.update()).toThrow('typo');
  for (let i = 0; i < 2; i++) {
    await app.replacePlugin(
      game(
        system('typo', {}, () => void log.push('mended')),
        note('new'),
      ),
    );
    app.update();
  }
  expect([take(), app.resource(Game).current]).toEqual(['new mended', 'play']);
});

it('lets a system carry on with its locals and its unread events', async () => {
  const seen = [];
  const game = () =>
    plugin('game', (app) => {
      const params = { pings: reader(Ping), own: local(() => ({ runs: 0 })) };
      app.addSystems(
        Stage.Update,
        system('read', params, ({ pings, own }) => void seen.push([++own.runs, ...pings])),
      );
    });
  const app = new App().addPlugins(game());
  await app.emit(Ping, 'read');
  app.update();
  await app.emit(Ping, 'unread');
  await app.replacePlugin(game());
  app.update();
  expect(seen).toEqual([
    [1, 'read'],
    [2, 'unread'],
  ]);
});

it('changes nothing if the build throws, lacks a requirement or drops one', async () => {
  const { log, note, take } = recorder();
  const Fresh = key('Fresh', () => ({ [Symbol.dispose]: () => log.push('fresh') }));
  const build = (name) => (app) => {
    app
      .insertResource(Score, { points: name })
      .addSystems(Stage.Update, note(name))
      .onShutdown(() => log.push(`close:${name}`));
    app.addUndo({
      detach: () => log.push(`-${name}`),
      reattach: () => log.push(`+${name}`),
      dispose: () => log.push(`x${name}`),
    });
  };
  const app = new App().addPlugins(
    plugin('game', (app) => build('old')(app.addPlugins(plugin('inner')))),
    plugin('user', undefined, ['inner']),
  );
  const [before, score, cause] = [app.describe(), app.resource(Score), new Error()];
  const broken = plugin('game', () => fail(cause)(build('new')(app.initResource(Fresh))));
  await expect(app.replacePlugin(broken)).rejects.toMatchObject({ code: 'ORRERY_APP_PLUGIN_FAILED', cause });
  expect(take()).toBe('-old -new +old xnew fresh');
  await expect(app.replacePlugin(plugin('game', undefined, ['absent']))).rejects.toMatchObject({
    code: 'ORRERY_APP_MISSING_PLUGIN',
  });
  await expect(app.replacePlugin(plugin('game'))).rejects.toMatchObject({
    code: 'ORRERY_APP_PLUGIN_REQUIRED',
  });
  take();
  expect([app.describe(), app.hasResource(Fresh)]).toEqual([before, false]);
  expect(app.resource(Score)).toBe(score);
  await app.run();
  expect(take()).toBe('old close:old');
});

it('leaves an inner plugin alone that is added again unchanged, and replaces one with other options', async () => {
  const { log, take } = recorder();
  const inner = definePlugin({
    name: 'inner',
    build: (app, { n }) => app.onShutdown(() => log.push(`close${n}`)) && log.push(`build${n}`),
  });
  const outer = (n) => plugin('outer', (app) => app.addPlugins(inner({ n })));
  const app = new App().addPlugins(outer(1));
  for (const n of [1, 1, 2]) await app.replacePlugin(outer(n));
  await app.removePlugin('outer');
  expect(take()).toBe('build1 build2 close1 close2');
});

it('runs each system once in the frame that asks for it, and the new one from the next', async () => {
  const { note, take } = recorder();
  const game = (name) => plugin('game', (app) => app.addSystems(Stage.Update, note(name)));
  const app = new App().addPlugins(game('old'));
  app.addSystems(
    Stage.First,
    system('swap', {}, () => void app.replacePlugin(game('new')), { once: true }),
  );
  app.update();
  app.update();
  expect(take()).toBe('old new');
});

it('gives a registry of another package the places and the name that it needs', async () => {
  const routes = new Set();
  const router = (name, version) =>
    plugin(name, (app) => {
      const route = { label: `${app.currentPlugin}${version}`, place: app.nextPlace() };
      routes.add(route);
      app.addUndo({ detach: () => routes.delete(route), reattach: () => routes.add(route) });
    });
  const app = new App().addPlugins(router('a', 1), router('b', 1));
  await app.replacePlugin(router('a', 2));
  expect([...routes].sort((x, y) => comparePlaces(x.place, y.place)).map(({ label }) => label)).toEqual([
    'a2',
    'b1',
  ]);
  expect(app.currentPlugin).toBeUndefined();
});

it('times out a shutdown hook that awaits the start of its namesake, which then starts', async () => {
  const log = [];
  const app = new App({ shutdownTimeout: 20 }).onError(({ code }) => void log.push(code));
  const last = { name: 'game', build: () => void app.onStartup(() => void log.push('started')) };
  app.addPlugins({ name: 'game', build: () => void app.onShutdown(() => app.replacePlugin(last)) });
  await app.start();
  await app.replacePlugin({ name: 'game', build() {} });
  await expect
    .poll(() => log.toSorted(), { timeout: 30_000 })
    .toEqual(['ORRERY_APP_HOOK_TIMEOUT', 'started']);
});
