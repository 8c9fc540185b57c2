import { App, definePlugin, pluginGroup, Stage, stage, system } from '@orrery/app';
import { hotReload as withoutEcs } from '@orrery/app/hot';
import { Compute, computePlugin, rowKernel } from '@orrery/compute';
import { key, ref } from '@orrery/containers';
import { bundle, component, ecsPlugin, entityEvent, mut, query, relation, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { reloader } from './reloader.js';

function setUp(...plugins) {
  const app = new App().onError(() => {}).addPlugins(ecsPlugin(), ...plugins);
  const reload = reloader(app);
  /** Runs definitions in an update whose accepted module then fails to load. */
  const redefine = (define) => {
    let result;
    reload(() => {
      result = define();
    });
    return result;
  };
  return { app, world: app.resource(World), reload, redefine };
}

describe.each(['table', 'sparse'])('a component in %s storage that is edited', (storage) => {
  const fields = { a: 'f32', gone: 'string', narrowed: 'f64', text: 'u8' };
  const edited = { list: ref(), narrowed: 'u8', text: 'string', a: 'f32' };
  const options = { storage, defaults: { list: () => [], narrowed: 9, text: 'none' } };

  it('keeps its entities, their order and what fits of their values', () => {
    const { world, redefine } = setUp();
    const [Part, Tag] = [component('Part', fields, { storage }), component('Tag')];
    const entities = [
      world.spawn(Part({ a: 1, narrowed: 2.5 }), Tag),
      world.spawn(Part({ a: 2, narrowed: 300 })),
    ];
    const heard = [];
    for (const on of ['onAdd', 'onRemove']) world[on](Part, () => heard.push(on));
    expect(redefine(() => component('Part', edited, options))).toBe(Part);
    const rows = world.query(query({ part: Part })).toArray();
    expect(rows).toEqual([
      { entity: entities[0], part: { a: 1, narrowed: 2, text: 'none', list: [] } },
      { entity: entities[1], part: { a: 2, narrowed: 9, text: 'none', list: [] } },
    ]);
    expect(rows[0].part.list).not.toBe(rows[1].part.list);
    world.remove(entities[0], Tag);
    world.despawn(entities[1]);
    expect([world.get(entities[0], Part), heard]).toEqual([rows[0].part, ['onRemove']]);
  });

  it('still serves the queries, values and bundles that were made before', () => {
    const { world, redefine } = setUp();
    const Part = component('Part', fields, { storage });
    const [value, prefab] = [Part({ a: 5 }), bundle(Part({ a: 6 }))];
    const live = world.query(query({ part: mut(Part) }));
    const first = world.spawn(value);
    const readAll = () => [
      live.at(first).part.a,
      live.get(first).part.a,
      ...Array.from(live, ({ part }) => part.a),
    ];
    expect(readAll()).toEqual([5, 5, 5]);
    for (const each of [{ b: 'f64', ...fields }, edited]) {
      redefine(() => component('Part', each, { storage }));
      expect(readAll()).toEqual([5, 5, 5]);
    }
    for (const item of [value, prefab, Part({ a: 7, text: 'new' })]) world.spawn(item);
    expect(Array.from(live, ({ part }) => `${part.a}${part.text}`)).toEqual(['5', '5', '6', '7new']);
  });
});

it('gives later spawns an edited default, and all entities what is newly required', () => {
  const { world, redefine } = setUp();
  const [Ship, Shield] = [component('Ship', { speed: 'u8' }), component('Shield')];
  const old = world.spawn(Ship);
  redefine(() => component('Ship', { speed: 'u8' }, { defaults: { speed: 3 }, requires: [Shield] }));
  const speeds = [old, world.spawn(Ship), world.spawn(Ship())].map((each) => world.get(each, Ship).speed);
  expect([speeds, world.has(old, Shield)]).toEqual([[0, 3, 3], true]);
});

it('changes nothing if the default of a new field throws', () => {
  const { world, redefine } = setUp();
  const Part = component('Part', { a: 'u8' });
  const entity = world.spawn(Part({ a: 1 }));
  const defaults = { b: () => JSON.parse('{') };
  expect(() => redefine(() => component('Part', { b: ref(), a: 'u8' }, { defaults }))).toThrow(SyntaxError);
  expect([entity, world.spawn(Part({ a: 1 }))].map((each) => world.get(each, Part))).toEqual([
    { a: 1 },
    { a: 1 },
  ]);
});

it.each([false, true])('keeps the links of a relation that gains a field (many: %s)', (many) => {
  const { world, redefine } = setUp();
  const Likes = relation('Likes', { many });
  const target = world.spawn();
  const source = world.spawn(Likes.to(target));
  redefine(() =>
    relation('Likes', { many, onTargetDespawn: 'despawn', fields: { much: 'u8' }, defaults: { much: 2 } }),
  );
  expect(world.get(source, Likes.to(target))).toEqual({ target, much: 2 });
  world.despawn(target);
  expect(world.isAlive(source)).toBe(false);
});

it('refuses to run a kernel that was compiled for a field’s earlier type', async () => {
  const { app, world, redefine } = setUp(computePlugin({ threads: 1 }));
  const Part = component('Part', { a: 'f64' });
  const grow = rowKernel('grow', query({ part: mut(Part) }), {}, ({ part }) => {
    part.a += 1;
  });
  const entity = world.spawn(Part);
  app.resource(Compute).run(grow);
  redefine(() => component('Part', { b: 'f64', a: 'f64' }));
  app.resource(Compute).run(grow);
  redefine(() => component('Part', { a: 'f32' }));
  expect(() => app.resource(Compute).run(grow)).toThrow(
    expect.objectContaining({ code: 'ORRERY_COMPUTE_OUTDATED_TASK' }),
  );
  expect(world.get(entity, Part)).toEqual({ a: 2 });
  await app.stop();
});

it('gives back keys, events and stages, but only during an update, and only once in a module', () => {
  const { app, world, redefine } = setUp();
  const define = () => [key('Lives', () => 3), event('Hit'), entityEvent('Hit'), stage('Draw')];
  const [Lives, Hit, Aimed, Draw] = define();
  app
    .initResource(Lives)
    .addStage(Draw)
    .on(Hit, () => {});
  world.on(Aimed, () => {});
  const [again, twice] = redefine(() => [define(), define()]);
  for (const [i, each] of [Lives, Hit, Aimed, Draw].entries())
    expect([again[i], twice[i], define()[i]].map((other) => other === each)).toEqual([true, false, false]);
});

it('gives them back to a module that one update runs again, where stacks tell no versions', async () => {
  const app = new App();
  const events = new EventTarget();
  withoutEcs(app, { on: (name, listener) => events.addEventListener(name, listener) });
  const define = () => key('Lives', () => 3);
  const Lives = define();
  app.initResource(Lives);
  events.dispatchEvent(new Event('vite:beforeUpdate'));
  const versions = [await define(), await define()];
  events.dispatchEvent(new Event('vite:afterUpdate'));
  expect(versions.map((each) => each === Lives)).toEqual([true, true]);
});

it('keeps the value of an edited key, with its new fields, and of a class with private members', () => {
  const module = (create) => {
    const Tuning = key('Tuning', create);
    class Clock {
      #ticks = 0;
      tick = () => ++this.#ticks;
    }
    return { Tuning, Clock, game: { name: 'game', build: (app) => app.initResources(Tuning, Clock) } };
  };
  const old = module(() => ({ speed: 1 }));
  const { app, reload } = setUp(old.game);
  app.resource(old.Clock).tick();
  const fresh = reload(() => module(() => ({ speed: 2, boost: 3 })));
  for (const { Tuning } of [old, fresh]) expect(app.resource(Tuning)).toEqual({ speed: 1, boost: 3 });
  expect([app.resource(fresh.Clock).tick(), app.errors()]).toEqual([2, []]);
});

it('adds, replaces and removes the members of a group', async () => {
  const ran = [];
  const member = (name, n) =>
    definePlugin({
      name,
      build: (app) =>
        app.addSystems(
          Stage.Update,
          system(name, {}, () => void ran.push(name + n)),
        ),
    })();
  const { app, reload } = setUp(pluginGroup('all', member('a', 1), member('b', 1)));
  reload(() => ({ all: pluginGroup('all', member('a', 2), member('c', 2)) }));
  reload(() => ({
    all: pluginGroup('all', member('a', 3), member('c', 3), { ...member('d', 3), requires: ['absent'] }),
  }));
  app.update();
  expect([ran, app.errors().map(({ code }) => code)]).toEqual([['a3', 'c3'], ['ORRERY_APP_MISSING_PLUGIN']]);
});

it.each([
  ['has changed its storage', () => component('Part', {}, { storage: 'sparse' })],
  ['has changed how many targets', () => relation('Part')],
  ['more than one component "Twin"', () => component('Twin')],
  ['need the hotReload of @orrery/ecs/hot', () => component('Part'), withoutEcs],
])('says so when the app cannot take an edit: %s', (reason, define, hotReload) => {
  const app = new App().onError(() => {}).addPlugins(ecsPlugin(), { name: 'game', build() {} });
  app.resource(World).spawn(component('Part'), component('Twin'), component('Twin'));
  reloader(
    app,
    hotReload,
  )(() => ({ defined: define(), game: { name: 'game', build: () => expect.unreachable() } }));
  expect(app.errors()).toMatchObject([
    { code: 'ORRERY_APP_CANNOT_RELOAD', message: expect.stringContaining(reason) },
  ]);
});

it('replaces plugins after those that they require, in whatever order they were added', async () => {
  const module = (isEdited) => {
    const Wind = key('Wind', () => 3);
    const weather = definePlugin({ name: 'weather', build: (app) => isEdited && app.initResource(Wind) });
    const build = (app) => isEdited && app.resource(Wind);
    const [sails, kites] = ['sails', 'kites'].map((name) =>
      definePlugin({ name, requires: [weather], build }),
    );
    return { all: pluginGroup('all', ...(isEdited ? [kites()] : []), sails(), weather()) };
  };
  const { app, reload } = setUp(module(false).all);
  reload(() => module(true));
  await new Promise(setImmediate);
  expect([app.errors(), app.hasPlugin('kites')]).toEqual([[], true]);
});

it('finds plugins in an exported catalogue, and stays with its own among several presets', () => {
  const built = [];
  const module = (version) => {
    const define = (name) =>
      definePlugin({ name, build: (_, level) => built.push(`${name} ${version} ${level}`) });
    const [frost, waves] = [define('frost'), define('waves')];
    return { MODS: [{ label: 'Frost', plugin: frost }], easy: waves('easy'), hard: waves('hard') };
  };
  const { MODS, hard } = module(1);
  setUp(MODS[0].plugin('on'), hard).reload(() => module(2));
  expect(built.slice(2)).toEqual(['frost 2 on', 'waves 2 hard']);
});

it('says so when the modules export none of its plugins', () => {
  const { app, reload } = setUp();
  reload(() => ({ ecs: system('ecs', {}, () => {}) }));
  expect(app.errors()).toMatchObject([{ code: 'ORRERY_APP_NOTHING_TO_RELOAD' }]);
});
