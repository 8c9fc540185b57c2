import { describeValue } from '@orrery/diagnostics/checks';
import { check } from '../errors.js';
import { ComponentValue } from './bundle.js';
import { type Component, define, isComponent } from './component.js';

/** Options of `relation`. */
export interface RelationOptions {
  /** What happens to an entity whose target is despawned. Defaults to `'remove'`: it loses the relation. */
  readonly onTargetDespawn?: 'remove' | 'despawn';
  /** Refuse a link that would form a cycle. Defaults to false. */
  readonly acyclic?: boolean;
}

/** A component that points at one living entity, and that the world indexes in reverse. */
export interface Relation extends Component<{ readonly target: 'entity' }>, Required<RelationOptions> {}

/**
 * Defines a relation.
 *
 * @example
 * ```ts
 * import { relation, World } from '@orrery/ecs';
 *
 * const Follows = relation('Follows');
 * const world = new World();
 * const leader = world.spawn();
 * world.spawn(Follows({ target: leader }));
 * console.log(world.related(leader, Follows).length); // 1
 * ```
 */
export function relation(name: string, options: RelationOptions = {}): Relation {
  check.options(`relation ${describeValue(name)}`, options, ['onTargetDespawn', 'acyclic']);
  const { onTargetDespawn = 'remove', acyclic = false } = options;
  if (onTargetDespawn !== 'remove' && onTargetDespawn !== 'despawn') {
    throw check.badArgument('onTargetDespawn', "'remove' or 'despawn'", onTargetDespawn);
  }
  if (typeof acyclic !== 'boolean') throw check.badArgument('acyclic', 'true or false', acyclic);
  const rules = { onTargetDespawn, acyclic };
  return Object.assign(define(name, { target: 'entity' } as const, {}, rules), rules);
}

/** Whether a value is a relation. */
export function isRelation(value: unknown): value is Relation {
  return isComponent(value) && value.definition.relation !== undefined;
}

/** Whether an item is a relation with a target. */
export function isLink(item: unknown): item is ComponentValue<{ readonly target: 'entity' }> {
  return item instanceof ComponentValue && item.of.relation !== undefined;
}

/**
 * The parent of an entity. Despawning a parent despawns its descendants, and a cycle is refused.
 *
 * @example
 * ```ts
 * import { ChildOf, World } from '@orrery/ecs';
 *
 * const world = new World();
 * const ship = world.spawn();
 * const turret = world.spawn(ChildOf({ target: ship }));
 * world.despawn(ship);
 * console.log(world.isAlive(turret)); // false
 * ```
 */
export const ChildOf: Relation = /* @__PURE__ */ relation('ChildOf', {
  onTargetDespawn: 'despawn',
  acyclic: true,
});
