import { PHYSICS, type Vector } from '../bodies.js';

/** One step of one body, for libraries that hand out objects. V8 inlines it into their loops. */
export type BodyStep = (pos: Vector, vel: Vector) => void;

/** The step of move or gravity. */
export function bodyStep(job: 'move' | 'gravity'): BodyStep {
  const { dt, pull, softening } = PHYSICS;
  if (job === 'move') {
    return (pos, vel) => {
      pos.x += vel.x * dt;
      pos.y += vel.y * dt;
      pos.z += vel.z * dt;
    };
  }
  return (pos, vel) => {
    const { x, y, z } = pos;
    const squared = x * x + y * y + z * z + softening;
    const kick = (pull * dt) / (squared * Math.sqrt(squared));
    const u = vel.x - x * kick;
    const v = vel.y - y * kick;
    const w = vel.z - z * kick;
    vel.x = u;
    vel.y = v;
    vel.z = w;
    pos.x = x + u * dt;
    pos.y = y + v * dt;
    pos.z = z + w * dt;
  };
}
