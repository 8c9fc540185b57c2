import { reenter } from '@orrery/app';
import { ChildOf, Commands } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { addBots, createGame, IDLE } from '../../test/game.js';
import {
  Arriving,
  Bullet,
  EDGE,
  Foe,
  Hull,
  Look,
  Position,
  Previous,
  Shard,
  Ship,
  Turret,
  Velocity,
} from './components.js';
import { Destroyed } from './events.js';
import { spawnFoe } from './foes.js';
import { Luck } from './luck.js';
import { multiplierOf } from './match.js';
import { dropShards, priceOf } from './shards.js';

/** One ship at rest in the middle, whose first shield has worn off. No wave comes. */
function duel({ armed = true } = {}) {
  const game = createGame({ waves: false });
  const { app, world } = game;
  game.inputs[0] = IDLE;
  game.frames(1);
  const [ship] = game.all(Ship);
  world.set(ship, Ship, { shielded: 0 });
  if (!armed) for (const turret of game.all(Turret)) world.despawn(turret);
  const commands = Commands.of(app);
  return {
    ...game,
    ship,
    hull: () => world.get(ship, Hull)?.points,
    drop: (count) => dropShards(commands, app.resource(Luck), { x: 0, y: 0 }, count),
    place(name, x) {
      const foe = spawnFoe(commands, app.resource(Luck), name, { x, y: 0 });
      commands.set(foe, Velocity, { x: 0, y: 0 });
      return foe;
    },
  };
}

it('flies a ship no faster for a larger input, keeps it inside the walls, and takes its turrets along', () => {
  const [straight, slanted] = [
    { x: 127, y: 0 },
    { x: 9000, y: -9000 },
  ].map((stick) => {
    const { inputs, frames, world, ship } = duel();
    inputs[0] = { ...IDLE, ...stick };
    frames(20);
    const { x, y } = world.get(ship, Position);
    expect(world.get(ship, Previous).x).toBeLessThan(x);
    frames(200);
    const end = world.get(ship, Position);
    expect(end.x).toBeGreaterThan(EDGE.x - 20);
    expect(end.x).toBeLessThan(EDGE.x);
    const turrets = world.related(ship, ChildOf).map((turret) => world.get(turret, Position));
    expect(turrets.map(({ x, y }) => Math.round(Math.hypot(x - end.x, y - end.y)))).toEqual([40, 40]);
    return Math.hypot(x, y);
  });
  expect(straight).toBeGreaterThan(50);
  expect(slanted).toBeCloseTo(straight, 2);
});

it('holds fire until a foe is in range, and splits a rock into pebbles that leave shards', () => {
  const { place, frames, all, record, match } = duel();
  const wrecks = record(Destroyed);
  place('rock', 600);
  frames(30);
  expect(all(Bullet)).toEqual([]);
  place('rock', -200);
  for (let i = 0; i < 200 && wrecks.length === 0; i++) frames(1);
  expect([wrecks, match().score, all(Foe).length]).toEqual([[{ x: -200, y: 0, shape: 'rock' }], 25, 4]);
  for (let i = 0; i < 200 && wrecks.length === 1; i++) frames(1);
  expect([wrecks[1].shape, all(Shard).length]).toEqual(['pebble', 1]);
});

it('takes one point for a whole swarm, and the streak', () => {
  const { place, frames, hull, match, all } = duel({ armed: false });
  match().streak = 25;
  expect(multiplierOf(match())).toBe(3);
  for (const x of [-5, 0, 5]) place('dart', x);
  frames(1);
  expect([hull(), multiplierOf(match()), all(Foe)]).toEqual([3, 1, []]);
});

it('lets a foe that is warping in neither hit nor shoot', () => {
  const { app, place, frames, hull, all } = duel();
  Commands.of(app).add(place('gunship', 0), Arriving({ duration: 0.5 }));
  frames(30);
  expect([hull(), all(Bullet)]).toEqual([4, []]);
  frames(1);
  expect(hull()).toBe(3);
});

it('dashes unhurt through a gunship, whose turrets go with it, and must then wait to dash again', () => {
  const { place, frames, hull, inputs, all, world, ship } = duel({ armed: false });
  place('gunship', 120);
  inputs[0] = { x: 127, y: 0, dash: true };
  frames(1);
  expect(all(Turret)).toHaveLength(2);
  frames(20);
  expect([hull(), all(Foe), all(Turret), world.get(ship, Ship).dashing]).toEqual([4, [], [], 0]);
  frames(64);
  expect(world.get(ship, Ship).dashing).toBeGreaterThan(0);
});

it('gives a turret and a point of hull for enough shards', () => {
  const { drop, frames, world, ship, hull } = duel();
  world.set(ship, Hull, { points: 2 });
  drop(priceOf(0) + 1);
  frames(2);
  expect([world.related(ship, ChildOf).length, hull()]).toEqual([3, 3]);
  expect(world.get(ship, Ship)).toMatchObject({ level: 1, shards: 1 });
});

it('lets players join and leave, steers each ship by its own input, and ends with the last', () => {
  const { inputs, frames, all, world, state, ship } = duel();
  inputs[2] = { ...IDLE, y: 127 };
  inputs[3] = IDLE;
  frames(20);
  const flying = () =>
    all(Ship).map((each) => [world.get(each, Ship).player, Math.sign(world.get(each, Position).y)]);
  expect(flying()).toEqual([
    [0, 0],
    [2, 1],
    [3, 0],
  ]);
  inputs[3] = undefined;
  world.set(ship, Hull, { points: 0 });
  frames(100);
  expect([flying(), all(Turret).length, state.current]).toEqual([[[2, 1]], 2, 'playing']);
  world.set(all(Ship)[0], Hull, { points: 0 });
  frames(100);
  expect(state.current).toBe('over');
});

it('starts afresh on a restart, and leaves nothing of a match in the menu', () => {
  const game = createGame();
  const { frames, state, world, all, match } = game;
  addBots(game);
  frames(300);
  expect(match().score).toBeGreaterThan(0);
  reenter(state);
  frames(1);
  expect([match().score, world.size]).toEqual([0, 3]);
  frames(100);
  state.set('menu');
  frames(1);
  expect(new Set(all().map((entity) => world.get(entity, Look).shape))).toEqual(new Set(['rock', 'pebble']));
  expect(all(Hull)).toEqual([]);
});

it('ends the match of a player who does nothing within half a minute, and of a beginner after about one', () => {
  const [idle, beginner] = [(game) => game.inputs.push(IDLE), addBots].map((join) => {
    const game = createGame();
    join(game);
    let seconds = 0;
    do game.frames(5, 0.2);
    while (++seconds < 180 && game.state.current === 'playing');
    return seconds;
  });
  expect(idle).toBeLessThan(30);
  expect(beginner).toBeGreaterThan(40);
  expect(beginner).toBeLessThan(120);
});
