import type { ParamContext } from '@orrery/app';
import { Disabled } from '../definition/component.js';
import { queryConflict } from '../errors.js';
import type { Query } from './query.js';

/** Whether `a` only matches entities that `b` rules out. */
function excludes(a: Query, b: Query): boolean {
  const without = b.filter.includeDisabled ? b.filter.without : [...b.filter.without, Disabled];
  const { anyOf } = a.filter;
  return (
    a.required.some((component) => without.includes(component)) ||
    (anyOf.length > 0 && anyOf.every((component) => without.includes(component)))
  );
}

/** Throws if another query of the system could reach a component of an entity that this one writes, or the reverse. */
export function checkConflicts(
  query: Query,
  { system, name }: ParamContext,
  queriesOfSystem: readonly [name: string, query: Query][],
): void {
  for (const [otherName, other] of queriesOfSystem) {
    if (otherName === name || excludes(query, other) || excludes(other, query)) continue;
    for (const a of Object.values(query.terms)) {
      for (const b of Object.values(other.terms)) {
        if (a.component === b.component && (a.mutable || b.mutable)) {
          throw queryConflict(system, name, otherName, a.component.name);
        }
      }
    }
  }
}
