import type { ScalarArray, ScalarType } from '@orrery/containers';
import { onRejection } from '@orrery/diagnostics/checks';
import { asyncSystem } from '../errors/workers.js';
import type { UniformLayout } from '../running/uniforms/layout.js';

/** A term of a worker system's query, with the fields that lie in shared memory. */
export interface SharedTerm {
  readonly name: string;
  readonly fields: readonly { readonly name: string; readonly type: ScalarType }[];
}

/**
 * A worker system as data. The columns of its blocks are the entities, and then for each term a marker,
 * which is absent where the term is, followed by its fields.
 */
export interface SystemRecipe {
  readonly name: string;
  readonly module: string;
  readonly exportName: string;
  readonly terms: readonly SharedTerm[];
  readonly uniforms: UniformLayout;
}

/** The function of a worker system. */
export type SystemFunction = (chunk: object, uniforms: object) => unknown;

/** The type of each column of a block. */
export function columnTypes({ terms }: SystemRecipe): ScalarType[] {
  return ['f64', ...terms.flatMap(({ fields }): ScalarType[] => ['f64', ...fields.map(({ type }) => type)])];
}

/** Puts the columns of a block together as the chunk that the function gets. */
export function assembleChunk(
  { terms }: SystemRecipe,
  columns: readonly (ScalarArray | undefined)[],
): object {
  const chunk: Record<string, unknown> = { length: columns[0]!.length, entities: columns[0] };
  let next = 1;
  for (const { name, fields } of terms) {
    const present = columns[next++];
    const named: Record<string, unknown> = {};
    for (const field of fields) named[field.name] = columns[next++];
    chunk[name] = present && named;
  }
  return chunk;
}

/** Calls the function for one chunk. */
export function callSystem(name: string, run: SystemFunction, chunk: object, uniforms: object): void {
  // The run fails here, so the rest of the function must not also end the thread as an unhandled rejection.
  if (onRejection(run(chunk, uniforms), () => {})) throw asyncSystem(name);
}
