import { Compute, kernel } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import type { Setup, Workload } from '../../../harness/case.js';
import { PHYSICS } from '../bodies.js';
import { CROWD, CROWD_FRAMES, CROWD_SIZE } from '../crowd.js';
import { fragmentedScene, packedScene, type Scene, simpleScene } from '../scenes.js';
import { bodyWorld, cells, fallers, movers, sceneWorld } from './worlds.js';

/** `pos += vel * dt`. */
export const drift = kernel('drift', movers, { dt: 'f32' }, ({ pos, vel }, { dt }) => {
  pos.x = pos.x.add(vel.x.mul(dt));
  pos.y = pos.y.add(vel.y.mul(dt));
  pos.z = pos.z.add(vel.z.mul(dt));
});

const fall = kernel('fall', fallers, { dt: 'f32' }, ({ pos, vel }, { dt }) => {
  const { x, y, z } = pos;
  const squared = x.mul(x).add(y.mul(y)).add(z.mul(z)).add(PHYSICS.softening);
  const kick = dt.mul(PHYSICS.pull).div(squared.mul(squared.sqrt()));
  vel.x = vel.x.sub(x.mul(kick));
  vel.y = vel.y.sub(y.mul(kick));
  vel.z = vel.z.sub(z.mul(kick));
  pos.x = x.add(vel.x.mul(dt));
  pos.y = y.add(vel.y.mul(dt));
  pos.z = z.add(vel.z.mul(dt));
});

function doubler(name: string) {
  return kernel(`double ${name}`, query({ cell: mut(cells[name]!) }), {}, ({ cell }) => {
    cell.value = cell.value.mul(2);
  });
}

function swapper([one, other]: string) {
  const pair = query({ one: mut(cells[one!]!), other: mut(cells[other!]!) });
  return kernel(`swap ${one} and ${other}`, pair, {}, ({ one, other }) => {
    [one.value, other.value] = [other.value, one.value];
  });
}

async function passes(scene: Scene, kernels: readonly ReturnType<typeof doubler>[]): Promise<Workload> {
  const { world, read } = sceneWorld(scene);
  const compute = new Compute(world, { threads: 1 });
  await compute.ready;
  return {
    step() {
      for (const pass of kernels) compute.run(pass, {});
    },
    read,
    close: () => compute.close(),
  };
}

/** packed_5 as five kernels. */
export function packed(size: number): Promise<Workload> {
  return passes(packedScene(size), [...'ABCDE'].map(doubler));
}

/** simple_iter as three kernels. */
export function simple(size: number): Promise<Workload> {
  return passes(simpleScene(size), ['AB', 'CD', 'CE'].map(swapper));
}

/** frag_iter as two kernels. */
export function fragmented(size: number): Promise<Workload> {
  return passes(fragmentedScene(size), ['Data', 'Z'].map(doubler));
}

/** move or gravity as one kernel. */
export function bodies(job: 'move' | 'gravity', threads: number): Setup<Workload> {
  return async (size) => {
    const { dt } = PHYSICS;
    const world = new World();
    const compute = new Compute(world, { threads });
    const { read } = bodyWorld(size, world);
    await compute.ready;
    return {
      step: job === 'move' ? () => void compute.run(drift, { dt }) : () => void compute.run(fall, { dt }),
      read,
      close: () => compute.close(),
    };
  };
}

async function runCrowd(): Promise<void> {
  const world = new World();
  const compute = new Compute(world, { threads: 1 });
  const systems = CROWD.map(({ name, field }, index) => {
    const type = index % 2 === 0 ? 'f32' : 'f64';
    const Own = component(name, { value: type as 'f32' });
    world.spawnMany(CROWD_SIZE, Own);
    const grow = kernel(name, query({ own: mut(Own) }), { [field]: type as 'f32' }, ({ own }, uniforms) => {
      own.value = own.value.add(uniforms[field]!);
    });
    return () => compute.run(grow, { [field]: 0.5 });
  });
  for (let frame = 0; frame < CROWD_FRAMES; frame++) for (const system of systems) system();
  await compute.close();
}

await runCrowd();
