// Foes drop shards. A ship that collects enough gets another turret, and some of its hull back.
import { definePlugin, Stage, system, Time, writer } from '@orrery/app';
import { nearby, output, rowKernel } from '@orrery/compute';
import { ChildOf, Commands, mut, query, World } from '@orrery/ecs';
import { at, Hull, Lifetime, Look, type Point, Position, Shard, Ship, Velocity } from './components.js';
import { Collected, Upgraded } from './events.js';
import { anyDirection, between, type Luck } from './luck.js';
import { InPlay, Match, Step } from './match.js';
import { mountTurrets, SHIP_TURRET } from './turrets.js';

/** From how far a ship draws shards in, and from how far it takes them. */
const MAGNET = 130;
const GRASP = 28;
const MAX_TURRETS = 7;

/** How many shards a ship of that level needs for the next. */
export const priceOf = (level: number): number => 12 + 12 * level;

export function dropShards(commands: Commands, luck: Luck, place: Point, count: number): void {
  for (let i = 0; i < count; i++) {
    const velocity = Velocity(anyDirection(luck, between(luck, 40, 100 + 20 * count)));
    commands.spawn(Shard, Look({ shape: 'shard' }), Lifetime({ duration: 7 }), velocity, at(place), InPlay);
  }
}

const attract = rowKernel(
  'attract',
  query({ vel: mut(Velocity) }, { with: [Shard, Position] }),
  { ships: nearby(query({}, { with: [Ship] }), Position), taken: output.pairs, dt: 'f32' },
  ({ vel, entity }, { ships, taken, dt }) => {
    vel.x -= 2.5 * vel.x * dt;
    vel.y -= 2.5 * vel.y * dt;
    for (const ship of ships) {
      const distance = Math.sqrt(ship.distanceSquared);
      if (distance < GRASP) {
        taken.add(entity, ship.entity);
        break;
      }
      vel.x += ((800 * ship.dx) / distance - vel.x) * 12 * dt;
      vel.y += ((800 * ship.dy) / distance - vel.y) * 12 * dt;
    }
  },
  { uses: () => [GRASP] },
);

const collect = system(
  'collect',
  {
    attract,
    ships: query({ ship: mut(Ship), pos: Position }),
    collected: writer(Collected),
    match: Match,
    commands: Commands,
    time: Time,
  },
  ({ attract, ships, collected, match, commands, time }) => {
    for (const [shard, taker] of attract({ ships: { radius: MAGNET }, dt: time.delta }).taken) {
      const { ship, pos } = ships.at(taker)!;
      ship.shards++;
      match.streak++;
      commands.despawn(shard);
      collected.send({ x: pos.x, y: pos.y, shape: 'shard' });
    }
  },
  { inSet: Step.fight },
);

const upgrade = system(
  'upgrade',
  {
    ships: query({ ship: mut(Ship), hull: mut(Hull), pos: Position }),
    upgraded: writer(Upgraded),
    world: World,
    commands: Commands,
  },
  ({ ships, upgraded, world, commands }) => {
    for (const { ship, hull, pos, entity } of ships) {
      if (ship.shards < priceOf(ship.level)) continue;
      ship.shards -= priceOf(ship.level++);
      hull.points = Math.min(hull.points + 1, hull.max);
      const turrets = world.related(entity, ChildOf);
      for (const turret of turrets) commands.despawn(turret);
      mountTurrets(commands, entity, pos, Math.min(turrets.length + 1, MAX_TURRETS), SHIP_TURRET);
      upgraded.send({ x: pos.x, y: pos.y, player: ship.player });
    }
  },
  // Before anything else in the step can despawn the ship that it mounts turrets on.
  { after: Step.input, before: Step.steer },
);

export const shardsPlugin = definePlugin({
  name: 'shards',
  build: (app) => void app.addSystems(Stage.FixedUpdate, collect, upgrade),
});
