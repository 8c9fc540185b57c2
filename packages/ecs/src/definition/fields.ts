import { type FieldType, type FieldValue, fits, type RefType } from '@orrery/containers';
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { type Entity, isEntity } from '../entity.js';
import { badValue, check, unknownField } from '../errors.js';
import type { Rejections } from '../rejections.js';

/** The type of one field of a component. */
export type ComponentFieldType = FieldType | 'entity';

/** The fields of a component: names and their types. */
export type Fields = Readonly<Record<string, ComponentFieldType>>;

/** The values of a component's fields. */
export type Values<F extends Fields> = {
  -readonly [K in keyof F]: F[K] extends 'entity' ? Entity : FieldValue<F[K]>;
};

/** Defaults for some fields. A function given for a `ref` field is called for each entity. */
export type Defaults<F extends Fields> = {
  readonly [K in keyof F]?: F[K] extends RefType<infer T> ? T | (() => T) : Values<F>[K];
};

/** A component's fields by position, which is how storage addresses them. */
export interface Schema {
  readonly name: string;
  readonly names: readonly string[];
  readonly types: readonly ComponentFieldType[];
}

/** Stands in a list of values for a field that was left out. */
export const OMITTED: unique symbol = Symbol();

/** Stands in a list of values for a default that is made anew for each entity. */
class DefaultFactory {
  constructor(
    readonly schema: Schema,
    readonly field: number,
    readonly create: () => unknown,
  ) {}

  /** A reference may be a promise, but nobody is waiting for it yet. */
  make(rejections: Rejections): unknown {
    const { create } = this;
    const value = create();
    rejections.watch(value);
    checkValue(this.schema, this.field, value);
    return value;
  }
}

/** The value of a field that has no default. */
export function zeroOf(type: ComponentFieldType): unknown {
  if (typeof type !== 'string') return undefined;
  if (type === 'string') return '';
  if (type === 'bool') return false;
  return type === 'i64' || type === 'u64' ? 0n : 0;
}

/** Throws unless the field can hold the value. */
export function checkValue(schema: Schema, field: number, value: unknown): void {
  const type = schema.types[field]!;
  if (typeof value === 'number' && (type === 'f32' || type === 'f64')) return;
  if (type === 'entity' ? isEntity(value) : fits(type, value)) return;
  throw badValue(schema.name, schema.names[field]!, typeof type === 'string' ? type : 'a reference', value);
}

/** Checks named values and lists them by position. A field left out takes its place in `base`, or `OMITTED`. */
export function listValues(schema: Schema, given: unknown, base?: readonly unknown[]): unknown[] {
  if (typeof given !== 'object' || given === null)
    throw check.badArgument(`The values of "${schema.name}"`, 'an object of fields', given);
  const values = base ? base.slice() : schema.names.map((): unknown => OMITTED);
  if (Object.getPrototypeOf(given) === Object.prototype) {
    for (const name in given) listValue(schema, given, name, values);
  } else {
    // A promise has no fields, and would pass for "all defaults".
    if (isPromiseLike(given))
      throw check.badArgument(`The values of "${schema.name}"`, 'an object of fields', given);
    for (const name of Object.keys(given)) listValue(schema, given, name, values);
    // Of what it inherits, such as the getters of a class, only the fields count.
    for (const name of schema.names)
      if (name in given && !(name in {})) listValue(schema, given, name, values);
  }
  return values;
}

function listValue(schema: Schema, given: object, name: string, values: unknown[]): void {
  const field = schema.names.indexOf(name);
  // Another package may have put an enumerable property on every object.
  if (field < 0 && !Object.hasOwn(given, name)) return;
  if (field < 0) throw unknownField(schema.name, name, schema.names);
  const value = (given as Record<string, unknown>)[name];
  // Only a reference can be undefined; anywhere else it is how an optional property is left out.
  if (value === undefined && typeof schema.types[field] === 'string') return;
  checkValue(schema, field, value);
  values[field] = value;
}

/** Checks a component's defaults and lists them by position. What a factory makes is checked each time. */
export function listDefaults(schema: Schema, defaults: unknown): unknown[] {
  const anyReference = schema.types.map((type) =>
    typeof type === 'string' ? type : { ...type, is: undefined },
  );
  return listValues({ ...schema, types: anyReference }, defaults, schema.types.map(zeroOf)).map(
    (value, field) => {
      if (typeof value === 'function') return new DefaultFactory(schema, field, value as () => unknown);
      checkValue(schema, field, value);
      return value;
    },
  );
}

/** Makes the defaults that each entity gets its own of. Returns the same list if there is none. */
export function runFactories(values: readonly unknown[], rejections: Rejections): readonly unknown[] {
  return values.some(isFactory)
    ? values.map((value) => (isFactory(value) ? value.make(rejections) : value))
    : values;
}

/** Whether a listed value is made anew for each entity. */
export function isFactory(value: unknown): value is DefaultFactory {
  return value instanceof DefaultFactory;
}
