import {
  type ChunkVec,
  type ElementType,
  type PlainType,
  type StructType,
  typeInfo,
} from '@orrery/containers';
import { describeValue } from '@orrery/diagnostics/checks';
import { badDefinition } from '../errors/definition.js';
import type { ColumnType } from '../graph/node.js';
import type { Engine } from '../running/jobs/engine.js';
import type { UniformTypes, UniformValues } from '../running/uniforms/layout.js';
import { type KernelDefinition, traceKernel } from '../symbolic/definition.js';
import { KernelJob } from '../symbolic/kernel-job.js';
import type { SymbolicUniforms } from '../symbolic/list.js';
import type { Outputs, Results } from '../symbolic/outputs.js';
import type { FieldSymbol, Source, SymbolicFields } from '../symbolic/row.js';
import { checkName } from '../tasks/check.js';
import { nextHash, type Run, type Startable } from '../tasks/task.js';
import { checkVectors, type NamedVectors, segmentsOf } from './segments.js';

/** The element type of each vector of a kernel: a scalar, or a struct of scalars. */
export type VectorTypes = Readonly<Record<string, ColumnType | Exclude<PlainType, string>>>;

/** Vectors of these types. */
export type Vectors<V extends VectorTypes> = { readonly [K in keyof V]: ChunkVec<V[K]> };

/** A kernel over `ChunkVec`s, for `compute.runOver`. */
export interface VectorKernel<V extends VectorTypes = VectorTypes, Uniforms = never, Result = unknown> {
  readonly name: string;
  /** Never present: it lets TypeScript infer the three types. */
  readonly signature?: (types: V, uniforms: Uniforms) => Result;
}

/** What `Compute.runOver` gives the run of a vector kernel. */
interface VectorInput {
  readonly vectors: NamedVectors;
  readonly uniforms: unknown;
}

type VectorRow<V> = {
  -readonly [K in keyof V]: V[K] extends StructType<infer F> ? SymbolicFields<F> : FieldSymbol<V[K]>;
};

class VectorTask implements Startable {
  readonly hash: number = nextHash();
  readonly overVectors = true;
  readonly #types: VectorTypes;
  readonly #definition: KernelDefinition;

  constructor(
    readonly name: string,
    types: VectorTypes,
    definition: KernelDefinition,
  ) {
    this.#types = types;
    this.#definition = definition;
  }

  start(engine: Engine): Run {
    const job = new KernelJob(engine, this.#definition);
    const run = ({ vectors, uniforms }: VectorInput): unknown => {
      checkVectors(this.name, this.#types, vectors, engine.backend === 'simd' ? engine.heap : undefined);
      job.setUniforms(uniforms);
      const named = Object.keys(this.#types).map((name): [string, ChunkVec] => [name, vectors[name]!]);
      job.plan(segmentsOf(this.#definition, named));
      return job.run();
    };
    return { task: this, jobs: [job], run };
  }
}

const HELP =
  "Name each vector and its type, as in { speed: 'f32' }. A struct must hold only numbers and bool.";

function sourceOf(kernel: string, term: string, type: ElementType): Source {
  const info = typeInfo(type);
  if (!info.plain || info.zeroSized)
    throw badDefinition(kernel, `the vector "${term}" holds ${info.name}`, HELP);
  const fields = typeof type === 'string' ? type : (type as StructType).fields;
  return { term, owner: info, mutable: true, fields, rowBytes: info.size };
}

/**
 * Defines a kernel whose rows are the values at one index of some `ChunkVec`s. It maps by assigning to them,
 * and reduces by what it returns. `collect` gives indices.
 */
export function vectorKernel<const V extends VectorTypes, const U extends UniformTypes, O extends Outputs>(
  name: string,
  vectors: V,
  uniforms: U,
  body: (row: VectorRow<V>, uniforms: SymbolicUniforms<U>) => O,
): VectorKernel<V, UniformValues<U>, Results<O, number>> {
  checkName(name);
  const entries = typeof vectors === 'object' && vectors !== null ? Object.entries(vectors) : [];
  if (entries.length === 0)
    throw badDefinition(name, `it has ${describeValue(vectors)} with no vector in it`, HELP);
  const sources = entries.map(([term, type]) => sourceOf(name, term, type));
  return new VectorTask(name, { ...vectors }, traceKernel(name, sources, uniforms, body));
}
