import type { BodyValues } from './bodies.js';
import { distance, type Extent, heaviest } from './extent.js';
import { seededRandom } from './random.js';

type Motion = Record<'x' | 'y' | 'z' | 'vx' | 'vy' | 'vz', number>;

/** The share of asteroids in the outer belt. */
const OUTER_SHARE = 0.6;

/** The share that is far too slow or too fast for its orbit, and so may hit a body or escape. */
const STRAY_SHARE = 0.01;

/**
 * Returns a function that places one asteroid after another around the heaviest body, in a belt inside the
 * nearest other body or in one beyond the farthest.
 */
export function seededBelts(
  bodies: readonly BodyValues[],
  { inner, outer }: Extent,
  seed: number,
): (asteroid: Motion) => void {
  const random = seededRandom(seed);
  /** From -1 to 1, and most often near 0. */
  const spread = (): number => random() + random() - 1;
  const sun = heaviest(bodies) ?? { x: 0, y: 0, z: 0, vx: 0, vy: 0, vz: 0 };
  const belt = (radius: number, width: number): { radius: number; width: number; mass: number } => ({
    radius,
    width,
    mass: bodies.reduce((sum, body) => sum + (distance(body, sun) < radius ? body.mass : 0), 0),
  });
  const [near, far] = [belt(0.52 * inner, 0.25), belt(1.4 * outer, 0.15)];

  return (asteroid) => {
    const { radius, width, mass } = random() < OUTER_SHARE ? far : near;
    const r = radius * (1 + width * spread());
    const angle = 2 * Math.PI * random();
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const circular = Math.sqrt(mass / r);
    const speed = circular * (random() < STRAY_SHARE ? 4 * random() : 1 + 0.02 * spread());
    asteroid.x = sun.x + r * cos;
    asteroid.y = sun.y + r * sin;
    asteroid.z = sun.z + 0.05 * r * spread();
    asteroid.vx = sun.vx - speed * sin;
    asteroid.vy = sun.vy + speed * cos;
    asteroid.vz = sun.vz + 0.05 * circular * spread();
  };
}
