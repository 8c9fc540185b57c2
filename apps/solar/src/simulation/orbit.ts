import type { BodyValues } from './bodies.js';
import { distance, type Point } from './extent.js';

/**
 * Points, in order, on the conic that a body would follow around `sun` if nothing else pulled it. An open
 * orbit gives only the part that exists, and a straight fall gives none.
 */
export function orbitOf(body: BodyValues, sun: BodyValues, count: number): Point[] {
  const mass = sun.mass + body.mass;
  const radius = distance(body, sun);
  const out = [body.x - sun.x, body.y - sun.y, body.z - sun.z].map((part) => part / radius);
  const velocity = [body.vx - sun.vx, body.vy - sun.vy, body.vz - sun.vz];
  const outwardSpeed = velocity.reduce((sum, part, i) => sum + part * out[i]!, 0);
  const across = velocity.map((part, i) => part - outwardSpeed * out[i]!);
  const acrossSpeed = Math.hypot(...across);

  // With the angle measured from the body: r = p / (1 + a cos + b sin).
  const p = (radius * acrossSpeed) ** 2 / mass;
  const a = p / radius - 1;
  const b = (-radius * acrossSpeed * outwardSpeed) / mass;
  const points: Point[] = [];
  for (let step = 0; step < count; step++) {
    const angle = (2 * Math.PI * step) / count;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const r = p / (1 + a * cos + b * sin);
    if (!(r > 0 && Number.isFinite(r))) continue;
    const along = (i: number): number => r * (cos * out[i]! + (sin * across[i]!) / acrossSpeed);
    points.push({ x: sun.x + along(0), y: sun.y + along(1), z: sun.z + along(2) });
  }
  return points;
}
