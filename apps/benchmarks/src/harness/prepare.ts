import type { Case, Entrant, Probe, Workload } from './case.js';
import { check } from './check.js';

/** How hard a run works. */
export interface Effort {
  /** Multiplies every case's size. */
  readonly scale: number;
  readonly warmUpMs: number;
  readonly sampleMs: number;
}

/** The size at which an entrant runs. */
function sizeOf(definition: Case, entrant: Entrant, scale: number): number {
  return Math.ceil(definition.size * scale) * (entrant.times ?? 1);
}

/** Loads an entrant, checks it and warms it up. Each `measure` of the result is one sample. */
export async function prepare(
  definition: Case,
  entrant: Entrant,
  effort: Effort,
  address: string,
): Promise<Probe> {
  const size = sizeOf(definition, entrant, effort.scale);
  const work = await (await entrant.load())(size, address);
  if ('measure' in work) return work;
  try {
    const model = entrant.model ?? definition.model;
    if (!model) throw new Error('A timed case needs a model.');
    await check(work, model(size), definition.tolerance);
    return await timed(work, definition.per === 'step' ? 1 : size, effort);
  } catch (error) {
    await work.close?.();
    throw error;
  }
}

async function timed(work: Workload, items: number, { warmUpMs, sampleMs }: Effort): Promise<Probe> {
  // The garbage of the set-up and of the check is no part of the job.
  globalThis.gc?.();
  let steps = 1;
  let stepMs = 0;
  // Counted in processor time, so that a busy machine does not cut the compiler short.
  const start = process.cpuUsage();
  for (let batches = 0; batches < 3 || process.cpuUsage(start).user < warmUpMs * 1000; batches++) {
    const elapsed = await repeat(work, steps);
    stepMs = elapsed / steps;
    if (elapsed < sampleMs / 4) steps *= 2;
  }
  steps = Math.max(1, Math.round(sampleMs / Math.max(stepMs, 1e-6)));
  return {
    async measure() {
      // Other processes ran since the last sample, so the caches are filled again first.
      await repeat(work, Math.round(steps / 5));
      return ((await repeat(work, steps)) * 1e6) / steps / items;
    },
    close: () => work.close?.(),
  };
}

async function repeat(work: Workload, steps: number): Promise<number> {
  const start = performance.now();
  for (let i = 0; i < steps; i++) {
    const stepping = work.step();
    if (stepping) await stepping;
    const undoing = work.undo?.();
    if (undoing) await undoing;
  }
  return performance.now() - start;
}
