import { type Atoms, AXES, columns, LISTS, MELT, type Melt, temperatureOf } from '../jobs/melt.js';
import { periodicGrid } from './periodic-grid.js';

// A neighbour is one integer: its place in the sorted order, and in the low bits which image of it is near.
const IMAGE_BITS = 5;
const IMAGE_MASK = 31;

// Nearly twice as many as an atom has within the cutoff and the skin.
const MAX_NEIGHBOURS = 150;

/**
 * The melt on constant typed arrays, in f64. By default each atom finds its own neighbours in a
 * counting-sorted grid at every step. With `pairLists` it works as LAMMPS does: each pair is listed once,
 * with a skin, and the lists serve for several steps.
 */
export function melt({ count, side, ...start }: Atoms, pairLists: boolean): Melt {
  const { cutoff, dt } = MELT;
  const reach = pairLists ? cutoff + LISTS.skin : cutoff;
  const pos = columns(() => new Float64Array(count));
  const vel = columns(() => new Float64Array(count));
  const [{ x, y, z }, { x: vx, y: vy, z: vz }] = [pos, vel];
  const { cells, starts, order, sorted, ranges, shifts, sort, findRanges } = periodicGrid(pos, side, reach);
  /** x, y and z of the force on each atom, in the sorted order. */
  const force = new Float64Array(count * 3);
  const near = new Int32Array(MAX_NEIGHBOURS * (pairLists ? count : 1));
  const listStarts = new Int32Array(count + 1);

  /** Appends an atom's neighbours to `near`. A branch would be mispredicted, so the test is added instead. */
  function findNear(own: number, filled: number, from: number): number {
    let end = from;
    for (let range = 0; range < filled; range += 3) {
      const image = ranges[range + 2]!;
      const ownX = sorted[own * 3]! - shifts[image * 3]!;
      const ownY = sorted[own * 3 + 1]! - shifts[image * 3 + 1]!;
      const ownZ = sorted[own * 3 + 2]! - shifts[image * 3 + 2]!;
      const last = ranges[range + 1]!;
      for (
        let other = pairLists ? Math.max(own + 1, ranges[range]!) : ranges[range]!;
        other < last;
        other++
      ) {
        const dx = sorted[other * 3]! - ownX;
        const dy = sorted[other * 3 + 1]! - ownY;
        const dz = sorted[other * 3 + 2]! - ownZ;
        near[end] = (other << IMAGE_BITS) | image;
        end += +(dx * dx + dy * dy + dz * dz < reach * reach) & +(other !== own);
      }
    }
    return end;
  }

  /** Adds the forces between an atom and some of `near`, and returns their energy. */
  function interact(own: number, from: number, end: number): number {
    const ownX = sorted[own * 3]!;
    const ownY = sorted[own * 3 + 1]!;
    const ownZ = sorted[own * 3 + 2]!;
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    let energy = 0;
    for (let k = from; k < end; k++) {
      const other = (near[k]! >> IMAGE_BITS) * 3;
      const image = (near[k]! & IMAGE_MASK) * 3;
      const dx = sorted[other]! + shifts[image]! - ownX;
      const dy = sorted[other + 1]! + shifts[image + 1]! - ownY;
      const dz = sorted[other + 2]! + shifts[image + 2]! - ownZ;
      const squared = dx * dx + dy * dy + dz * dz;
      const s = (pairLists ? +(squared < cutoff * cutoff) : 1) / squared;
      const s3 = s * s * s;
      const pull = 24 * s * s3 * (1 - 2 * s3);
      sumX += dx * pull;
      sumY += dy * pull;
      sumZ += dz * pull;
      energy += s3 * (s3 - 1);
      if (!pairLists) continue;
      force[other]! -= dx * pull;
      force[other + 1]! -= dy * pull;
      force[other + 2]! -= dz * pull;
    }
    force[own * 3]! += sumX;
    force[own * 3 + 1]! += sumY;
    force[own * 3 + 2]! += sumZ;
    return energy * (pairLists ? 4 : 2);
  }

  function forcesFromGrid(): number {
    let energy = 0;
    sort();
    for (let cell = 0; cell < cells; cell++) {
      const filled = findRanges(cell);
      for (let own = starts[cell]!; own < starts[cell + 1]!; own++) {
        energy += interact(own, 0, findNear(own, filled, 0));
      }
    }
    return energy;
  }

  function buildLists(): void {
    sort();
    for (let cell = 0; cell < cells; cell++) {
      const filled = findRanges(cell);
      for (let own = starts[cell]!; own < starts[cell + 1]!; own++) {
        listStarts[own + 1] = findNear(own, filled, listStarts[own]!);
      }
    }
  }

  function forcesFromLists(): number {
    let energy = 0;
    for (let own = 0; own < count; own++) energy += interact(own, listStarts[own]!, listStarts[own + 1]!);
    return energy;
  }

  function forces(step: number): number {
    force.fill(0);
    if (!pairLists) return forcesFromGrid();
    if (step % LISTS.steps === 0) buildLists();
    return forcesFromLists();
  }

  function kick(): void {
    for (let at = 0; at < count; at++) {
      const atom = order[at]!;
      vx[atom]! += (force[at * 3]! * dt) / 2;
      vy[atom]! += (force[at * 3 + 1]! * dt) / 2;
      vz[atom]! += (force[at * 3 + 2]! * dt) / 2;
    }
  }

  function drift(): void {
    for (let at = 0; at < count; at++) {
      const atom = order[at]!;
      sorted[at * 3] = x[atom]! += vx[atom]! * dt;
      sorted[at * 3 + 1] = y[atom]! += vy[atom]! * dt;
      sorted[at * 3 + 2] = z[atom]! += vz[atom]! * dt;
    }
  }

  return {
    run(steps) {
      for (const axis of AXES) {
        pos[axis].set(start.pos[axis]);
        vel[axis].set(start.vel[axis]);
      }
      let energy = forces(0);
      const began = performance.now();
      for (let step = 1; step <= steps; step++) {
        kick();
        drift();
        energy = forces(step);
        kick();
      }
      const ms = performance.now() - began;
      return { ms, temperature: temperatureOf(vel, count), pairEnergy: energy / count };
    },
  };
}
