import { mut, query } from '@orrery/ecs';
import type { Workload } from '../../../harness/case.js';
import { PHYSICS } from '../bodies.js';
import { fragmentedScene, packedScene, type Scene, simpleScene } from '../scenes.js';
import { bodyWorld, cells, fallers, movers, sceneWorld } from './worlds.js';

function doubling(scene: Scene, names: readonly string[]): Workload {
  const { world, read } = sceneWorld(scene);
  const passes = names.map((name) => world.query(query({ cell: mut(cells[name]!) })));
  return {
    step() {
      for (const pass of passes) {
        for (const { cell, length } of pass.chunks()) {
          const { value } = cell;
          for (let i = 0; i < length; i++) value[i]! <<= 1;
        }
      }
    },
    read,
  };
}

/** packed_5 as chunk loops. */
export function packed(size: number): Workload {
  return doubling(packedScene(size), [...'ABCDE']);
}

/** frag_iter as chunk loops. */
export function fragmented(size: number): Workload {
  return doubling(fragmentedScene(size), ['Data', 'Z']);
}

/** simple_iter as chunk loops. */
export function simple(size: number): Workload {
  const { world, read } = sceneWorld(simpleScene(size));
  const passes = ['AB', 'CD', 'CE'].map(([one, other]) =>
    world.query(query({ one: mut(cells[one!]!), other: mut(cells[other!]!) })),
  );
  return {
    step() {
      for (const pass of passes) {
        for (const { one, other, length } of pass.chunks()) {
          const left = one.value;
          const right = other.value;
          for (let i = 0; i < length; i++) {
            const held = left[i]!;
            left[i] = right[i]!;
            right[i] = held;
          }
        }
      }
    },
    read,
  };
}

/** move as a plain chunk loop. */
export function move(size: number): Workload {
  const { dt } = PHYSICS;
  const { world, read } = bodyWorld(size);
  const live = world.query(movers);
  return {
    step() {
      for (const { pos, vel, length } of live.chunks()) {
        for (let i = 0; i < length; i++) {
          pos.x[i]! += vel.x[i]! * dt;
          pos.y[i]! += vel.y[i]! * dt;
          pos.z[i]! += vel.z[i]! * dt;
        }
      }
    },
    read,
  };
}

/** move as a row loop. */
export function moveRows(size: number): Workload {
  const { dt } = PHYSICS;
  const { world, read } = bodyWorld(size);
  const live = world.query(movers);
  return {
    step() {
      for (const { pos, vel } of live) {
        pos.x += vel.x * dt;
        pos.y += vel.y * dt;
        pos.z += vel.z * dt;
      }
    },
    read,
  };
}

/** gravity as a plain chunk loop. */
export function gravity(size: number): Workload {
  const { dt, pull, softening } = PHYSICS;
  const { world, read } = bodyWorld(size);
  const live = world.query(fallers);
  return {
    step() {
      for (const { pos, vel, length } of live.chunks()) {
        for (let i = 0; i < length; i++) {
          const x = pos.x[i]!;
          const y = pos.y[i]!;
          const z = pos.z[i]!;
          const squared = x * x + y * y + z * z + softening;
          const kick = (pull * dt) / (squared * Math.sqrt(squared));
          const vx = vel.x[i]! - x * kick;
          const vy = vel.y[i]! - y * kick;
          const vz = vel.z[i]! - z * kick;
          vel.x[i] = vx;
          vel.y[i] = vy;
          vel.z[i] = vz;
          pos.x[i] = x + vx * dt;
          pos.y[i] = y + vy * dt;
          pos.z[i] = z + vz * dt;
        }
      }
    },
    read,
  };
}
