import { isKey, storedNameOf, type TypeKey } from '@orrery/containers';
import { type ComponentType, type EntityMap, type Fields, isComponent, type Values } from '@orrery/ecs';
import { check } from '../errors.js';
import { sameShape, shapeOf } from '../snapshot.js';

/** Turns a component or a resource, as it was once stored, into a later form. */
export interface Migration {
  readonly kind: 'migration';
  readonly name: string;
  /** @internal */
  readonly from: ComponentType | TypeKey;
  /** @internal */
  readonly to: ComponentType | TypeKey;
  /** @internal */
  convert(old: unknown, entity: EntityMap): unknown;
}

/**
 * Defines a migration of a component. It applies to stored data with exactly the name and fields of `from`.
 * Fields that `convert` leaves out take their defaults. `entity` is for an id that moves into an object.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { load, migration, save } from '@orrery/snapshot';
 *
 * const HealthV1 = component('Health', { percent: 'u8' });
 * const Health = component('Health', { share: 'f32' });
 * const migrations = [migration(HealthV1, Health, ({ percent }) => ({ share: percent / 100 }))];
 *
 * const world = new World();
 * const hero = world.spawn(HealthV1({ percent: 50 }));
 * load(world, save(world), [Health], { migrations });
 * console.log(world.get(hero, Health)); // { share: 0.5 }
 * ```
 */
export function migration<From extends Fields, To extends Fields>(
  from: ComponentType<From>,
  to: ComponentType<To>,
  convert: (old: Values<From>, entity: EntityMap) => Partial<Values<NoInfer<To>>>,
): Migration;
/** Defines a migration of a resource. It applies to a stored resource with the name of `from`. */
export function migration<From, To>(
  from: TypeKey<From>,
  to: TypeKey<To>,
  convert: (old: From, entity: EntityMap) => NoInfer<To>,
): Migration;
export function migration(
  from: ComponentType | TypeKey,
  to: ComponentType | TypeKey,
  convert: (old: never, entity: EntityMap) => unknown,
): Migration {
  const components = isComponent(from) && isComponent(to);
  if (!components && !(isResourceKey(from) && isResourceKey(to))) {
    throw check.badArgument('The ends of a migration', 'two components, or two resource keys');
  }
  check.function('The convert of a migration', convert);
  // Otherwise it would also apply to what is saved from now on.
  if (components ? sameShape(shapeOf(from), shapeOf(to)) : storedNameOf(from) === storedNameOf(to)) {
    throw check.badArgument(
      `The target of the migration of "${from.name}"`,
      components ? 'a component with another name or other fields' : 'a key with another name',
    );
  }
  return { kind: 'migration', name: `${from.name} migration`, from, to, convert };
}

/** Whether a value can stand for a resource. */
export function isResourceKey(value: unknown): value is TypeKey {
  return isKey(value) && !isComponent(value);
}
