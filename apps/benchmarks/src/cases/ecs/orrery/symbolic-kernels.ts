import { kernel } from '@orrery/compute';
import { mut, query } from '@orrery/ecs';
import { PHYSICS } from '../bodies.js';
import type { Kernels } from './kernel-jobs.js';
import { cells, fallers, movers } from './worlds.js';

/** The jobs, written with `kernel`. */
export const symbolicKernels: Kernels = {
  move: kernel('move', movers, { dt: 'f32' }, ({ pos, vel }, { dt }) => {
    pos.x = pos.x.add(vel.x.mul(dt));
    pos.y = pos.y.add(vel.y.mul(dt));
    pos.z = pos.z.add(vel.z.mul(dt));
  }),

  gravity: kernel('gravity', fallers, { dt: 'f32' }, ({ pos, vel }, { dt }) => {
    const { x, y, z } = pos;
    const squared = x.mul(x).add(y.mul(y)).add(z.mul(z)).add(PHYSICS.softening);
    const kick = dt.mul(PHYSICS.pull).div(squared.mul(squared.sqrt()));
    vel.x = vel.x.sub(x.mul(kick));
    vel.y = vel.y.sub(y.mul(kick));
    vel.z = vel.z.sub(z.mul(kick));
    pos.x = x.add(vel.x.mul(dt));
    pos.y = y.add(vel.y.mul(dt));
    pos.z = z.add(vel.z.mul(dt));
  }),

  double: (name) =>
    kernel(`double ${name}`, query({ cell: mut(cells[name]!) }), {}, ({ cell }) => {
      cell.value = cell.value.mul(2);
    }),

  swap(first, second) {
    const pair = query({ one: mut(cells[first]!), other: mut(cells[second]!) });
    return kernel(`swap ${first} and ${second}`, pair, {}, ({ one, other }) => {
      [one.value, other.value] = [other.value, one.value];
    });
  },
};
