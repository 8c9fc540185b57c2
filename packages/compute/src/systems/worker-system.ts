import type { ScalarArray, ScalarType } from '@orrery/containers';
import { describeValue } from '@orrery/diagnostics/checks';
import type { Chunk, Query, Terms } from '@orrery/ecs';
import { host } from '#compute-host';
import { badDefinition } from '../errors/definition.js';
import type { RawChunk } from '../running/memory/block-table.js';
import { layOutUniforms, type UniformValues, type WorkerParameters } from '../running/uniforms/layout.js';
import { checkName, checkQuery } from '../tasks/check.js';
import { QueryTask } from '../tasks/query-task.js';
import type { ComputeTask } from '../tasks/task.js';
import type { SharedTerm, SystemFunction, SystemRecipe } from './chunks.js';
import { SystemJob } from './system-job.js';

type Shared<Columns> = Columns extends undefined
  ? undefined
  : {
      readonly [F in keyof Columns as Columns[F] extends { readonly byteLength: number }
        ? F
        : never]: Columns[F];
    };

/** The chunk that a worker system gets for a query. String and reference fields stay on the calling thread. */
export type WorkerChunk<Q> =
  Q extends Query<infer T>
    ? { readonly [K in keyof Chunk<T>]: K extends keyof T ? Shared<Chunk<T>[K]> : Chunk<T>[K] }
    : never;

/** Where workers find the function of a worker system. */
export interface WorkerSystemOptions {
  /** The absolute URL of the module that exports it, as from `new URL('./steer.js', import.meta.url)`. */
  readonly module: URL | string;
  /** Defaults to the name of the worker system. */
  readonly exportName?: string;
}

function moduleUrl(name: string, module: unknown): string {
  const help =
    "Export the function from a module of its own, and pass { module: new URL('./file.js', import.meta.url) }.";
  const url = typeof module === 'string' && /^[a-z][\w+.-]+:/i.test(module) ? module : (module as URL)?.href;
  if (typeof url !== 'string')
    throw badDefinition(name, `its module is ${describeValue(module)}, not an absolute URL`, help);
  if (host.isMain(url))
    throw badDefinition(name, 'its module is the main one, which every worker would run again', help);
  return url;
}

function sharedFields(fields: Readonly<Record<string, unknown>>): SharedTerm['fields'] {
  return Object.entries(fields)
    .filter(([, type]) => typeof type === 'string' && type !== 'string')
    .map(([name, type]) => ({ name, type: (type === 'entity' ? 'f64' : type) as ScalarType }));
}

/**
 * Defines a plain function that all threads run over the chunks of a query. The calling thread uses `run`;
 * workers import the same function from `options.module`, so it must depend on its arguments alone.
 */
export function workerSystem<T extends Terms, const U extends WorkerParameters>(
  name: string,
  query: Query<T>,
  uniforms: U,
  run: (chunk: WorkerChunk<Query<T>>, uniforms: UniformValues<U>) => void,
  options: WorkerSystemOptions,
): ComputeTask<UniformValues<U>, undefined> {
  checkName(name);
  const taken = checkQuery(name, query);
  if (typeof run !== 'function') {
    throw badDefinition(
      name,
      `its function is ${describeValue(run)}`,
      'Import the function, and pass it after the uniforms.',
    );
  }
  const { module, exportName = name, ...others } = options ?? {};
  if (typeof exportName !== 'string' || Object.keys(others).length > 0) {
    throw badDefinition(
      name,
      'its options are not a module and an exportName',
      'Pass { module, exportName }, the name as a string.',
    );
  }
  const terms = taken.map(([term, { component }]) => ({
    name: term,
    fields: sharedFields(component.fields),
  }));
  const system: SystemRecipe = {
    name,
    module: moduleUrl(name, module),
    exportName,
    terms,
    uniforms: layOutUniforms(name, uniforms, true),
  };
  const columnsOf = (chunk: RawChunk): (ScalarArray | undefined)[] => [
    chunk.entities,
    ...terms.flatMap(({ name, fields }) => [
      chunk[name] && chunk.entities,
      ...fields.map((field) => chunk[name]?.[field.name]),
    ]),
  ];
  const accesses = taken.flatMap(([term, { component, mutable }], i) =>
    terms[i]!.fields.map((field) => ({
      term,
      field: field.name,
      owner: component,
      written: mutable,
      query: query as Query,
    })),
  );
  return new QueryTask(
    name,
    query as Query,
    accesses,
    columnsOf,
    (engine) => new SystemJob(engine, system, run as SystemFunction),
  );
}
