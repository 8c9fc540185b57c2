import { Compute, nearby, output, rowKernel } from '@orrery/compute';
import { bundle, component, mut, query, World } from '@orrery/ecs';
import { type Atoms, AXES, MELT, type Melt, temperatureOf } from '../jobs/melt.js';

/** The melt's components and its two kernels, which make one step of velocity Verlet. */
function defineMelt(float: 'f32' | 'f64') {
  const vector = { x: float, y: float, z: float };
  const Position = component('Position', vector);
  const Velocity = component('Velocity', vector);
  const Force = component('Force', vector);
  const moving = query({ pos: mut(Position), vel: mut(Velocity), force: Force });
  const pushed = query({ vel: mut(Velocity), force: mut(Force) }, { with: [Position] });

  const advance = rowKernel('advance', moving, { dt: float }, ({ pos, vel, force }, { dt }) => {
    vel.x += force.x * (dt / 2);
    vel.y += force.y * (dt / 2);
    vel.z += force.z * (dt / 2);
    pos.x += vel.x * dt;
    pos.y += vel.y * dt;
    pos.z += vel.z * dt;
  });

  const parameters = { dt: float, atoms: nearby(query({}), Position), energy: output.sum };
  const interact = rowKernel('interact', pushed, parameters, ({ vel, force }, { dt, atoms, energy }) => {
    force.x = force.y = force.z = 0;
    for (const { dx, dy, dz, distanceSquared } of atoms) {
      const s = 1 / distanceSquared;
      const s3 = s * s * s;
      const pull = 24 * s * s3 * (1 - 2 * s3);
      force.x += dx * pull;
      force.y += dy * pull;
      force.z += dz * pull;
      energy.add(2 * s3 * (s3 - 1));
    }
    vel.x += force.x * (dt / 2);
    vel.y += force.y * (dt / 2);
    vel.z += force.z * (dt / 2);
  });

  return { Atom: bundle(Position, Velocity, Force), moving, advance, interact };
}

/** Orrery's melt. */
export interface KernelMelt extends Melt {
  /** Takes one more step, and returns the pair energy of all atoms. */
  step(): number;
}

/** The melt as row kernels. */
export async function melt(start: Atoms, float: 'f32' | 'f64', threads: number): Promise<KernelMelt> {
  const { count, side } = start;
  const { Atom, moving, advance, interact } = defineMelt(float);
  const world = new World();
  const compute = new Compute(world, { threads });
  world.spawnMany(count, Atom);
  await compute.ready;

  const given = { dt: MELT.dt, atoms: { radius: MELT.cutoff, period: [side, side, side] } } as const;
  const timeStep = { dt: MELT.dt };
  const step = (): number => {
    compute.run(advance, timeStep);
    return compute.run(interact, given).energy;
  };
  return {
    step,
    run(steps) {
      const table = () => world.query(moving).columns()[0]!;
      for (const axis of AXES) {
        table().pos[axis].set(start.pos[axis]);
        table().vel[axis].set(start.vel[axis]);
      }
      let { energy } = compute.run(interact, { ...given, dt: 0 });
      const began = performance.now();
      for (let taken = 0; taken < steps; taken++) energy = step();
      const ms = performance.now() - began;
      return { ms, temperature: temperatureOf(table().vel, count), pairEnergy: energy / count };
    },
    close: () => compute.close(),
  };
}
