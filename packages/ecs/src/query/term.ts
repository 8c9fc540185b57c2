import { type ComponentType, definitionOf } from '../definition/component.js';
import type { Fields } from '../definition/fields.js';
import { badDefinition } from '../errors.js';

/** How a query takes one component. */
export interface Term<F extends Fields = Fields, M extends boolean = boolean, O extends boolean = boolean> {
  readonly component: ComponentType<F>;
  readonly mutable: M;
  readonly optional: O;
}

/** What a query takes, by the names that its rows and chunks will use. */
export type Terms = Readonly<Record<string, ComponentType | Term>>;

/** A component or a term, as a term. */
export type TermOf<T> = T extends ComponentType<infer F> ? Term<F, false, false> : T extends Term ? T : never;

/** The fields of a component or a term. */
export type FieldsOf<T> = TermOf<T>['component']['fields'];

/** Checks a component or term, and returns it as a term. */
export function toTerm(taken: ComponentType | Term): Term {
  const term = typeof taken === 'object' && taken !== null && 'component' in taken && 'mutable' in taken;
  const { component, mutable, optional } = term
    ? taken
    : { component: taken, mutable: false, optional: false };
  const { name, relation } = definitionOf(component);
  if (relation?.many) {
    throw badDefinition(
      `Relation "${name}"`,
      'has many targets, so a row cannot show it',
      `List it under "with", and read its links with world.targets(entity, ${name}) and world.get(entity, ${name}.to(target)).`,
    );
  }
  if (mutable && relation) {
    throw badDefinition(
      `Relation "${name}"`,
      'cannot be mut',
      `Change it with world.set(entity, ${name}, values), which keeps its index true.`,
    );
  }
  return Object.freeze({ component, mutable, optional });
}

/**
 * Takes a component for writing.
 *
 * @example
 * ```ts
 * import { component, mut, query, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const world = new World();
 * world.spawn(Position);
 * for (const { pos } of world.query(query({ pos: mut(Position) }))) pos.x += 1;
 * ```
 */
export function mut<T extends ComponentType | Term>(
  taken: T,
): Term<FieldsOf<T>, true, TermOf<T>['optional']> {
  return toTerm({ ...toTerm(taken), mutable: true }) as never;
}

/**
 * Takes a component where it is present, and `undefined` where it is not.
 *
 * @example
 * ```ts
 * import { component, maybe, query, World } from '@orrery/ecs';
 *
 * const Name = component('Name', { text: 'string' });
 * const world = new World();
 * world.spawn();
 * for (const { name } of world.query(query({ name: maybe(Name) }))) console.log(name?.text ?? 'unnamed');
 * ```
 */
export function maybe<T extends ComponentType | Term>(
  taken: T,
): Term<FieldsOf<T>, TermOf<T>['mutable'], true> {
  return toTerm({ ...toTerm(taken), optional: true }) as never;
}
