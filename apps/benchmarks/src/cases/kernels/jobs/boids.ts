import type { Workload } from '../../../harness/case.js';
import { scatter } from '../../ecs/bodies.js';
import { joined, type Movers } from './bounce.js';
import { eachNeighbour } from './neighbours.js';

/** How far a boid sees, the weights of its three rules, and what keeps the push between two boids finite. */
export const RULES = {
  sight: 1,
  cohesion: 0.5,
  alignment: 0.25,
  separation: 0.125,
  softening: 0.0625,
} as const;

/** The first time step. Each later one goes back the other way, so the flock stays as even as it began. */
export const FLIGHT_DT = 0.5;

/** The rounding of f32 over a sum of neighbours. One neighbour more or less changes a count by far more. */
export const STEERING_TOLERANCE = 2e-5;

const NEIGHBOURS = 19;
const FAR = 15_000;

/** An even flock, or one of those that a plain grid cannot hold. */
export type Layout = 'even' | 'stray' | 'NaN' | 'two flocks';

/** The side of the square in which `size` boids have their usual number of neighbours. */
export function flockSide(size: number): number {
  return Math.sqrt((size * Math.PI * RULES.sight ** 2) / NEIGHBOURS);
}

/** Boids in no order. Places stay multiples of 1/1024, so f32 and f64 agree on who is within sight. */
export function startBoids(size: number, layout: Layout = 'even'): Movers {
  const flocks = layout === 'two flocks' ? 2 : 1;
  const side = flockSide(size / flocks);
  const column = (value: (boid: number) => number) => Float32Array.from({ length: size }, (_, i) => value(i));
  const place = (axis: number) =>
    column((boid) => Math.floor((scatter(boid * 4 + axis) + 1) * side * 512) / 1024 + (boid % flocks) * FAR);
  const speed = (axis: number) => column((boid) => Math.round(scatter(boid * 4 + 2 + axis) * 512) / 512);
  const boids = { x: place(0), y: place(1), vx: speed(0), vy: speed(1) };
  if (layout === 'stray') boids.x[0] = boids.y[0] = 1e12;
  if (layout === 'NaN') boids.x[0] = Number.NaN;
  return boids;
}

/** The model of boids. Its state is each boid's steering and its number of neighbours. */
export function boidsModel(size: number, layout?: Layout): Workload {
  const { sight, cohesion, alignment, separation, softening } = RULES;
  const { x, y, vx, vy } = startBoids(size, layout);
  let dt = FLIGHT_DT;
  let state: ArrayLike<number> = new Float32Array(size * 3);
  return {
    step() {
      for (let boid = 0; boid < size; boid++) {
        x[boid]! += vx[boid]! * dt;
        y[boid]! += vy[boid]! * dt;
      }
      dt = -dt;
      const places = { x, y, z: new Float32Array(size) };
      const [steerX, steerY, seen] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
      eachNeighbour(places, sight, (boid, other, dx, dy) => {
        const pull = cohesion - separation / (dx * dx + dy * dy + softening);
        steerX[boid]! += dx * pull + (vx[other]! - vx[boid]!) * alignment;
        steerY[boid]! += dy * pull + (vy[other]! - vy[boid]!) * alignment;
        seen[boid]!++;
      });
      const mean = (sum: number, boid: number) => sum / Math.max(1, seen[boid]!);
      state = joined(steerX.map(mean), steerY.map(mean), seen);
    },
    read: () => state,
  };
}
