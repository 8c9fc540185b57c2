// Each kernel is made by a function, so that the case kernel_define can time its definition.
import { nearby, rowKernel } from '@orrery/compute';
import { component, mut, query } from '@orrery/ecs';
import { RULES } from '../jobs/boids.js';
import { WALL } from '../jobs/bounce.js';
import { MAX_TURNS } from '../jobs/escape.js';

/** A place in the plane. */
export const Position = component('Position', { x: 'f32', y: 'f32' });

/** A velocity in the plane. */
export const Velocity = component('Velocity', { x: 'f32', y: 'f32' });

/** Which way a boid wants to turn, and how many others it sees. */
export const Steering = component('Steering', { x: 'f32', y: 'f32', seen: 'i32' });

/** A point of the complex plane, and the turns that it takes to escape. */
export const Point = component('Point', { re: 'f32', im: 'f32', turns: 'i32' });

/** Moves balls, and turns them round at the walls. */
export function defineBounce() {
  return rowKernel(
    'bounce',
    query({ pos: mut(Position), vel: mut(Velocity) }),
    { dt: 'f32' },
    ({ pos, vel }, { dt }) => {
      pos.x += vel.x * dt;
      pos.y += vel.y * dt;
      if (Math.abs(pos.x) > WALL) vel.x = -vel.x;
      if (Math.abs(pos.y) > WALL) vel.y = -vel.y;
    },
    { uses: () => [WALL] },
  );
}

/** Counts each point's turns. */
export function defineEscapeTime() {
  return rowKernel(
    'escape time',
    query({ point: mut(Point) }),
    {},
    ({ point }) => {
      let x = 0;
      let y = 0;
      let turn = 0;
      for (; turn < MAX_TURNS && x * x + y * y <= 4; turn++) {
        const nextX = x * x - y * y + point.re;
        y = 2 * x * y + point.im;
        x = nextX;
      }
      point.turns = turn;
    },
    { uses: () => [MAX_TURNS] },
  );
}

/** Moves boids. */
export function defineFly() {
  return rowKernel(
    'fly',
    query({ pos: mut(Position), vel: Velocity }),
    { dt: 'f32' },
    ({ pos, vel }, { dt }) => {
      pos.x += vel.x * dt;
      pos.y += vel.y * dt;
    },
  );
}

/** Steers each boid towards its neighbours, along with them, and away from the closest. */
export function defineSteer() {
  return rowKernel(
    'steer',
    query({ vel: Velocity, steering: mut(Steering) }, { with: [Position] }),
    { flock: nearby(query({ vel: Velocity }), Position) },
    ({ vel, steering }, { flock }) => {
      let x = 0;
      let y = 0;
      let seen = 0;
      for (const other of flock) {
        const pull = RULES.cohesion - RULES.separation / (other.distanceSquared + RULES.softening);
        x += other.dx * pull + (other.vel.x - vel.x) * RULES.alignment;
        y += other.dy * pull + (other.vel.y - vel.y) * RULES.alignment;
        seen++;
      }
      steering.x = seen > 0 ? x / seen : 0;
      steering.y = seen > 0 ? y / seen : 0;
      steering.seen = seen;
    },
    { uses: () => [RULES] },
  );
}
