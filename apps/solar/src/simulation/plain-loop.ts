import { key } from '@orrery/containers';
import type { Entity } from '@orrery/ecs';
import type { Point } from './extent.js';

/**
 * Set `enabled` to move the asteroids in a plain JavaScript loop, to compare its speed with the kernel's. The loop
 * computes in f64 where the kernel rounds to f32, so their checksums differ.
 */
export const PlainLoop = key('PlainLoop', () => ({ enabled: false }));

interface AsteroidChunk {
  readonly length: number;
  readonly entities: ArrayLike<Entity>;
  readonly rock: Record<'x' | 'y' | 'z' | 'vx' | 'vy' | 'vz', Float32Array>;
}

interface Surroundings {
  readonly dt: number;
  readonly bodies: readonly (Point & { readonly mass: number; readonly radiusSquared: number })[];
  readonly sunX: number;
  readonly sunY: number;
  readonly sunZ: number;
  readonly escapeSquared: number;
}

type Lost = Record<'hit' | 'escaped', Entity[]>;

/** What the kernel `orbit` does, written on typed arrays so that JavaScript is timed at its best. */
export function orbitInLoop(chunks: Iterable<AsteroidChunk>, surroundings: Surroundings): Lost {
  const lost: Lost = { hit: [], escaped: [] };
  for (const chunk of chunks) orbitChunk(chunk, surroundings, lost);
  return lost;
}

function orbitChunk(
  { rock, entities, length }: AsteroidChunk,
  { dt, bodies, sunX, sunY, sunZ, escapeSquared }: Surroundings,
  { hit, escaped }: Lost,
): void {
  const { x, y, z, vx, vy, vz } = rock;
  for (let i = 0; i < length; i++) {
    const fromX = x[i]!;
    const fromY = y[i]!;
    const fromZ = z[i]!;
    let ax = 0;
    let ay = 0;
    let az = 0;
    let isInside = false;
    for (let j = 0; j < bodies.length; j++) {
      const body = bodies[j]!;
      const dx = body.x - fromX;
      const dy = body.y - fromY;
      const dz = body.z - fromZ;
      const squared = dx * dx + dy * dy + dz * dz;
      const pull = body.mass / (squared * Math.sqrt(squared));
      ax += dx * pull;
      ay += dy * pull;
      az += dz * pull;
      if (squared < body.radiusSquared) isInside = true;
    }
    vx[i]! += ax * dt;
    vy[i]! += ay * dt;
    vz[i]! += az * dt;
    x[i]! += vx[i]! * dt;
    y[i]! += vy[i]! * dt;
    z[i]! += vz[i]! * dt;

    const dx = x[i]! - sunX;
    const dy = y[i]! - sunY;
    const dz = z[i]! - sunZ;
    if (isInside) hit.push(entities[i]!);
    else if (!(dx * dx + dy * dy + dz * dz < escapeSquared)) escaped.push(entities[i]!);
  }
}
