import {
  App,
  every,
  onEnter,
  onExit,
  reenter,
  Stage,
  state,
  statePlugin,
  system,
  Time,
  tickCooldown,
  tickRepeating,
  timer,
} from '@orrery/app';
import { key } from '@orrery/containers';
import { component, DespawnOnExit, ecsPlugin, mut, query, World } from '@orrery/ecs';
import { load, save, saveJson } from '@orrery/snapshot';
import { expect, it } from 'vitest';

const Game = state('Game', ['playing', 'over']);
const Gun = component('Gun', { duration: 'f64', remaining: 'f64' });
const Waves = key('Waves', () => ({ next: timer(0.37) }));

function createGame() {
  const log = [];
  const act = system(
    'act',
    { time: Time, waves: Waves, guns: query({ gun: mut(Gun) }) },
    ({ time, waves, guns }) => {
      if (tickRepeating(waves.next, time.delta)) log.push(`wave ${time.elapsed}`);
      for (const { gun } of guns) if (tickCooldown(gun, time.delta, true)) log.push(`shot ${time.elapsed}`);
    },
  );
  const chime = system('chime', { time: Time }, ({ time }) => void log.push(`chime ${time.elapsed}`), {
    runIf: every(0.29),
  });
  const app = new App().addPlugins(ecsPlugin(), statePlugin(Game)).initResource(Waves);
  app.registerType(Time, Game, Gun, Waves).addSystems(Stage.FixedUpdate, act, chime);
  const play = () => {
    for (let i = 0; i < 50; i++) app.update(0.023);
    return log.splice(0);
  };
  return { app, world: app.resource(World), play };
}

it.each([save, saveJson])('goes on exactly with timers, cooldowns and intervals (%#)', (store) => {
  const [original, resumed] = [createGame(), createGame()];
  original.world.spawn(Gun({ duration: 0.13 }));
  original.play();
  load(resumed.app, store(original.app));
  const expected = original.play();
  expect(new Set(expected.map((line) => line.split(' ')[0])).size).toBe(3);
  expect(resumed.play()).toEqual(expected);
});

it('keeps which state an entity belongs to, and a request to enter that state again', () => {
  const [original, resumed] = [createGame(), createGame()];
  original.world.spawn(DespawnOnExit.of(Game, 'playing'));
  const other = original.world.spawn(DespawnOnExit.of(Game, 'over'));
  original.play();
  reenter(original.app.resource(Game));
  load(resumed.app, save(original.app));
  expect(resumed.world.size).toBe(2);
  resumed.play();
  expect([resumed.world.size, resumed.world.isAlive(other)]).toEqual([1, true]);
});

it('needs no DespawnOnExit to load the save of an app that does not use it', () => {
  const app = new App().addPlugins(ecsPlugin()).registerType(Gun);
  app.resource(World).spawn(Gun);
  const world = new World();
  load(world, save(app), [Gun]);
  expect(world.size).toBe(1);
});

it('lets a load in an exit stage end the transition, and keeps what it brought', () => {
  const Screen = state('Screen', ['menu', 'level']);
  const create = (initial) => {
    const app = new App().addPlugins(ecsPlugin(), statePlugin(Screen)).registerType(Screen);
    app.resource(Screen).set(initial);
    app.update();
    return app;
  };
  const saved = create('level');
  saved.resource(World).spawnMany(5, DespawnOnExit.of(Screen, 'level'));

  const app = create('menu');
  const resume = system('resume', {}, () => void load(app, save(saved)));
  const build = system('build', { world: World }, ({ world }) => void world.spawn());
  app.addSystems(onExit(Screen, 'menu'), resume).addSystems(onEnter(Screen, 'level'), build);
  app.resource(Screen).set('level');
  app.update();
  expect([app.resource(Screen).current, app.resource(World).size]).toEqual(['level', 5]);
});
