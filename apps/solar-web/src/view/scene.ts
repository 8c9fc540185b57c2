import { type App, Time } from '@orrery/app';
import { World } from '@orrery/ecs';
import { type BodyValues, bodiesOf, Clock, Extent, orbitOf, type Point } from '@orrery/solar/simulation';
import { Camera } from './camera.js';
import { type Layout, Lens, type Spot } from './lens.js';
import { type Look, lookOf } from './looks.js';

/** Only the heaviest planets get an orbit and a label. */
const MAX_FEATURED = 12;

const ORBIT_POINTS = 240;

const NO_SUN: BodyValues = { name: '', mass: 0, x: 0, y: 0, z: 0, vx: 0, vy: 0, vz: 0 };

/** A planet, placed on the page. */
export interface Planet extends Spot {
  readonly look: Look;
  readonly radius: number;
  /** From the Sun to it, as the camera sees that. */
  readonly offset: Point;
  /** Empty if it has no label. */
  readonly label: string;
  /** Once round, from the planet onwards. Empty if the orbit is open or not wholly in front of the camera. */
  readonly orbit: readonly Spot[];
}

/** All that one picture shows, but for the asteroids, which go from their columns straight to the GPU. */
export interface Scene {
  readonly layout: Layout;
  readonly lens: Lens;
  readonly extent: Extent;
  readonly sun: BodyValues;
  readonly sunRadius: number;
  /** Heaviest first. */
  readonly planets: readonly Planet[];
  /** How far the picture is behind the last step. Going back along the velocities smooths slow motion. */
  readonly lag: number;
}

/** Places the bodies on the page. */
export function composeScene(app: App, layout: Layout): Scene {
  const lag = (1 - app.resource(Time).fraction) * app.resource(Clock).dt;
  const extent = app.resource(Extent);
  const { pose } = app.resource(Camera);
  const [sun = NO_SUN, ...others] = bodiesOf(app.resource(World))
    .map((body) => rewind(body, lag))
    .sort((a, b) => b.mass - a.mass);
  const lens = new Lens(pose, layout, sun, extent.outer);
  // Bodies grow more slowly than distances, so that they show on a phone and leave room close up.
  const unit = 0.5 * Math.sqrt(lens.scale);

  const planets = others.flatMap((body, rank): Planet[] => {
    const offset = lens.view(body);
    const spot = lens.project(offset);
    if (!spot) return [];
    const look = lookOf(body.name, rank);
    const featured = rank < MAX_FEATURED;
    const points = featured ? orbitOf(body, sun, ORBIT_POINTS) : [];
    const orbit = points.flatMap((point) => lens.project(lens.view(point)) ?? []);
    return [
      {
        ...spot,
        look,
        offset,
        radius: unit * look.size * spot.nearness,
        label: featured ? body.name : '',
        orbit: orbit.length === ORBIT_POINTS ? orbit : [],
      },
    ];
  });
  return { layout, lens, extent, sun, sunRadius: unit * 1.7, planets, lag };
}

function rewind(body: BodyValues, lag: number): BodyValues {
  return { ...body, x: body.x - body.vx * lag, y: body.y - body.vy * lag, z: body.z - body.vz * lag };
}
