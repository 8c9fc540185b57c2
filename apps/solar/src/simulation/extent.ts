import { key } from '@orrery/containers';
import { hasNumbers } from './numbers.js';

/** A place in space. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Distances from the heaviest body at the start. They scale the belts and the picture to any system. */
export interface Extent {
  /** To the nearest other body, but at least a tenth of `outer`. */
  readonly inner: number;
  /** To the farthest. */
  readonly outer: number;
}

/** The size of the system. */
export const Extent = key<Extent>('Extent', undefined, {
  is: (value) => hasNumbers(value, 'inner', 'outer'),
});

/** The distance between two points. */
export function distance(a: Point, b: Point): number {
  const [dx, dy, dz] = [a.x - b.x, a.y - b.y, a.z - b.z];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** The body that the others are taken to orbit. */
export function heaviest<B extends { readonly mass: number }>(bodies: readonly B[]): B | undefined {
  return bodies.reduce<B | undefined>(
    (best, body) => (best && best.mass >= body.mass ? best : body),
    undefined,
  );
}

/** Measures a system. A lone body gets the proportions of the outer planets. */
export function extentOf(bodies: readonly (Point & { readonly mass: number })[]): Extent {
  const sun = heaviest(bodies);
  const distances = bodies.filter((body) => body !== sun).map((body) => distance(body, sun!));
  distances.sort((a, b) => a - b);
  const outer = distances.at(-1) ?? 30;
  return { inner: Math.max(distances[0] ?? 5, outer / 10), outer };
}
