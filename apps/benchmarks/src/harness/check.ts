import type { Workload } from './case.js';

// The state is compared after each step, and early: a second swap undoes the first,
// and 32 doublings turn every i32 into 0.
const CHECKED_STEPS = 2;

/** Throws unless a fresh workload passes through the same states as the model. */
export async function check(workload: Workload, model: Workload, tolerance = 0): Promise<void> {
  for (let step = 1; step <= CHECKED_STEPS; step++) {
    await workload.step();
    await model.step();
    compare(workload.read(), model.read(), tolerance, `step ${step}`);
    if (!model.undo) continue;
    await workload.undo?.();
    await model.undo();
    compare(workload.read(), model.read(), tolerance, `the second half of step ${step}`);
  }
}

/** A model whose state follows from the number of steps. Before the first, it has none. */
export function countingModel(state: (steps: number) => number[]): Workload {
  let steps = 0;
  return { step: () => void steps++, read: () => (steps > 0 ? state(steps) : []) };
}

function compare(
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance: number,
  when: string,
): void {
  if (actual.length !== expected.length) {
    throw new Error(`After ${when} there are ${actual.length} values, but the model has ${expected.length}.`);
  }
  for (let i = 0; i < expected.length; i++) {
    if (Math.abs(actual[i]! - expected[i]!) <= tolerance * Math.max(1, Math.abs(expected[i]!))) continue;
    throw new Error(`After ${when}, value ${i} is ${actual[i]}, but the model has ${expected[i]}.`);
  }
}
