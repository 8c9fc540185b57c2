import {
  type ComponentType,
  type Entity,
  type Fields,
  isComponent,
  isRelation,
  type Link,
  type Values,
  World,
} from '@orrery/ecs';
import { check } from '../errors.js';
import { ownReading } from '../watch/own-reading.js';
import { derivedReading, type Latest, type Read, type Reading } from '../watch/reading.js';
import { sharedReading } from '../watch/shared-reading.js';
import type { Watcher } from '../watch/watcher.js';
import { idOf } from './entity-id.js';
import { checkSelector, selectFrom } from './selector.js';
import { useReading } from './use-reading.js';

type Copy = Readonly<Values<Fields>>;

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
  selector?: (values: Copy) => unknown,
): unknown {
  const id = idOf(entity);
  const link = isComponent(component) ? undefined : (component as Link);
  if (!isComponent(component) && !(isRelation(link?.component) && 'target' in link))
    throw check.badArgument('The component', 'what component() or relation.to() returned', component);
  checkSelector(selector);
  const type = link?.component ?? (component as ComponentType);
  const open = (watcher: Watcher, latest: Latest<unknown>): Reading<unknown> => {
    const shared = (): Reading<Copy | undefined> =>
      sharedReading(watcher, type, `values ${id} ${link?.target}`, readValues(id, component), undefined);
    if (!selector) return shared();
    const select = (values: Copy | undefined, previous: unknown): unknown =>
      values && selectFrom(values, selector, previous);
    if (Object.values(type.fields).every((field) => typeof field === 'string'))
      return derivedReading(shared(), select, latest);
    // The object in a `ref` field can change in place, which only the selector would notice.
    const read: Read<unknown> = (_, previous) => select(watcher.resource(World).get(id, component), previous);
    return ownReading(watcher, type.name, read, latest);
  };
  return useReading(open, [id, type, link?.target, selector]);
}

function readValues(entity: Entity, component: ComponentType | Link): Read<Copy | undefined> {
  return (app, previous) => {
    const values = app.resource(World).get(entity, component);
    return values && (previous && sameValues(values, previous) ? previous : Object.freeze(values));
  };
}

/** The object in a `ref` field counts by identity. A hot reload may have added or removed fields. */
function sameValues(values: Copy, previous: Copy): boolean {
  let extraFields = 0;
  for (const field in values) {
    if (!Object.is(values[field], previous[field])) return false;
    extraFields--;
  }
  for (const _ in previous) extraFields++;
  return extraFields === 0;
}
