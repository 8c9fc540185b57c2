import { rowKernel } from '@orrery/compute';
import { mut, query } from '@orrery/ecs';
import { PHYSICS } from '../bodies.js';
import type { Kernels } from './kernel-jobs.js';
import { cells, fallers, movers } from './worlds.js';

/** The jobs, written with `rowKernel`. */
export const rowKernels: Kernels = {
  move: rowKernel('move', movers, { dt: 'f32' }, ({ pos, vel }, { dt }) => {
    pos.x += vel.x * dt;
    pos.y += vel.y * dt;
    pos.z += vel.z * dt;
  }),

  gravity: rowKernel(
    'gravity',
    fallers,
    { dt: 'f32' },
    ({ pos, vel }, { dt }) => {
      const { x, y, z } = pos;
      const squared = x * x + y * y + z * z + PHYSICS.softening;
      const kick = (dt * PHYSICS.pull) / (squared * Math.sqrt(squared));
      vel.x -= x * kick;
      vel.y -= y * kick;
      vel.z -= z * kick;
      pos.x += vel.x * dt;
      pos.y += vel.y * dt;
      pos.z += vel.z * dt;
    },
    { uses: () => [PHYSICS] },
  ),

  double: (name) =>
    rowKernel(`double ${name}`, query({ cell: mut(cells[name]!) }), {}, ({ cell }) => {
      cell.value *= 2;
    }),

  swap(first, second) {
    const pair = query({ one: mut(cells[first]!), other: mut(cells[second]!) });
    return rowKernel(`swap ${first} and ${second}`, pair, {}, ({ one, other }) => {
      [one.value, other.value] = [other.value, one.value];
    });
  },
};
