import { chain, definePlugin, Stage, system, Time } from '@orrery/app';
import { component, ecsPlugin, mut, query, type Values, World } from '@orrery/ecs';
import { distance, Extent, extentOf } from './extent.js';

/** A star or a planet. Every body attracts every other, with G = 1. */
export const Body = component('Body', {
  name: 'string',
  mass: 'f64',
  x: 'f64',
  y: 'f64',
  z: 'f64',
  vx: 'f64',
  vy: 'f64',
  vz: 'f64',
});

/** The values of one body. */
export type BodyValues = Values<typeof Body.fields>;

/** Every body, to read. */
const allBodies = query({ body: Body });

const movingBodies = query({ body: mut(Body) });

/** Updates every velocity. */
export const attract = system('attract', { bodies: movingBodies, time: Time }, ({ bodies, time }) => {
  const chunks = bodies.columns();
  for (const { body: a, length } of chunks) {
    for (let i = 0; i < length; i++) {
      for (const { body: b, length } of chunks) {
        for (let j = 0; j < length; j++) {
          if (a === b && i === j) continue;
          const dx = b.x[j]! - a.x[i]!;
          const dy = b.y[j]! - a.y[i]!;
          const dz = b.z[j]! - a.z[i]!;
          const squared = dx * dx + dy * dy + dz * dz;
          const pull = (b.mass[j]! * time.delta) / (squared * Math.sqrt(squared));
          a.vx[i]! += dx * pull;
          a.vy[i]! += dy * pull;
          a.vz[i]! += dz * pull;
        }
      }
    }
  }
});

const move = system('move', { bodies: movingBodies, time: Time }, ({ bodies, time }) => {
  for (const { body } of bodies) {
    body.x += body.vx * time.delta;
    body.y += body.vy * time.delta;
    body.z += body.vz * time.delta;
  }
});

/** Spawns the bodies, and in each step updates every velocity and then every position. */
export const bodiesPlugin = definePlugin({
  name: 'bodies',
  requires: [ecsPlugin],
  build(app, { bodies }: { readonly bodies: readonly BodyValues[] }) {
    for (const body of bodies) app.resource(World).spawn(Body(body));
    app
      .insertResource(Extent, extentOf(bodies))
      .registerType(Body, Extent)
      .addSystems(Stage.FixedUpdate, chain(attract, move));
  },
});

/** Copies of the bodies. */
export function bodiesOf(world: World): BodyValues[] {
  return world
    .query(allBodies)
    .toArray()
    .map(({ body }) => body);
}

/** The kinetic plus the potential energy of the bodies. */
export function totalEnergy(world: World): number {
  const bodies = bodiesOf(world);
  let energy = 0;
  for (const [i, a] of bodies.entries()) {
    energy += 0.5 * a.mass * (a.vx * a.vx + a.vy * a.vy + a.vz * a.vz);
    for (const b of bodies.slice(i + 1)) energy -= (a.mass * b.mass) / distance(a, b);
  }
  return energy;
}
