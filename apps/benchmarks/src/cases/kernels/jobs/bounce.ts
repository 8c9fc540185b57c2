import type { Workload } from '../../../harness/case.js';
import { scatter } from '../../ecs/bodies.js';

/** The walls are this far from the origin, on both axes. */
export const WALL = 1;

/** The time step. With it, and starts that are multiples of 1/1024, f32 and f64 turn at the same steps. */
export const BOUNCE_DT: number = 1 / 64;

/** Positions and velocities in the plane. */
export type Movers = Readonly<Record<'x' | 'y' | 'vx' | 'vy', Float32Array>>;

/** Balls all over the box, some of them at a wall. */
export function startBalls(size: number): Movers {
  const column = (field: number) =>
    Float32Array.from({ length: size }, (_, ball) => Math.round(scatter(ball * 4 + field) * 1024) / 1024);
  return { x: column(0), y: column(1), vx: column(2), vy: column(3) };
}

/** Lists columns of one length, one after another. */
export function joined(...columns: readonly ArrayLike<number>[]): Float32Array {
  const { length } = columns[0]!;
  const state = new Float32Array(length * columns.length);
  for (const [index, column] of columns.entries()) state.set(column, index * length);
  return state;
}

/** The model of bounce. */
export function bounceModel(size: number): Workload {
  const { x, y, vx, vy } = startBalls(size);
  const advance = (places: Float32Array, speeds: Float32Array): void => {
    for (let ball = 0; ball < size; ball++) {
      places[ball]! += speeds[ball]! * BOUNCE_DT;
      if (Math.abs(places[ball]!) > WALL) speeds[ball]! *= -1;
    }
  };
  return {
    step() {
      advance(x, vx);
      advance(y, vy);
    },
    read: () => joined(x, y, vx, vy),
  };
}
