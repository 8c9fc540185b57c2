import { App } from '@orrery/app';
import { Compute } from '@orrery/compute';
import { World } from '@orrery/ecs';
import { load, save } from '@orrery/snapshot';
import {
  Asteroid,
  AsteroidLost,
  allAsteroids,
  Clock,
  checksum,
  Losses,
  OUTER_PLANETS,
  orbitOf,
  PlainLoop,
  resetAsteroids,
  simulationPlugins,
} from '@orrery/solar/simulation';
import { expect, it } from 'vitest';

const [SUN, JUPITER] = OUTER_PLANETS;

const MOVERS = [
  ['the kernel', false],
  ['the plain loop', true],
];

function simulation({ plainLoop = false, ...options }) {
  const app = new App().addPlugins(simulationPlugins({ compute: { threads: 1 }, ...options }));
  app.resource(PlainLoop).enabled = plainLoop;
  const step = (count) => {
    for (let i = 0; i < count; i++) app.update(app.resource(Clock).dt);
  };
  return { app, world: app.resource(World), step };
}

it.each(MOVERS)(
  'pulls an asteroid towards the bodies as they were before the step, in %s',
  (_, plainLoop) => {
    const { world, step } = simulation({ asteroids: 0, plainLoop });
    const start = { x: 4, y: -1, z: 0.5 };
    const entity = world.spawn(Asteroid({ ...start, vy: 2 }));
    step(1);
    const rock = world.get(entity, Asteroid);
    for (const axis of ['x', 'y', 'z']) {
      let speed = axis === 'y' ? 2 : 0;
      for (const body of OUTER_PLANETS) {
        const distance = Math.hypot(body.x - start.x, body.y - start.y, body.z - start.z);
        speed += (0.01 * body.mass * (body[axis] - start[axis])) / distance ** 3;
      }
      expect(rock[`v${axis}`]).toBeCloseTo(speed, 6);
      expect(rock[axis]).toBeCloseTo(start[axis] + 0.01 * speed, 5);
    }
  },
);

it.each(MOVERS)('despawns, announces and counts each lost asteroid once, in %s', (_, plainLoop) => {
  const { app, world, step } = simulation({ asteroids: 0, plainLoop });
  const heard = [];
  app.on(AsteroidLost, (lost) => void heard.push(lost));
  const places = [
    {},
    { x: JUPITER.x + 0.01, y: JUPITER.y, z: JUPITER.z },
    { x: 70 },
    { x: Number.NaN },
    { x: 3 },
  ];
  const [inSun, onJupiter, far, nowhere, safe] = places.map((place) => world.spawn(Asteroid(place)));
  step(2);
  expect(heard).toEqual([
    { entity: inSun, fate: 'hit' },
    { entity: onJupiter, fate: 'hit' },
    { entity: far, fate: 'escaped' },
    { entity: nowhere, fate: 'escaped' },
  ]);
  expect(app.resource(Losses)).toEqual({ hit: 2, escaped: 2 });
  expect(world.query(allAsteroids).entities()).toEqual([safe]);
});

it('gives the checksum of every earlier release', () => {
  const { world, step } = simulation({ asteroids: 100_000 });
  step(1000);
  expect(checksum(world)).toBe('ead1f179');
});

it('goes on unchanged through a live change of back end and a live load', () => {
  const straight = simulation({ asteroids: 3000, dt: 0.1 });
  straight.step(90);
  const { app, world, step } = simulation({ asteroids: 3000, dt: 0.1 });
  step(30);
  app.insertResource(Compute, new Compute(world, { backend: 'js' }));
  step(30);
  const saved = save(app);
  resetAsteroids(app, { count: 10, seed: 2 });
  expect(world.query(allAsteroids).count).toBe(10);
  step(5);
  load(app, saved);
  step(30);
  expect(checksum(world)).toBe(checksum(straight.world));
  expect(app.resource(Losses)).toEqual(straight.app.resource(Losses));
  expect(app.resource(Clock)).toEqual(straight.app.resource(Clock));
});

it("draws Jupiter's orbit between its perihelion and its aphelion", () => {
  const distances = orbitOf(JUPITER, SUN, 360).map(({ x, y, z }) => Math.hypot(x, y, z));
  expect(Math.min(...distances)).toBeCloseTo(4.95, 1);
  expect(Math.max(...distances)).toBeCloseTo(5.46, 1);
  expect(orbitOf({ ...JUPITER, x: 5, y: 0, z: 0, vx: SUN.vx, vy: SUN.vy, vz: SUN.vz }, SUN, 360)).toEqual([]);
});
