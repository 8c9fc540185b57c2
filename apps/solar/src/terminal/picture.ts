import type { World } from '@orrery/ecs';
import {
  allAsteroids,
  type BodyValues,
  bodiesOf,
  type Extent,
  heaviest,
  orbitOf,
  type Point,
} from '../simulation.js';
import { Canvas, type Paint } from './canvas.js';

const SUN_COLOR = 226;

/** The colours of a body and of its orbit. The heaviest bodies after the sun take one pair each. */
const PLANET_COLORS = [
  [215, 130],
  [229, 101],
  [75, 25],
  [123, 30],
  [218, 96],
  [157, 65],
  [183, 60],
  [210, 88],
] as const;

const OTHER_BODY_COLOR = 252;
const INNER_BELT_COLORS = [137, 180, 173];
const OUTER_BELT_COLORS = [60, 103, 67, 146];

/** The sine and cosine of the angle from which the plane of the orbits is seen. */
const [SINE, COSINE] = [0.56, 0.83];

/** The distance that reaches the edge of the picture, in multiples of `Extent.outer`. */
const REACH = 1.65;

/** Asteroids drawn for each dot of the picture. All of them would fill the belts solid. */
const DUST = 0.17;

type Project = (point: Point) => [x: number, y: number];

/** The system seen at a slant, in at most this many columns and rows. */
export function drawPicture(
  world: World,
  extent: Extent,
  columns: number,
  rows: number,
  paint: Paint,
): string[] {
  const radius = Math.max(Math.min(columns, (rows * 2) / SINE), 2);
  const canvas = new Canvas(Math.floor(radius), Math.ceil((radius * SINE) / 2));
  const bodies = bodiesOf(world);
  const sun = heaviest(bodies);
  const centre = sun ?? { x: 0, y: 0, z: 0 };

  // Distances are drawn by their square root, or the inner belt would be a speck.
  const project: Project = (point) => {
    const [x, y, z] = [point.x - centre.x, point.y - centre.y, point.z - centre.z];
    const scale = (radius - 1) / Math.sqrt(Math.hypot(x, y, z) * REACH * extent.outer || 1);
    return [(canvas.columns | 1) + x * scale, ((canvas.rows * 2) | 2) - (y * SINE + z * COSINE) * scale];
  };
  drawAsteroids(canvas, project, world, centre, extent);
  if (sun) drawBodies(canvas, project, sun, bodies);
  return canvas.lines(paint);
}

function drawAsteroids(
  canvas: Canvas,
  project: Project,
  world: World,
  centre: Point,
  { outer }: Extent,
): void {
  let left = DUST * canvas.columns * canvas.rows * 8;
  for (const { rock } of world.query(allAsteroids)) {
    if (--left < 0) break;
    const near = Math.hypot(rock.x - centre.x, rock.y - centre.y) < outer;
    // The inner belt covers far fewer dots, so it needs fewer of its asteroids.
    if (near && left % 3 >= 1) continue;
    const colors = near ? INNER_BELT_COLORS : OUTER_BELT_COLORS;
    canvas.dot(...project(rock), colors[Math.floor(left / 3) % colors.length]!);
  }
}

function drawBodies(canvas: Canvas, project: Project, sun: BodyValues, bodies: readonly BodyValues[]): void {
  const others = bodies.filter((body) => body !== sun).sort((a, b) => b.mass - a.mass);
  const planets = others
    .slice(0, PLANET_COLORS.length)
    .map((body, i) => ({ body, colors: PLANET_COLORS[i]! }));
  for (const { body, colors } of planets) {
    for (const point of orbitOf(body, sun, canvas.columns * 8)) canvas.dot(...project(point), colors[1]);
  }

  canvas.write(...project(sun), '✹', SUN_COLOR);
  for (const { body, colors } of planets) canvas.write(...project(body), '●', colors[0]);
  for (const { body, colors } of planets) {
    const [x, y] = project(body);
    const name = label(body.name);
    if (!name || canvas.write(x + 2, y, ` ${name} `, colors[0])) continue;
    canvas.write(x - 2 * (name.length + 2), y, ` ${name} `, colors[0]);
  }
  for (const body of others.slice(planets.length)) canvas.write(...project(body), '•', OTHER_BODY_COLOR);
}

/** A name comes from a file. Only characters that take one column and control nothing are kept. */
function label(name: string): string {
  return name
    .slice(0, 16)
    .normalize()
    .replace(/[^ -~¡-¬®-ɏΑ-ωЀ-џ]/gu, '?');
}
