import { expect, it, onTestFinished } from 'vitest';
import { startAtoms, timedMelt } from '../jobs/melt.js';
import { publishedStart } from '../peers/lammps.js';
import { lmp } from '../peers/lmp.js';
import { melt } from './melt.js';

async function run(atoms, float, steps) {
  const liquid = await melt(atoms, float, 2);
  onTestFinished(() => liquid.close());
  return liquid.run(steps);
}

it.each([
  ['f64', 7],
  ['f32', 4],
])('starts from the pair energy of the lattice, in %s to %i decimals', async (float, decimals) => {
  const { pairEnergy, temperature } = await run(startAtoms(32_000), float, 0);
  expect(pairEnergy).toBeCloseTo(-6.7733681, decimals);
  expect(temperature).toBeCloseTo(1.44, decimals);
});

it.skipIf(!lmp)("reaches LAMMPS's published energies at step 100, from its velocities", async () => {
  const { pairEnergy, temperature } = await run(publishedStart(), 'f64', 100);
  expect(pairEnergy).toBeCloseTo(-5.7585055, 3);
  expect(temperature).toBeCloseTo(0.7574531, 3);
});

it('is refused by the check of its case if it skips a step', async () => {
  const hasty = timedMelt(async (atoms) => {
    const liquid = await melt(atoms, 'f32', 1);
    return { ...liquid, run: (steps) => liquid.run(steps - 1) };
  });
  await expect(hasty(256, '')).rejects.toThrow('but the model has');
});
