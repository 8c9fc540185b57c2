import { setTimeout as sleep } from 'node:timers/promises';
import type { Entrant, Workload } from '../../harness/case.js';
import { check } from '../../harness/check.js';
import { F32_TOLERANCE, moveModel } from '../ecs/bodies.js';

/** Reads one figure from Node's account of the process's memory. */
export type Gauge = (usage: NodeJS.MemoryUsage) => number;

/** Live objects and buffers, spare capacity included. */
export const retained: Gauge = ({ heapUsed, arrayBuffers }) => heapUsed + arrayBuffers;

/** All pages in use. Only this sees shared WebAssembly memory. */
export const resident: Gauge = ({ rss }) => rss;

async function settled(gauge: Gauge): Promise<number> {
  // Dead buffers are freed on another thread, some time after the collection that found them.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc?.();
    await sleep(20);
  }
  return gauge(process.memoryUsage());
}

/** Turns an entrant of move into one that reports the bytes that each of its entities takes. */
export function weighed(entrant: Entrant, gauge: Gauge): Entrant {
  return {
    ...entrant,
    async load() {
      const setup = await entrant.load();
      return async (size, address) => {
        const before = await settled(gauge);
        const world = (await setup(size, address)) as Workload;
        const bytes = (await settled(gauge)) - before;
        await check(world, moveModel(size), F32_TOLERANCE);
        await world.close?.();
        return { measure: () => bytes / size };
      };
    },
  };
}
