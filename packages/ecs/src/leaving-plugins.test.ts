import { App, Stage, system } from '@orrery/app';
import { component, ecsPlugin, entityEvent, query, removed, World } from '@orrery/ecs';
import { expect, it } from 'vitest';

const Ship = component('Ship', { hull: 'u8' });
const Hit = entityEvent('Hit');

it('ends the observers and listeners of a plugin that leaves, and no others, and keeps its entities', async () => {
  const app = new App().addPlugins(ecsPlugin());
  const world = app.resource(World);
  const base = world.spawn();
  const heard = [];
  const watcher = (name, throws?) => ({
    name: 'watcher',
    build() {
      const hear = () => heard.push(name);
      for (const on of ['onAdd', 'onSet', 'onRemove']) world[on](Ship, hear);
      for (const on of ['onEnter', 'onExit']) world[on](query({ ship: Ship }), hear);
      world.on(Hit, hear);
      world.on(base, Hit, hear);
      if (throws) throw new Error('typo');
    },
  });
  const play = () => {
    const ship = world.spawn(Ship);
    world.set(ship, Ship, { hull: 1 });
    world.despawn(ship);
    world.emit(base, Hit);
    return heard.splice(0).sort().join('');
  };
  app.addPlugins(watcher('a'));
  world.onAdd(Ship, () => heard.push('z'));
  await expect(app.replacePlugin(watcher('b', true))).rejects.toThrow('typo');
  expect(play()).toBe('aaaaaaaz');
  await app.replacePlugin(watcher('c'));
  expect(play()).toBe('cccccccz');
  await app.removePlugin('watcher');
  expect([play(), world.isAlive(base)]).toEqual(['z', true]);
});

it('lets a replaced system go on from the changes that it has seen', async () => {
  const seen = [];
  const game = () => {
    const params = { born: query({}, { added: [Ship] }), gone: removed(Ship) };
    const watch = system('watch', params, ({ born, gone }) => void seen.push([born.entities(), [...gone]]));
    return { name: 'game', build: (app) => app.addSystems(Stage.Update, watch) };
  };
  const app = new App().addPlugins(game(), ecsPlugin());
  const world = app.resource(World);
  const [a, b] = world.spawnMany(2, Ship);
  app.update();
  const c = world.spawn(Ship);
  world.despawn(a);
  await app.replacePlugin(ecsPlugin());
  await app.replacePlugin(game());
  app.update();
  expect(seen).toEqual([
    [[a, b], []],
    [[c], [a]],
  ]);
});
