import type { SystemParam } from '@orrery/app';
import type { Engine } from '../running/jobs/engine.js';
import type { Job } from '../running/jobs/job.js';

/** The arguments of a run: the uniforms, which may be left out if there are none. */
export type RunArguments<Uniforms> =
  Record<never, never> extends Uniforms ? [uniforms?: Uniforms] : [uniforms: Uniforms];

/**
 * A kernel, a worker system or a parallel stage. Give it to `compute.run`, or name it as a system's parameter
 * to get a function that runs it. It holds no data, so any number of worlds can share it.
 */
export interface ComputeTask<Uniforms = never, Result = unknown>
  extends SystemParam<(...args: RunArguments<Uniforms>) => Result> {
  readonly name: string;
  /** Never present: it lets TypeScript infer the two types. */
  readonly signature?: (uniforms: Uniforms) => Result;
}

/** A task on one engine. */
export interface Run {
  readonly task: Startable;
  readonly jobs: readonly Job[];
  run(values: unknown): unknown;
}

/** What `Compute` needs from a task. */
export interface Startable {
  /** Spreads tasks over a small cache, which is quicker to search than a Map. */
  readonly hash: number;
  start(engine: Engine): Run;
}

/** The number of different hashes. */
export const HASHES = 128;

let made = 0;

/** The hash of a new task. */
export function nextHash(): number {
  made = (made + 1) % HASHES;
  return made;
}
