import type { App } from '@orrery/app';
import { type Entity, isRelation, type Query, type Relation, type Terms, World } from '@orrery/ecs';
import { changeFilter, check } from '../errors.js';
import { sameItems } from '../watch/copy-data.js';
import { idOf } from './entity-id.js';
import { useShared } from './use-reading.js';

/** The app's world, for event handlers and effects. The component renders only if it is replaced by another. */
export function useWorld(): World {
  return useShared(World, 'identity', (app) => app.resource(World));
}

/**
 * The entities that match a query, by ascending id. The component renders when one comes or goes.
 *
 * @example
 * ```tsx
 * import { component, query } from '@orrery/ecs';
 * import { useQuery } from '@orrery/react';
 *
 * const Enemy = component('Enemy');
 * const enemies = query({}, { with: [Enemy] });
 * export const EnemiesLeft = () => <p>{useQuery(enemies).length} left</p>;
 * ```
 */
export function useQuery<T extends Terms>(query: Query<T>): readonly Entity[] {
  if (!query?.filter || !query.terms) throw check.badArgument('The query', 'what query() returned', query);
  const { added, changed, anyChanged } = query.filter;
  if (added.length + changed.length + anyChanged.length > 0) throw changeFilter();
  // The world's own order changes whenever an entity gains or loses any component, which is no reason to render.
  let unsorted: readonly Entity[] = [];
  let sorted: readonly Entity[] = [];
  const read = (app: App, previous: readonly Entity[] | undefined): readonly Entity[] => {
    const entities = app.resource(World).query(query).entities();
    if (!sameItems(entities, unsorted)) {
      unsorted = entities;
      sorted = Array.from(Float64Array.from(entities).sort()) as Entity[];
    }
    sorted = listOf(sorted, previous);
    return sorted;
  };
  return useShared(query, 'entities', read);
}

/** What an entity's relation points at, in the order of linking. Empty if the entity is dead or not given. */
export function useTargets(entity: Entity | undefined, relation: Relation): readonly Entity[] {
  return useLinked('targets', entity, relation);
}

/** The entities whose relation points at `target`, such as its children, in the order of `world.related`. */
export function useRelated(target: Entity | undefined, relation: Relation): readonly Entity[] {
  return useLinked('related', target, relation);
}

function useLinked(
  way: 'targets' | 'related',
  entity: Entity | undefined,
  relation: Relation,
): readonly Entity[] {
  const id = idOf(entity);
  if (!isRelation(relation)) throw check.badArgument('The relation', 'what relation() returned', relation);
  const read = (app: App, previous: readonly Entity[] | undefined): readonly Entity[] =>
    listOf(app.resource(World)[way](id, relation), previous);
  return useShared(relation, `${way} ${id}`, read);
}

function listOf(entities: readonly Entity[], previous: readonly Entity[] | undefined): readonly Entity[] {
  const isSame = entities === previous || (Array.isArray(previous) && sameItems(entities, previous));
  return isSame ? previous : Object.freeze(entities);
}
