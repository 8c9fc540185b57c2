import { setTimeout as sleep } from 'node:timers/promises';
import type { Entrant, Workload } from '../../harness/case.js';
import { check } from '../../harness/check.js';

/** Reads one figure from Node's account of the process's memory. */
export type Gauge = (usage: NodeJS.MemoryUsage) => number;

/** Live objects and buffers, spare capacity included. */
export const retained: Gauge = ({ heapUsed, arrayBuffers }) => heapUsed + arrayBuffers;

/** All pages in use. Only this sees shared WebAssembly memory. */
export const resident: Gauge = ({ rss }) => rss;

/** The gauge's reading once all garbage has gone. */
export async function settled(gauge: Gauge): Promise<number> {
  // Dead buffers are freed on another thread, some time after the collection that found them.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc?.();
    await sleep(20);
  }
  return gauge(process.memoryUsage());
}

/** The job whose entities are weighed. */
export interface Weighing {
  readonly model: (size: number) => Workload;
  readonly tolerance: number;
  /** Counts what a step takes too. A small world takes one first, which leaves the compiled code out. */
  readonly stepsFirst?: boolean;
}

const SMALL_WORLD = 1000;

/** Turns an entrant into one that reports the bytes that each of its entities takes. */
export function weighed(entrant: Entrant, gauge: Gauge, { model, tolerance, stepsFirst }: Weighing): Entrant {
  return {
    ...entrant,
    async load() {
      const setup = await entrant.load();
      return async (size, address) => {
        const small = stepsFirst ? ((await setup(SMALL_WORLD, address)) as Workload) : undefined;
        await small?.step();
        const before = await settled(gauge);
        const world = (await setup(size, address)) as Workload;
        if (stepsFirst) await world.step();
        const bytes = (await settled(gauge)) - before;
        const expected = model(size);
        if (stepsFirst) await expected.step();
        await check(world, expected, tolerance);
        await small?.close?.();
        await world.close?.();
        return { measure: () => bytes / size };
      };
    },
  };
}
