import { expect } from 'vitest';

export const seeded = { seed: 3, numRuns: 300 };

export const badArgument = expect.objectContaining({ code: 'ORRERY_EVENTS_BAD_ARGUMENT' });

/** Waits for everything that is already queued. */
export const settle = () => new Promise((resolve) => setTimeout(resolve));

/** Whether the garbage collector can free the target. An optimising compiler may hold it for a moment. */
export async function isCollected(weak) {
  for (let round = 0; round < 20 && weak.deref(); round++) {
    await settle();
    gc();
  }
  return weak.deref() === undefined;
}
