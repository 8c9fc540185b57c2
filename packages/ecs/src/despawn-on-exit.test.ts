import { App, onEnter, onExit, reenter, Stage, state, statePlugin, system } from '@orrery/app';
import { ChildOf, Commands, component, DespawnOnExit, Disabled, ecsPlugin, World } from '@orrery/ecs';
import { expect, it } from 'vitest';

const Game = state('Game', ['playing', 'over']);
const Music = state('Music', ['playing', 'silent']);
const inPlay = DespawnOnExit.of(Game, 'playing');

function setUp() {
  const app = new App().addPlugins(ecsPlugin(), statePlugin(Game), statePlugin(Music));
  return { app, world: app.resource(World), game: app.resource(Game) };
}

it('despawns the entities of the value that was left, disabled ones and children too, and no others', () => {
  const { app, world, game } = setUp();
  const Bullet = component('Bullet', {}, { requires: [inPlay] });
  const ship = world.spawn(inPlay);
  const leaving = [
    ship,
    world.spawn(ChildOf.to(ship), inPlay),
    world.spawn(ChildOf.to(ship)),
    world.spawn(Bullet, Disabled),
  ];
  const staying = [
    world.spawn(),
    world.spawn(DespawnOnExit.of(Game, 'over')),
    world.spawn(DespawnOnExit.of(Music, 'playing')),
  ];
  app.update();
  expect(world.size).toBe(7);
  game.set('over');
  app.update();
  expect([...leaving, ...staying].filter((entity) => world.isAlive(entity))).toEqual(staying);
});

it('lets exit systems see them, takes what was spawned up to then, and spares what entering again spawns', () => {
  const { app, world, game } = setUp();
  const sizes = [];
  const spawn = system('spawn', { commands: Commands }, ({ commands }) => {
    sizes.push(world.size);
    commands.spawn(inPlay);
  });
  app.addSystems(onEnter(Game, 'playing'), spawn).addSystems(onExit(Game, 'playing'), spawn);
  app
    .addSystems(
      Stage.FixedUpdate,
      spawn,
      system('restart', {}, () => reenter(game)),
    )
    .step();
  expect([sizes, world.size]).toEqual([[0, 1, 2, 0], 1]);
});

it('despawns them all and changes the state although an observer throws', () => {
  const { app, world, game } = setUp();
  world.spawnMany(3, inPlay);
  world.onRemove(DespawnOnExit, () => {
    throw new Error('observer');
  });
  game.set('over');
  app.onError(() => {}).update();
  expect([world.size, game.current]).toEqual([0, 'over']);
  expect(app.errors()).toMatchObject([{ code: 'ORRERY_ECS_SEVERAL_FAILURES' }]);
});
