import type { Engine } from '../running/jobs/engine.js';
import { ProgramJob } from '../running/jobs/program-job.js';
import type { KernelDefinition } from './definition.js';
import type { OutputPlace } from './outputs.js';

const NO_ROWS: readonly number[] = /* @__PURE__ */ Object.freeze([]);

/** A kernel that was traced on symbolic values. */
export class KernelJob extends ProgramJob {
  readonly #places: readonly OutputPlace[];

  constructor(engine: Engine, definition: KernelDefinition) {
    super(engine, definition);
    this.#places = definition.outputs;
  }

  /** The results in the shape that the kernel's body returned them. */
  results(): unknown {
    const places = this.#places;
    if (places.length === 0) return undefined;
    if (places[0]!.name === undefined) return this.#result(places[0]!);
    const results: Record<string, unknown> = {};
    for (const place of places) results[place.name!] = this.#result(place);
    return results;
  }

  #result({ accumulator, mask }: OutputPlace): number | readonly number[] {
    const result = this.reports.result(this.program, accumulator, mask);
    return typeof result === 'number' || result.length > 0 ? result : NO_ROWS;
  }
}
