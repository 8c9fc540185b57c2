import type { Entity, Query, TermOf, Terms } from '@orrery/ecs';
import { badDefinition } from '../errors/definition.js';
import type { UniformTypes, UniformValues } from '../running/uniforms/layout.js';
import { traceKernel } from '../symbolic/definition.js';
import { KernelJob } from '../symbolic/kernel-job.js';
import type { SymbolicUniforms } from '../symbolic/list.js';
import type { Outputs, Results } from '../symbolic/outputs.js';
import type { SymbolicFields } from '../symbolic/row.js';
import { checkName, checkQuery } from './check.js';
import { QueryTask } from './query-task.js';
import type { ComputeTask } from './task.js';

/** The first argument of a kernel's body. Only the fields of `mut` terms can be assigned. */
type KernelRow<T extends Terms> = {
  readonly [K in keyof T]: TermOf<T[K]>['mutable'] extends true
    ? SymbolicFields<TermOf<T[K]>['component']['fields']>
    : Readonly<SymbolicFields<TermOf<T[K]>['component']['fields']>>;
};

/**
 * Defines arithmetic over every row of a query. The body runs once, now, on symbolic values: what it assigns
 * is done to each row in every run, and what it returns is what a run gives.
 */
export function kernel<T extends Terms, const U extends UniformTypes, O extends Outputs>(
  name: string,
  query: Query<T>,
  uniforms: U,
  body: (row: KernelRow<T>, uniforms: SymbolicUniforms<U>) => O,
): ComputeTask<UniformValues<U>, Results<O, Entity>> {
  checkName(name);
  const sources = checkQuery(name, query).map(([term, { component, mutable, optional }]) => {
    if (!optional) return { term, owner: component, mutable, fields: component.fields };
    const help = `Define one kernel that takes ${component.name}, and another that is without it.`;
    throw badDefinition(
      name,
      `the term "${term}" is maybe(${component.name}), and a kernel cannot branch on that`,
      help,
    );
  });
  const definition = traceKernel(name, sources, uniforms, body);
  return new QueryTask(
    name,
    query as Query,
    definition.columns.map((column) => ({ ...column, query: query as Query })),
    (chunk) => definition.columns.map(({ term, field }) => chunk[term]![field!]),
    (engine) => new KernelJob(engine, definition),
  );
}
