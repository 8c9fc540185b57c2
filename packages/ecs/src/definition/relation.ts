import { describeValue } from '@orrery/diagnostics/checks';
import { type Entity, isEntity } from '../entity.js';
import { badDefinition, check } from '../errors.js';
import { type ComponentValue, Link } from './bundle.js';
import { type Component, checkFields, define, isComponent } from './component.js';
import type { Defaults, Fields } from './fields.js';
import { type EntityFilter, TargetFilter } from './filter.js';

/** Options of `relation`. */
export interface RelationOptions {
  /** What happens to an entity whose target is despawned. Defaults to `'remove'`: it loses the relation. */
  readonly onTargetDespawn?: 'remove' | 'despawn';
  /** Refuse a link that would form a cycle. Defaults to false. */
  readonly acyclic?: boolean;
  /** Let an entity have any number of targets, instead of one. Defaults to false. */
  readonly many?: boolean;
}

/** The options of `relation` that give each link values of its own. */
export interface RelationData<F extends Fields> {
  /** Fields beside `target`. */
  readonly fields?: F;
  /** Values for fields that are left out. */
  readonly defaults?: Defaults<NoInfer<F>>;
}

/** The fields of a relation: `target`, and any of its own. */
export type RelationFields<F extends Fields> = { readonly target: 'entity' } & F;

/** A component that points at living entities, and that the world indexes in reverse. */
export interface Relation<F extends Fields = Record<never, never>>
  extends Component<RelationFields<F>>,
    Required<RelationOptions> {
  /** Names the link to one target, for `add`, `get`, `set`, `has`, `remove` and filters. */
  to(target: Entity): Link<RelationFields<F>>;
  /** For `with` and `without`: a link to any target that passes the filter. */
  where(filter: EntityFilter): TargetFilter;
}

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
export function relation<const F extends Fields = Record<never, never>>(
  name: string,
  options: RelationOptions & RelationData<F> = {},
): Relation<F> {
  const known = ['onTargetDespawn', 'acyclic', 'many', 'fields', 'defaults'] as const;
  check.options(`relation ${describeValue(name)}`, options, known);
  const { onTargetDespawn = 'remove', acyclic = false, many = false, fields = {}, defaults = {} } = options;
  if (onTargetDespawn !== 'remove' && onTargetDespawn !== 'despawn') {
    throw check.badArgument('onTargetDespawn', "'remove' or 'despawn'", onTargetDespawn);
  }
  if (typeof acyclic !== 'boolean') throw check.badArgument('acyclic', 'true or false', acyclic);
  if (typeof many !== 'boolean') throw check.badArgument('many', 'true or false', many);
  checkData(name, fields, defaults);
  const rules = { onTargetDespawn, acyclic, many };
  const all = { target: 'entity', ...fields } as RelationFields<F>;
  const made = define(name, all, { defaults: defaults as Defaults<RelationFields<F>> }, rules);
  return Object.assign(made, rules, {
    to(target: Entity) {
      if (!isEntity(target)) throw check.badArgument('The target', 'an id that spawn returned', target);
      return new Link(made.definition.bare as ComponentValue<RelationFields<F>>, target);
    },
    where: (filter: EntityFilter) => new TargetFilter(made, filter),
  });
}

function checkData(name: string, fields: object, defaults: object): void {
  checkFields(name, fields);
  if ('target' in fields || 'target' in Object(defaults))
    throw badDefinition(
      `Relation "${name}"`,
      'cannot define "target" or give it a default',
      'Every relation has that field already. Give yours another name.',
    );
  // These would come before `target`, which has to be the first field.
  const number = Object.keys(fields).find((field) => /^\d+$/.test(field));
  if (number !== undefined)
    throw badDefinition(
      `Relation "${name}"`,
      `cannot have a field "${number}"`,
      'Begin its name with a letter.',
    );
}

/** Whether a value is a relation. */
export function isRelation(value: unknown): value is Relation {
  return isComponent(value) && value.definition.relation !== undefined;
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
