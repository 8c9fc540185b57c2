import { type App, definePlugin, Stage, system, Time, writer } from '@orrery/app';
import { collect, computePlugin, constant, kernel, vec3 } from '@orrery/compute';
import { Commands, component, type Entity, mut, query, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { seededBelts } from './belt.js';
import { attract, bodiesOf, bodiesPlugin } from './bodies.js';
import { Extent, heaviest } from './extent.js';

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

const orbit = kernel(
  'orbit',
  movingAsteroids,
  {
    dt: 'f32',
    bodies: [{ x: 'f32', y: 'f32', z: 'f32', mass: 'f32', radiusSquared: 'f32' }],
    x: 'f32',
    y: 'f32',
    z: 'f32',
    escapeSquared: 'f32',
  },
  ({ rock }, uniforms) => {
    const { dt, bodies, escapeSquared } = uniforms;
    const position = vec3(rock);
    const { pull, hit } = bodies.reduce(
      ({ pull, hit }, body) => {
        const offset = vec3(body).sub(position);
        const squared = offset.lengthSquared();
        return {
          pull: pull.add(offset.mul(body.mass.div(squared.mul(squared.sqrt())))),
          hit: hit.or(squared.lt(body.radiusSquared)),
        };
      },
      { pull: vec3(constant('f32', 0)), hit: constant('bool', false) },
    );
    const velocity = vec3(rock.vx, rock.vy, rock.vz).add(pull.mul(dt));
    rock.vx = velocity.x;
    rock.vy = velocity.y;
    rock.vz = velocity.z;
    position.add(velocity.mul(dt)).writeTo(rock);

    // Asking what stays, not what leaves, also catches a position that has become NaN.
    const stays = vec3(rock).sub(vec3(uniforms)).lengthSquared().lt(escapeSquared);
    return { hit: collect(hit), escaped: collect(stays.or(hit).not()) };
  },
);

const moveAsteroids = system(
  'moveAsteroids',
  { orbit, world: World, extent: Extent, time: Time, commands: Commands, lost: writer(AsteroidLost) },
  ({ orbit, world, extent, time, commands, lost }) => {
    const bodies = bodiesOf(world);
    const sun = heaviest(bodies) ?? { x: 0, y: 0, z: 0, mass: 0 };
    const radius = (mass: number): number => mass && SUN_RADIUS * extent.inner * Math.cbrt(mass / sun.mass);
    const gone = orbit({
      dt: time.delta,
      bodies: bodies.map(({ x, y, z, mass }) => ({ x, y, z, mass, radiusSquared: radius(mass) ** 2 })),
      x: sun.x,
      y: sun.y,
      z: sun.z,
      escapeSquared: (ESCAPE_RADIUS * extent.outer) ** 2,
    });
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
    app.registerType(Asteroid).addSystems(Stage.FixedUpdate, moveAsteroids);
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
