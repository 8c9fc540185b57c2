// Finds a dependency that is missing, cyclic or too short-lived, before any factory runs.
import type { TypeKey } from '@orrery/containers';
import { isContextKey } from '../call/context.js';
import { dependencyCycle, missingDependency, outlivesDependency } from '../errors/setup.js';
import type { DependencyList } from './dependency-list.js';
import { LIFETIMES, type Lifetime, type Provider } from './provider.js';

/** What the search asks of a container. */
export interface DependencyGraph {
  /** The provider that would have to run for a key, `'ready'` if its value exists, or `'missing'`. */
  sourceOf(key: TypeKey): Provider | 'ready' | 'missing';
  /** Whether a different key with the same name has a value. */
  hasOtherKeyNamedLike(key: TypeKey): boolean;
}

/** A handler or provider on the way from the start of the search, and the next of its keys to look at. */
interface Visit {
  readonly list: DependencyList;
  readonly lifetime: Lifetime;
  next: number;
}

/**
 * Throws for the first fault among all that a list depends on. A list is searched once for each `version` of the
 * container. The search keeps its own stack, as a chain of providers can be longer than the engine's allows.
 */
export function verify(
  graph: DependencyGraph,
  version: number,
  start: DependencyList,
  lifetime: Lifetime,
): void {
  if (start.verifiedAt === version) return;
  const path: Visit[] = [{ list: start, lifetime, next: 0 }];
  const onPath = new Set([start]);
  const namesFrom = (from: number, key: TypeKey): string[] => [
    ...path.slice(from).map(({ list }) => list.owner),
    key.name,
  ];

  for (let visit = path.at(-1); visit; visit = path.at(-1)) {
    const key = visit.list.entries[visit.next++]?.[1];
    if (key === undefined) {
      visit.list.verifiedAt = version;
      onPath.delete(visit.list);
      path.pop();
    } else if (isContextKey(key)) {
      checkLifetime(visit, key, 'handler');
    } else {
      const source = graph.sourceOf(key);
      if (source === 'ready') continue;
      if (source === 'missing') throw missingDependency(namesFrom(0, key), graph.hasOtherKeyNamedLike(key));
      checkLifetime(visit, key, source.lifetime);
      const list = source.dependencies;
      if (onPath.has(list))
        throw dependencyCycle(
          namesFrom(
            path.findIndex((each) => each.list === list),
            key,
          ),
        );
      if (list.verifiedAt === version) continue;
      onPath.add(list);
      path.push({ list, lifetime: source.lifetime, next: 0 });
    }
  }
}

function checkLifetime(user: Visit, key: TypeKey, lifetime: Lifetime): void {
  if (LIFETIMES.indexOf(lifetime) > LIFETIMES.indexOf(user.lifetime)) {
    throw outlivesDependency(user.list.owner, key.name, lifetime);
  }
}
