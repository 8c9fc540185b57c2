import type { Workload } from '../../../harness/case.js';
import { FLIGHT_DT, flockSide, RULES, startBoids } from '../jobs/boids.js';
import { joined } from '../jobs/bounce.js';

// Boids fly less than a cell out of their square, and the cells around theirs must exist too.
const MARGIN = 2;

/**
 * boids on constant typed arrays, with a counting-sorted grid whose bounds are known. With `eachPairOnce`,
 * a boid looks only at those after it, and gives each the opposite of what it takes.
 */
export function boids(size: number, eachPairOnce: boolean): Workload {
  const { sight, cohesion, alignment, separation, softening } = RULES;
  const { x, y, vx, vy } = startBoids(size);
  const [steerX, steerY, seen] = [new Float32Array(size), new Float32Array(size), new Int32Array(size)];
  const width = Math.ceil(flockSide(size) / sight) + 2 * MARGIN;
  const starts = new Int32Array(width * width + 1);
  const cellOf = new Int32Array(size);
  const order = new Int32Array(size);
  /** x, y, vx and vy of each boid, in the order of the cells. */
  const sorted = new Float64Array(size * 4);
  /** What earlier boids gave to each: x, y and a count. */
  const given = new Float64Array(size * 3);
  const near = new Int32Array(size);

  function fly(dt: number): void {
    for (let i = 0; i < size; i++) {
      x[i]! += vx[i]! * dt;
      y[i]! += vy[i]! * dt;
    }
  }

  function sort(): void {
    starts.fill(0);
    for (let i = 0; i < size; i++) {
      const cell = ((y[i]! / sight + MARGIN) | 0) * width + ((x[i]! / sight + MARGIN) | 0);
      cellOf[i] = cell;
      starts[cell]!++;
    }
    for (let cell = 1; cell < starts.length; cell++) starts[cell]! += starts[cell - 1]!;
    for (let i = 0; i < size; i++) {
      const at = --starts[cellOf[i]!]!;
      order[at] = i;
      sorted[at * 4] = x[i]!;
      sorted[at * 4 + 1] = y[i]!;
      sorted[at * 4 + 2] = vx[i]!;
      sorted[at * 4 + 3] = vy[i]!;
    }
  }

  /** Lists a boid's neighbours in `near`. A branch here would be mispredicted, so the test is added instead. */
  function findNear(own: number, cell: number): number {
    const ownX = sorted[own * 4]!;
    const ownY = sorted[own * 4 + 1]!;
    let count = 0;
    for (let middle = eachPairOnce ? cell : cell - width; middle <= cell + width; middle += width) {
      const end = starts[middle + 2]!;
      for (
        let other = eachPairOnce && middle === cell ? own + 1 : starts[middle - 1]!;
        other < end;
        other++
      ) {
        const dx = sorted[other * 4]! - ownX;
        const dy = sorted[other * 4 + 1]! - ownY;
        near[count] = other;
        count += +(dx * dx + dy * dy < sight * sight) & +(other !== own);
      }
    }
    return count;
  }

  function steer(own: number, cell: number): void {
    const found = findNear(own, cell);
    const ownX = sorted[own * 4]!;
    const ownY = sorted[own * 4 + 1]!;
    const ownVx = sorted[own * 4 + 2]!;
    const ownVy = sorted[own * 4 + 3]!;
    let sumX = eachPairOnce ? given[own * 3]! : 0;
    let sumY = eachPairOnce ? given[own * 3 + 1]! : 0;
    for (let k = 0; k < found; k++) {
      const other = near[k]!;
      const dx = sorted[other * 4]! - ownX;
      const dy = sorted[other * 4 + 1]! - ownY;
      const pull = cohesion - separation / (dx * dx + dy * dy + softening);
      const turnX = dx * pull + (sorted[other * 4 + 2]! - ownVx) * alignment;
      const turnY = dy * pull + (sorted[other * 4 + 3]! - ownVy) * alignment;
      sumX += turnX;
      sumY += turnY;
      if (!eachPairOnce) continue;
      given[other * 3]! -= turnX;
      given[other * 3 + 1]! -= turnY;
      given[other * 3 + 2]!++;
    }
    const count = eachPairOnce ? found + given[own * 3 + 2]! : found;
    const boid = order[own]!;
    steerX[boid] = count > 0 ? sumX / count : 0;
    steerY[boid] = count > 0 ? sumY / count : 0;
    seen[boid] = count;
  }

  let dt = FLIGHT_DT;
  return {
    step() {
      fly(dt);
      dt = -dt;
      sort();
      if (eachPairOnce) given.fill(0);
      for (let cell = 0; cell < width * width; cell++) {
        for (let own = starts[cell]!; own < starts[cell + 1]!; own++) steer(own, cell);
      }
    },
    read: () => joined(steerX, steerY, seen),
  };
}
