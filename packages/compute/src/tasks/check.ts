import { describeValue } from '@orrery/diagnostics/checks';
import type { Query, Term } from '@orrery/ecs';
import { badDefinition } from '../errors/definition.js';
import { check } from '../errors/running.js';

/** Refuses a name that messages could not use. */
export function checkName(name: unknown): void {
  if (typeof name !== 'string' || name === '') throw check.badArgument('The first argument', 'a name', name);
}

/** Whether a value is the definition of a query. */
export function isQuery(value: unknown): value is Query {
  const { terms, filter } = (value ?? {}) as Partial<Query>;
  return !!terms && !!filter;
}

/** Refuses what is not the definition of a query, and lists its terms. */
export function checkQuery(task: string, query: unknown): [string, Term][] {
  if (isQuery(query)) return Object.entries(query.terms);
  throw badDefinition(
    task,
    `its query is ${describeValue(query)}`,
    'Pass the result of query(…), not of world.query(…).',
  );
}
