import type { ParamContext } from '@orrery/app';
import { queryConflict } from '../errors.js';
import { Query } from './query.js';

/** Whether `a` only matches entities that `b` rules out. */
function excludes(a: Query, b: Query): boolean {
  const { without } = b.filter;
  const { anyOf } = a.filter;
  return (
    a.required.some((component) => without.includes(component)) ||
    (anyOf.length > 0 && anyOf.every((component) => without.includes(component)))
  );
}

/** Throws if another query of the system could reach a component of an entity that this one writes, or the reverse. */
export function checkConflicts(query: Query, { system, name, params }: ParamContext): void {
  for (const [otherName, other] of Object.entries(params)) {
    if (otherName === name || !(other instanceof Query)) continue;
    if (excludes(query, other) || excludes(other, query)) continue;
    for (const a of Object.values(query.terms)) {
      for (const b of Object.values((other as Query).terms)) {
        if (a.component === b.component && (a.mutable || b.mutable)) {
          throw queryConflict(system, name, otherName, a.component.name);
        }
      }
    }
  }
}
