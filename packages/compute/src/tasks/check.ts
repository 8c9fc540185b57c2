import type { Query, Term } from '@orrery/ecs';
import { badDefinition } from '../errors/definition.js';
import { describe } from '../errors/describe.js';
import { badArgument } from '../errors/running.js';

/** Refuses a name that messages could not use. */
export function checkName(name: unknown): void {
  if (typeof name !== 'string' || name === '')
    throw badArgument('a name as the first argument', describe(name));
}

/** Refuses what is not the definition of a query, and lists its terms. */
export function checkQuery(task: string, query: unknown): [string, Term][] {
  const { terms, filter } = (query ?? {}) as Partial<Query>;
  if (terms && filter) return Object.entries(terms);
  throw badDefinition(
    task,
    `its query is ${describe(query)}`,
    'Pass the result of query(…), not of world.query(…).',
  );
}
