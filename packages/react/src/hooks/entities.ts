import type { App } from '@orrery/app';
import {
  type ComponentType,
  type Entity,
  type Fields,
  isComponent,
  isRelation,
  type Link,
  NO_ENTITY,
  type Query,
  type Relation,
  type Terms,
  type Values,
  World,
} from '@orrery/ecs';
import { changeFilter, check } from '../errors.js';
import { sameItems } from '../watch/copy-data.js';
import { checkSelector, selectFrom, useReading } from './use-reading.js';

/** The app's world, for event handlers and effects. The component renders only if it is replaced by another. */
export function useWorld(): World {
  return useReading((app) => app.resource(World), World, 'identity');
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
  return useReading(read, query, 'entities');
}

/**
 * The values of an entity's component or link, or `undefined` if it is dead, lacks that or is not given.
 *
 * @example
 * ```tsx
 * import { component, type Entity } from '@orrery/ecs';
 * import { useComponent } from '@orrery/react';
 *
 * const Health = component('Health', { points: 'f32' });
 *
 * export function HealthBar({ entity }: { entity: Entity }) {
 *   const health = useComponent(entity, Health);
 *   return health && <meter value={health.points} max={100} />;
 * }
 * ```
 */
export function useComponent<F extends Fields>(
  entity: Entity | undefined,
  component: ComponentType<F> | Link<F>,
): Readonly<Values<F>> | undefined;
/** A frozen copy of what the selector picks from those values. The component renders only when that changes. */
export function useComponent<F extends Fields, Selected>(
  entity: Entity | undefined,
  component: ComponentType<F> | Link<F>,
  selector: (values: Readonly<Values<F>>) => Selected,
): Selected | undefined;
export function useComponent(
  entity: Entity | undefined,
  component: ComponentType | Link,
  selector?: (values: Readonly<Values<Fields>>) => unknown,
): unknown {
  const id = idOf(entity);
  const link = isComponent(component) ? undefined : (component as Link);
  if (!isComponent(component) && !(isRelation(link?.component) && 'target' in link))
    throw check.badArgument('The component', 'what component() or relation.to() returned', component);
  checkSelector(selector);
  const read = (app: App, previous: unknown): unknown => {
    const values = app.resource(World).get(id, component);
    if (values === undefined) return undefined;
    if (selector) return selectFrom(values, selector, previous);
    return sameValues(values, previous) ? previous : Object.freeze(values);
  };
  return useReading(read, link?.component ?? component, `values ${id} ${link?.target}`, selector);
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
  return useReading(read, relation, `${way} ${id}`);
}

function idOf(entity: Entity | undefined): Entity {
  if (entity === undefined) return NO_ENTITY;
  if (!Number.isSafeInteger(entity) || entity < 0)
    throw check.badArgument('The entity', 'an id that spawn returned, or undefined', entity);
  return entity;
}

function listOf(entities: readonly Entity[], previous: readonly Entity[] | undefined): readonly Entity[] {
  const isSame = entities === previous || (Array.isArray(previous) && sameItems(entities, previous));
  return isSame ? previous : Object.freeze(entities);
}

/** Whether two copies of a component are equal. The object in a `ref` field counts by identity. */
function sameValues(values: Record<string, unknown>, previous: unknown): boolean {
  if (typeof previous !== 'object' || previous === null) return false;
  let fields = 0;
  for (const field in previous) {
    if (!Object.is(values[field], (previous as typeof values)[field])) return false;
    fields++;
  }
  for (const _ in values) fields--;
  return fields === 0;
}
