import { systemFailed } from '../errors/workers.js';
import type { Engine } from '../running/jobs/engine.js';
import { Job } from '../running/jobs/job.js';
import { cutBlocks, type Segment } from '../running/memory/block-table.js';
import type { Recipe } from '../running/pool/messages.js';
import { assembleChunk, callSystem, type SystemFunction, type SystemRecipe } from './chunks.js';

/**
 * The cost of a row is unknown, so even a few rows are cut up; and each chunk needs new views, so many rows
 * are not cut finely. The thread count plays no part, so the function meets the same chunks under any.
 */
function chunkRows(rows: number): number {
  return Math.ceil(rows / 64 / 16) * 16;
}

/** A worker system on one engine. */
export class SystemJob extends Job {
  readonly #system: SystemRecipe;
  readonly #run: SystemFunction;
  #chunks: readonly object[] = [];
  /** The uniforms as the function gets them. */
  #values: object | undefined;

  constructor(engine: Engine, system: SystemRecipe, run: SystemFunction) {
    super(engine, system.name, system.uniforms);
    this.#system = system;
    this.#run = run;
  }

  override setUniforms(values: unknown): void {
    super.setUniforms(values);
    this.#values = this.uniforms.read();
  }

  cost(): number {
    return Number.POSITIVE_INFINITY;
  }

  plan(segments: readonly Segment[]): void {
    const rows = chunkRows(segments.reduce((sum, { length }) => sum + length, 0));
    if (this.engine.backend === 'simd') this.table.list(segments, rows, 0, 0);
    this.#chunks = cutBlocks(segments, rows).map(({ columns }) => assembleChunk(this.#system, columns));
    this.blocks = this.#chunks.length;
  }

  recipe(): Recipe {
    return { memory: this.engine.heap.memory, system: this.#system };
  }

  runBlocks(from: number, to: number): void {
    this.engine.inside = this.name;
    try {
      for (let block = from; block < to; block++) {
        callSystem(this.name, this.#run, this.#chunks[block]!, this.#values!);
      }
    } catch (cause) {
      throw systemFailed(this.name, cause);
    } finally {
      this.engine.inside = undefined;
    }
  }

  results(): undefined {
    return undefined;
  }
}
