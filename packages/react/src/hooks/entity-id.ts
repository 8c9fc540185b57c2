import { type Entity, NO_ENTITY } from '@orrery/ecs';
import { check } from '../errors.js';

/** The id that a hook reads. No entity is read as a dead one. */
export function idOf(entity: Entity | undefined): Entity {
  if (entity === undefined) return NO_ENTITY;
  if (!Number.isSafeInteger(entity) || entity < 0)
    throw check.badArgument('The entity', 'an id that spawn returned, or undefined', entity);
  return entity;
}
