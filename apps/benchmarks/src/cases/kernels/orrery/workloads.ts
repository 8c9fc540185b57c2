import { Compute } from '@orrery/compute';
import { bundle, mut, query, type Spawnable, World } from '@orrery/ecs';
import type { Workload } from '../../../harness/case.js';
import '../../ecs/orrery/kernel-crowd.js';
import { FLIGHT_DT, type Layout, RULES, startBoids } from '../jobs/boids.js';
import { BOUNCE_DT, joined, type Movers, startBalls } from '../jobs/bounce.js';
import { lineTotals, startPicture } from '../jobs/escape.js';
import {
  defineBounce,
  defineEscapeTime,
  defineFly,
  defineSteer,
  Point,
  Position,
  Steering,
  Velocity,
} from './definitions.js';

export { melt } from './melt.js';

const movers = query({ pos: mut(Position), vel: mut(Velocity) });

async function populated(count: number, item: Spawnable, threads: number): Promise<Compute> {
  const compute = new Compute(new World(), { threads });
  compute.world.spawnMany(count, item);
  await compute.ready;
  return compute;
}

function place(world: World, { x, y, vx, vy }: Movers): void {
  const { pos, vel } = world.query(movers).columns()[0]!;
  pos.x.set(x);
  pos.y.set(y);
  vel.x.set(vx);
  vel.y.set(vy);
}

/** bounce as a row kernel. */
export async function bounce(size: number): Promise<Workload> {
  const kernel = defineBounce();
  const compute = await populated(size, bundle(Position, Velocity), 1);
  place(compute.world, startBalls(size));
  const timeStep = { dt: BOUNCE_DT };
  return {
    step: () => void compute.run(kernel, timeStep),
    read() {
      const { pos, vel } = compute.world.query(movers).columns()[0]!;
      return joined(...[pos.x, pos.y, vel.x, vel.y].map((column) => column.subarray(0, size)));
    },
    close: () => compute.close(),
  };
}

/** escape_time as a row kernel. */
export async function escapeTime(size: number): Promise<Workload> {
  const kernel = defineEscapeTime();
  const { side, re, im } = startPicture(size);
  const compute = await populated(re.length, Point, 1);
  const points = () => compute.world.query(query({ point: mut(Point) })).columns()[0]!.point;
  points().re.set(re);
  points().im.set(im);
  return {
    step: () => void compute.run(kernel),
    read: () => lineTotals(points().turns.subarray(0, side * side), side),
    close: () => compute.close(),
  };
}

/** boids as two row kernels. */
export async function boids(size: number, threads: number, layout?: Layout): Promise<Workload> {
  const [fly, steer] = [defineFly(), defineSteer()];
  const compute = await populated(size, bundle(Position, Velocity, Steering), threads);
  place(compute.world, startBoids(size, layout));
  const [forth, back] = [{ dt: FLIGHT_DT }, { dt: -FLIGHT_DT }];
  const sight = { flock: { radius: RULES.sight } };
  let steps = 0;
  return {
    step() {
      compute.run(fly, steps++ % 2 === 0 ? forth : back);
      compute.run(steer, sight);
    },
    read() {
      const { steering } = compute.world.query(query({ steering: Steering })).columns()[0]!;
      return joined(...[steering.x, steering.y, steering.seen].map((column) => column.subarray(0, size)));
    },
    close: () => compute.close(),
  };
}
