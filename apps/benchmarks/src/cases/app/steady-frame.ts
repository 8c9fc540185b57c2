import { App, reader, Stage, type System, system, Time, writer } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import type { Setup } from '../../harness/case.js';
import { check } from '../../harness/check.js';
import { F32_TOLERANCE, moveModel, PHYSICS } from '../ecs/bodies.js';
import '../ecs/orrery/kernel-crowd.js';
import { rowKernels } from '../ecs/orrery/row-kernels.js';
import { bodyWorld, movers } from '../ecs/orrery/worlds.js';
import { type Garbage, garbageOf } from './garbage.js';

const BODIES = 200;

/** The ways to write move as a system. */
const MOVERS = {
  rowKernel: system(
    'move',
    { move: rowKernels.move, time: Time },
    ({ move, time }) => void move({ dt: time.delta }),
  ),
  chunks: system('move', { movers, time: Time }, ({ movers, time }) => {
    for (const { pos, vel, length } of movers.chunks()) {
      for (let i = 0; i < length; i++) {
        pos.x[i]! += vel.x[i]! * time.delta;
        pos.y[i]! += vel.y[i]! * time.delta;
        pos.z[i]! += vel.z[i]! * time.delta;
      }
    }
  }),
  rows: system('move', { movers, time: Time }, ({ movers, time }) => {
    for (const { pos, vel } of movers) {
      pos.x += vel.x * time.delta;
      pos.y += vel.y * time.delta;
      pos.z += vel.z * time.delta;
    }
  }),
} satisfies Record<string, System>;

/** Runs `size` frames that move bodies and pass an event from one system to another, and takes a figure. */
export function steadyFrames(
  form: keyof typeof MOVERS,
  figure: (garbage: Garbage, frames: number) => number,
): Setup {
  return async (size) => {
    const Tick = event<number>('Tick');
    let heard = 0;
    const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 })).addSystems(
      Stage.Update,
      MOVERS[form],
      system('send', { ticks: writer(Tick) }, ({ ticks }) => ticks.send(1)),
      system('hear', { ticks: reader(Tick) }, ({ ticks }) => {
        for (const tick of ticks) heard += tick;
      }),
    );
    const { read } = bodyWorld(BODIES, app.resource(World));
    const step = (): void => app.update(PHYSICS.dt);
    await app.start();
    await check({ step, read }, moveModel(BODIES), F32_TOLERANCE);
    // Unoptimised code boxes numbers, so the frame is steady only after a first run.
    garbageOf(step, size);
    return {
      measure() {
        heard = 0;
        const garbage = garbageOf(step, size);
        if (heard !== size) throw new Error(`${size} frames passed on ${heard} events.`);
        return figure(garbage, size);
      },
      close: () => app.stop(),
    };
  };
}
