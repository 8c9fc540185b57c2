import type { Probe, Setup, Workload } from '../../../harness/case.js';
import { check } from '../../../harness/check.js';
import { garbageOf } from '../../app/garbage.js';
import { boidsModel, STEERING_TOLERANCE } from '../jobs/boids.js';
import { bounceModel } from '../jobs/bounce.js';
import { checkMelt, startAtoms } from '../jobs/melt.js';
import * as workloads from './workloads.js';

const ENTITIES = 256;

function bytesOfEach(work: Pick<Workload, 'close'> & { step(): unknown }, steps: number): Probe {
  // Unoptimised code boxes numbers, so a step is steady only after a first run.
  garbageOf(work.step, steps);
  return { measure: () => garbageOf(work.step, steps).bytes / steps, close: () => work.close?.() };
}

/** What a step of bounce allocates. */
export const bounce: Setup = async (steps) => {
  const work = await workloads.bounce(ENTITIES);
  await check(work, bounceModel(ENTITIES));
  return bytesOfEach(work, steps);
};

/** What a step of boids allocates. */
export const boids: Setup = async (steps) => {
  const work = await workloads.boids(ENTITIES, 1);
  await check(work, boidsModel(ENTITIES), STEERING_TOLERANCE);
  return bytesOfEach(work, steps);
};

/** What a step of the melt allocates. It returns a sum. */
export const melt: Setup = async (steps) => {
  const atoms = startAtoms(ENTITIES);
  const work = await workloads.melt(atoms, 'f32', 1);
  checkMelt(work, atoms);
  return bytesOfEach(work, steps);
};
