import { badArgument } from '../errors.js';
import { ComponentValue } from './bundle.js';
import { type Component, define, isComponent } from './component.js';
import { checkOptions } from './options.js';

/** Options of `relation`. */
export interface RelationOptions {
  /** What happens to an entity whose target is despawned. Defaults to `'remove'`: it loses the relation. */
  readonly onTargetDespawn?: 'remove' | 'despawn';
  /** Refuse a link that would form a cycle. Defaults to false. */
  readonly acyclic?: boolean;
}

/** A component that points at one living entity, and that the world indexes in reverse. */
export interface Relation extends Component<{ readonly target: 'entity' }>, Required<RelationOptions> {}

/** Defines a relation. */
export function relation(name: string, options: RelationOptions = {}): Relation {
  checkOptions(`Relation "${name}"`, options, ['onTargetDespawn', 'acyclic']);
  const { onTargetDespawn = 'remove', acyclic = false } = options;
  if (onTargetDespawn !== 'remove' && onTargetDespawn !== 'despawn') {
    throw badArgument("'remove' or 'despawn'", onTargetDespawn);
  }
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

/** The parent of an entity. Despawning a parent despawns its descendants, and a cycle is refused. */
export const ChildOf: Relation = /* @__PURE__ */ relation('ChildOf', {
  onTargetDespawn: 'despawn',
  acyclic: true,
});
