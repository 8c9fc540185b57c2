// The kinds of foe, and how they fly.
import { definePlugin, Stage, system, Time, tickOnce } from '@orrery/app';
import { nearby, rowKernel } from '@orrery/compute';
import { Commands, type Entity, mut, query, type Values } from '@orrery/ecs';
import {
  Arriving,
  at,
  Body,
  EDGE,
  Foe,
  Heading,
  Hull,
  Look,
  type Point,
  Position,
  Ship,
  Velocity,
} from './components.js';
import { anyDirection, type Luck } from './luck.js';
import { InPlay, Step } from './match.js';
import { mountTurrets, type TurretKind } from './turrets.js';

interface FoeKind extends Partial<Values<typeof Foe.fields>> {
  readonly radius: number;
  readonly hull: number;
  readonly speed: number;
  readonly turrets?: number;
}

const FOES = {
  dart: { radius: 13, hull: 1, speed: 250, agility: 2, bounty: 10, shards: 1 },
  hornet: { radius: 15, hull: 3, speed: 440, agility: 1.1, bounty: 30, shards: 1 },
  rock: { radius: 40, hull: 8, speed: 70, bounty: 25, pebbles: 3 },
  pebble: { radius: 19, hull: 2, speed: 150, bounty: 10, shards: 1 },
  gunship: {
    radius: 27,
    hull: 16,
    speed: 110,
    agility: 1,
    standoff: 380,
    turrets: 2,
    bounty: 100,
    shards: 4,
  },
  dreadnought: {
    radius: 58,
    hull: 130,
    speed: 70,
    agility: 0.6,
    standoff: 260,
    turrets: 6,
    bounty: 1000,
    shards: 18,
  },
} satisfies Record<string, FoeKind>;

export type FoeName = keyof typeof FOES;

/** The radius of the largest foe. */
export const LARGEST = Math.max(...Object.values(FOES).map(({ radius }) => radius));

const FOE_TURRET: Omit<TurretKind, 'orbit'> = {
  spin: -0.9,
  range: 640,
  shotSpeed: 270,
  hostile: true,
  reload: 1.5,
};

/** Spawns a foe that flies off in any direction. */
export function spawnFoe(commands: Commands, luck: Luck, name: FoeName, place: Point): Entity {
  const { radius, hull, turrets = 0, ...traits }: FoeKind = FOES[name];
  const foe = commands.spawn(
    Foe(traits),
    Hull({ points: hull, max: hull }),
    Body({ radius, hostile: true }),
    Look({ shape: name }),
    Velocity(anyDirection(luck, traits.speed)),
    at(place),
    InPlay,
  );
  mountTurrets(commands, foe, place, turrets, { ...FOE_TURRET, orbit: radius + 18 });
  return foe;
}

const hunt = rowKernel(
  'hunt',
  query(
    { foe: Foe, body: Body, vel: mut(Velocity), heading: mut(Heading) },
    { with: [Position], without: [Arriving] },
  ),
  {
    ships: nearby(query({}, { with: [Ship] }), Position),
    mates: nearby(query({ body: Body }, { with: [Foe] }), Position),
    dt: 'f32',
  },
  ({ foe, body, vel, heading }, { ships, mates, dt }) => {
    if (foe.agility === 0) return;
    const wish = { x: vel.x, y: vel.y };
    let nearest = Infinity;
    for (const { dx, dy, distanceSquared } of ships) {
      if (distanceSquared >= nearest) continue;
      nearest = distanceSquared;
      const distance = Math.sqrt(distanceSquared) + 1;
      // Once it is close enough, it circles.
      wish.x = (foe.speed * (distance > foe.standoff ? dx : -dy)) / distance;
      wish.y = (foe.speed * (distance > foe.standoff ? dy : dx)) / distance;
    }
    for (const mate of mates) {
      const distance = Math.sqrt(mate.distanceSquared) + 1;
      const crowding = Math.max(body.radius + mate.body.radius + 14 - distance, 0);
      wish.x -= (25 * crowding * mate.dx) / distance;
      wish.y -= (25 * crowding * mate.dy) / distance;
    }
    vel.x += (wish.x - vel.x) * foe.agility * dt;
    vel.y += (wish.y - vel.y) * foe.agility * dt;
    const speed = Math.hypot(vel.x, vel.y);
    if (speed === 0) return;
    heading.x = vel.x / speed;
    heading.y = vel.y / speed;
  },
);

const steerFoes = system(
  'steerFoes',
  { hunt, time: Time },
  ({ hunt, time }) => {
    hunt({ ships: { radius: 2 * (EDGE.x + EDGE.y) }, mates: { radius: 2 * LARGEST }, dt: time.delta });
  },
  { inSet: Step.steer },
);

const arrive = system(
  'arrive',
  { foes: query({ arriving: mut(Arriving) }), commands: Commands, time: Time },
  ({ foes, commands, time }) => {
    for (const { arriving, entity } of foes)
      if (tickOnce(arriving, time.delta)) commands.remove(entity, Arriving);
  },
  { inSet: Step.settle },
);

export const foesPlugin = definePlugin({
  name: 'foes',
  build: (app) => void app.addSystems(Stage.FixedUpdate, steerFoes, arrive),
});
