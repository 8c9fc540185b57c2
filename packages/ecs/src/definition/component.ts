import { isFieldType } from '@orrery/containers';
import { badArgument, badDefinition } from '../errors.js';
import { ComponentValue, resolve, type Spawnable } from './bundle.js';
import { type Defaults, type Fields, listDefaults, listValues, type Schema, type Values } from './fields.js';
import { checkOptions } from './options.js';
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
}

/** Defines a component. With no fields it is a tag. */
export function component<const F extends Fields = Record<never, never>>(
  name: string,
  fields?: F,
  options: ComponentOptions<NoInfer<F>> = {},
): Component<F> {
  checkOptions(`Component "${name}"`, options, ['defaults', 'requires', 'storage']);
  return define(name, fields ?? ({} as F), options, undefined);
}

/** Defines a component or, given its options, a relation. */
export function define<F extends Fields>(
  name: string,
  fields: F,
  { defaults = {}, requires = [], storage = 'table' }: ComponentOptions<F>,
  relation: Definition['relation'],
): Component<F> {
  if (typeof name !== 'string' || name === '') throw badArgument('a name for the component', name);
  if (typeof fields !== 'object' || Array.isArray(fields))
    throw badArgument(`the fields of "${name}"`, fields);
  if (storage !== 'table' && storage !== 'sparse') throw badArgument("'table' or 'sparse'", storage);
  if (!Array.isArray(requires)) throw badArgument('a list of required components', requires);
  const schema: Schema = { name, names: Object.keys(fields), types: Object.values(fields) };
  for (const [field, type] of Object.entries(fields)) {
    if (field === '__proto__') throw badDefinition(`Component "${name}"`, 'cannot have a field "__proto__"');
    if (type !== 'entity' && !isFieldType(type)) throw badArgument(`a type for ${name}.${field}`, type);
  }
  const initial = listDefaults(schema, defaults);

  const self = ((values = {}) =>
    new ComponentValue(self, definition, listValues(schema, values, initial), true)) as Component<F>;
  const definition: Definition & { bare: ComponentValue } = {
    ...schema,
    component: self,
    bare: undefined as never,
    requires: resolve(requires).map(
      (part) => new ComponentValue(part.component, part.of, part.values, false),
    ),
    relation,
  };
  definition.bare = new ComponentValue(self, definition, initial, false);
  Object.defineProperties(self, { name: { value: name }, definition: { value: definition } });
  return Object.assign(self, {
    fields: Object.freeze({ ...fields }),
    defaults: Object.freeze({ ...defaults }),
    storage,
  });
}

/** Whether a value is a component or a relation, for instance among an app's registered types. */
export function isComponent(value: unknown): value is Component {
  return (
    typeof value === 'function' &&
    (value as Partial<ComponentType>).definition?.component === (value as unknown)
  );
}

/** The definition of a component; anything else is refused. */
export function definitionOf(value: unknown): Definition {
  if (!isComponent(value)) throw badArgument('a component', value);
  return value.definition;
}
