import { isFieldType } from '@orrery/containers';
import { describeValue, isPromiseLike, keepIdentity } from '@orrery/diagnostics/checks';
import { badDefinition, check, twoCopies } from '../errors.js';
import { ComponentValue, isFromOtherCopy, resolve, type Spawnable } from './bundle.js';
import { type Defaults, type Fields, listDefaults, listValues, type Schema, type Values } from './fields.js';
import type { RelationOptions } from './relation.js';

/** A component as it is named in queries and calls. It holds no data, so worlds can share it. */
export interface ComponentType<F extends Fields = Fields> {
  readonly name: string;
  readonly fields: F;
  readonly storage: 'table' | 'sparse';
  /** The defaults that it was defined with. */
  readonly defaults: Readonly<Record<string, unknown>>;
  /** @internal */
  readonly definition: Definition;
}

/** A component. Call it to give it values; the fields left out take their defaults. */
export interface Component<F extends Fields = Fields> extends ComponentType<F> {
  (values?: Partial<Values<F>>): ComponentValue<F>;
}

/** Options of `component`. */
export interface ComponentOptions<F extends Fields = Fields> {
  /** Values for fields that are left out. Otherwise they are zero, false, empty or undefined. */
  readonly defaults?: Defaults<F>;
  /** Added along with this component, unless the entity has them. */
  readonly requires?: readonly Spawnable[];
  /** `'sparse'` makes adding and removing cheap, and loops slower. Defaults to `'table'`. */
  readonly storage?: 'table' | 'sparse';
}

/** What worlds need to know of a component. */
export interface Definition extends Schema {
  readonly component: ComponentType;
  /** The component with its defaults, which leaves existing values alone. */
  readonly bare: ComponentValue;
  /** Everything that it requires, however indirectly. */
  readonly requires: readonly ComponentValue[];
  readonly relation: Required<RelationOptions> | undefined;
  /** Whether a hot reload has given it in place of one with other fields. */
  readonly hasOlderFields?: boolean;
  /** On a component's first definition, the one that it has now. */
  latest: Definition;
  /** On one that a hot reload has outdated: lists a value's fields for the latest. */
  upgrade: ((part: ComponentValue) => ComponentValue) | undefined;
}

/**
 * Defines a component. With no fields it is a tag.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 *
 * const Health = component('Health', { points: 'u8' }, { defaults: { points: 100 } });
 * const Player = component('Player', {}, { requires: [Health] });
 * const world = new World();
 * console.log(world.get(world.spawn(Player), Health)); // { points: 100 }
 * ```
 */
export function component<const F extends Fields = Record<never, never>>(
  name: string,
  fields?: F,
  options: ComponentOptions<NoInfer<F>> = {},
): Component<F> {
  check.options(`component ${describeValue(name)}`, options, ['defaults', 'requires', 'storage']);
  return define(name, fields ?? ({} as F), options, undefined);
}

/** Refuses a promise or a map too, which have no fields of their own and would make a tag. */
export function checkFields(name: string, fields: unknown): void {
  if (typeof fields !== 'object' || fields === null || Symbol.iterator in fields || isPromiseLike(fields))
    throw check.badArgument(`The fields of "${name}"`, 'an object of field types', fields);
}

/** Defines a component or, given its options, a relation. */
export function define<F extends Fields>(
  name: string,
  fields: F,
  { defaults = {}, requires = [], storage = 'table' }: ComponentOptions<F>,
  relation: Definition['relation'],
): Component<F> {
  if (typeof name !== 'string' || name === '')
    throw check.badArgument('The name of a component', 'a string that is not empty', name);
  checkFields(name, fields);
  if (storage !== 'table' && storage !== 'sparse')
    throw check.badArgument(`The storage of "${name}"`, "'table' or 'sparse'", storage);
  if (!Array.isArray(requires))
    throw check.badArgument(`What "${name}" requires`, 'an array of components', requires);
  const schema: Schema = { name, names: Object.keys(fields), types: Object.values(fields) };
  for (const [field, type] of Object.entries(fields)) {
    if (field === '__proto__')
      throw badDefinition(
        `Component "${name}"`,
        'cannot have a field "__proto__"',
        'Give the field another name.',
      );
    if (type !== 'entity' && !isFieldType(type))
      throw check.badArgument(
        `The type of ${name}.${field}`,
        "a name such as 'f32', 'string' or 'entity', or a ref()",
        type,
      );
  }
  const initial = listDefaults(schema, defaults);

  const self = ((values = {}) => {
    const { latest } = definition;
    return new ComponentValue(self, latest, listValues(latest, values, latest.bare.values), true);
  }) as Component<F>;
  const definition: Definition & { bare: ComponentValue } = {
    ...schema,
    component: self,
    bare: undefined as never,
    requires: resolve(requires).map(
      (part) => new ComponentValue(part.component, part.of, part.values, false),
    ),
    relation,
    latest: undefined as never,
    upgrade: undefined,
  };
  definition.latest = definition;
  definition.bare = new ComponentValue(self, definition, initial, false);
  Object.defineProperties(self, { name: { value: name }, definition: { value: definition, writable: true } });
  Object.assign(self, {
    fields: Object.freeze({ ...fields }),
    defaults: Object.freeze({ ...defaults }),
    storage,
  });
  return keepIdentity('component', self);
}

/**
 * The tag that hides an entity from every query, chunk loop and kernel that does not ask for it.
 *
 * @example
 * ```ts
 * import { Disabled, query, World } from '@orrery/ecs';
 *
 * const world = new World();
 * world.spawn(Disabled);
 * console.log(world.query(query({})).count, world.query(query({}, { with: [Disabled] })).count); // 0 1
 * ```
 */
export const Disabled: Component<Record<never, never>> = /* @__PURE__ */ component('orrery.Disabled');

/** Whether a value is a component or a relation, for instance among an app's registered types. */
export function isComponent(value: unknown): value is Component {
  return (
    typeof value === 'function' &&
    (value as Partial<ComponentType>).definition?.component === (value as unknown)
  );
}

/** The definition of a component; anything else is refused. */
export function definitionOf(value: unknown): Definition {
  if (isFromOtherCopy(value)) throw twoCopies('component');
  if (!isComponent(value)) throw check.badArgument('The component', 'what component() returned', value);
  return value.definition;
}
