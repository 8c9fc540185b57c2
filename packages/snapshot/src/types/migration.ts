import { isKey, type TypeKey } from '@orrery/containers';
import { type ComponentType, type EntityMap, type Fields, isComponent, type Values } from '@orrery/ecs';
import { badArgument } from '../errors.js';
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
    throw badArgument('two components, or two resource keys');
  }
  if (typeof convert !== 'function') throw badArgument('a function that converts the old value');
  // Otherwise it would also apply to what is saved from now on.
  if (components ? sameShape(shapeOf(from), shapeOf(to)) : from.name === to.name) {
    throw badArgument(
      `the migration of "${from.name}" to change its name${components ? ' or its fields' : ''}`,
    );
  }
  return { kind: 'migration', name: `${from.name} migration`, from, to, convert };
}

/** Whether a value can stand for a resource. */
export function isResourceKey(value: unknown): value is TypeKey {
  return isKey(value) && !isComponent(value);
}
