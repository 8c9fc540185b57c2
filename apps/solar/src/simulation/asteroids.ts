import { type App, definePlugin, Stage, system, Time, writer } from '@orrery/app';
import { computePlugin, output, rowKernel } from '@orrery/compute';
import { Commands, component, type Entity, mut, query, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { seededBelts } from './belt.js';
import { attract, bodiesOf, bodiesPlugin } from './bodies.js';
import { Extent, heaviest } from './extent.js';
import { orbitInLoop, PlainLoop } from './plain-loop.js';

/** A massless rock: the bodies pull it, and it pulls nothing. */
export const Asteroid = component('Asteroid', {
  x: 'f32',
  y: 'f32',
  z: 'f32',
  vx: 'f32',
  vy: 'f32',
  vz: 'f32',
});

/** An asteroid hit a body or left the system, and was despawned. */
export const AsteroidLost = event<{ readonly entity: Entity; readonly fate: 'hit' | 'escaped' }>(
  'AsteroidLost',
);

/** Every asteroid, to read. */
export const allAsteroids = query({ rock: Asteroid });

const movingAsteroids = query({ rock: mut(Asteroid) });

/** The radius of the heaviest body, as a share of `Extent.inner`. The others are as dense. */
const SUN_RADIUS = 0.05;

/** How far from the heaviest body an asteroid has escaped, in multiples of `Extent.outer`. */
const ESCAPE_RADIUS = 2;

const orbit = rowKernel(
  'orbit',
  movingAsteroids,
  {
    dt: 'f32',
    bodies: [{ x: 'f32', y: 'f32', z: 'f32', mass: 'f32', radiusSquared: 'f32' }],
    sunX: 'f32',
    sunY: 'f32',
    sunZ: 'f32',
    escapeSquared: 'f32',
    hit: output.entities,
    escaped: output.entities,
  },
  ({ rock, entity }, { dt, bodies, sunX, sunY, sunZ, escapeSquared, hit, escaped }) => {
    const { x, y, z } = rock;
    let ax = 0;
    let ay = 0;
    let az = 0;
    let isInside = false;
    for (const body of bodies) {
      const dx = body.x - x;
      const dy = body.y - y;
      const dz = body.z - z;
      const squared = dx * dx + dy * dy + dz * dz;
      const pull = body.mass / (squared * Math.sqrt(squared));
      ax += dx * pull;
      ay += dy * pull;
      az += dz * pull;
      if (squared < body.radiusSquared) isInside = true;
    }
    rock.vx += ax * dt;
    rock.vy += ay * dt;
    rock.vz += az * dt;
    rock.x += rock.vx * dt;
    rock.y += rock.vy * dt;
    rock.z += rock.vz * dt;

    const dx = rock.x - sunX;
    const dy = rock.y - sunY;
    const dz = rock.z - sunZ;
    // Asking what stays, not what leaves, also catches a position that has become NaN.
    const stays = dx * dx + dy * dy + dz * dz < escapeSquared;
    if (isInside) hit.add(entity);
    else if (!stays) escaped.add(entity);
  },
);

const moveAsteroids = system(
  'moveAsteroids',
  {
    orbit,
    plainLoop: PlainLoop,
    world: World,
    extent: Extent,
    time: Time,
    commands: Commands,
    lost: writer(AsteroidLost),
  },
  ({ orbit, plainLoop, world, extent, time, commands, lost }) => {
    const bodies = bodiesOf(world);
    const sun = heaviest(bodies) ?? { x: 0, y: 0, z: 0, mass: 0 };
    const radius = (mass: number): number => mass && SUN_RADIUS * extent.inner * Math.cbrt(mass / sun.mass);
    const surroundings = {
      dt: time.delta,
      bodies: bodies.map(({ x, y, z, mass }) => ({ x, y, z, mass, radiusSquared: radius(mass) ** 2 })),
      sunX: sun.x,
      sunY: sun.y,
      sunZ: sun.z,
      escapeSquared: (ESCAPE_RADIUS * extent.outer) ** 2,
    };
    const gone = plainLoop.enabled
      ? orbitInLoop(world.query(movingAsteroids).chunks(), surroundings)
      : orbit(surroundings);
    for (const fate of ['hit', 'escaped'] as const) {
      for (const entity of gone[fate]) {
        commands.despawn(entity);
        lost.send({ entity, fate });
      }
    }
  },
  { before: attract },
);

/** How many asteroids to make, and the seed that places them. */
export interface AsteroidOptions {
  readonly count: number;
  readonly seed: number;
}

/** Spawns the belts, and moves them with one kernel. */
export const asteroidsPlugin = definePlugin({
  name: 'asteroids',
  requires: [bodiesPlugin, computePlugin],
  build(app, options: AsteroidOptions) {
    app.initResource(PlainLoop).registerType(Asteroid).addSystems(Stage.FixedUpdate, moveAsteroids);
    resetAsteroids(app, options);
  },
});

/** Replaces the asteroids with new belts around the bodies as they are now. */
export function resetAsteroids(app: App, { count, seed }: AsteroidOptions): void {
  const world = app.resource(World);
  const asteroids = world.query(movingAsteroids);
  asteroids.despawnAll();
  world.spawnMany(count, Asteroid);
  const place = seededBelts(bodiesOf(world), app.resource(Extent), seed);
  for (const { rock } of asteroids) place(rock);
}
