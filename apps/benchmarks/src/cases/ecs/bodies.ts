import type { Workload } from '../../harness/case.js';

/** The time step, the strength of the pull, and the softening that is added to the squared distance. */
export const PHYSICS = { dt: 0.01, pull: 1.5, softening: 0.05 } as const;

/** Ten times the rounding of f32, and a thousandth of what one step changes. */
export const F32_TOLERANCE = 2e-6;

/** A position or a velocity. */
export type Vector = { x: number; y: number; z: number };

/** Three columns, indexed by row or by entity. */
export type Vectors<Column = ArrayLike<number>> = {
  readonly x: Column;
  readonly y: Column;
  readonly z: Column;
};

/** A number in [-1, 1) that f32 holds exactly, so that libraries with f64 storage start level. */
export function scatter(seed: number): number {
  const mixed = Math.imul(seed + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 8) / 2 ** 23;
}

/** Where a body starts. */
export function startPosition(index: number): Vector {
  return { x: scatter(index * 6), y: scatter(index * 6 + 1), z: scatter(index * 6 + 2) };
}

/** How a body starts to move. */
export function startVelocity(index: number): Vector {
  return { x: scatter(index * 6 + 3), y: scatter(index * 6 + 4), z: scatter(index * 6 + 5) };
}

/** Three f32 columns. */
export function vectors(size: number): Vectors<Float32Array> {
  return { x: new Float32Array(size), y: new Float32Array(size), z: new Float32Array(size) };
}

/** Writes a vector into columns. */
export function put(columns: Vectors<Float32Array>, at: number, { x, y, z }: Vector): void {
  columns.x[at] = x;
  columns.y[at] = y;
  columns.z[at] = z;
}

/** Reads a vector from columns. */
export function take({ x, y, z }: Vectors, at: number): Vector {
  return { x: x[at]!, y: y[at]!, z: z[at]! };
}

/** Lists the position and velocity of every body, in the order in which they were made. */
export function readBodies(count: number, body: (index: number) => readonly [Vector, Vector]): Float32Array {
  const state = new Float32Array(count * 6);
  for (let index = 0, at = 0; index < count; index++) {
    for (const { x, y, z } of body(index)) {
      state[at++] = x;
      state[at++] = y;
      state[at++] = z;
    }
  }
  return state;
}

function model(size: number, pull: number): Workload {
  const { dt, softening } = PHYSICS;
  const state = readBodies(size, (index) => [startPosition(index), startVelocity(index)]);
  return {
    step() {
      for (let at = 0; at < state.length; at += 6) {
        const squared = state[at]! ** 2 + state[at + 1]! ** 2 + state[at + 2]! ** 2 + softening;
        const cubed = Math.sqrt(squared) * squared;
        for (let axis = at; axis < at + 3; axis++) {
          state[axis + 3]! -= ((pull * state[axis]!) / cubed) * dt;
          state[axis]! += state[axis + 3]! * dt;
        }
      }
    },
    read: () => state,
  };
}

/** The model of move. */
export function moveModel(size: number): Workload {
  return model(size, 0);
}

/** The model of gravity. */
export function gravityModel(size: number): Workload {
  return model(size, PHYSICS.pull);
}
