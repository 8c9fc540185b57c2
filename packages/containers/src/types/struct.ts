import { isPromiseLike } from '@orrery/diagnostics/checks';
import { type ElementOptions, type FieldType, type FieldValue, isFieldType } from '../element.js';
import { check } from '../errors.js';
import { checkDefinition } from '../key.js';

/** The fields of a struct, by name. */
export type StructFields = Readonly<Record<string, FieldType>>;

/** The JavaScript value of a struct with these fields. */
export type StructValue<F> = { -readonly [K in keyof F]: FieldValue<F[K]> };

/** The element type of flat records, which containers copy in and out. */
export interface StructType<F extends StructFields = StructFields> {
  readonly kind: 'struct';
  readonly name: string;
  readonly fields: F;
}

/**
 * Defines a flat struct, laid out as C would. One with no fields is zero-sized.
 *
 * @example
 * ```ts
 * import { ChunkVec, struct } from '@orrery/containers';
 *
 * const points = new ChunkVec(struct('Point', { x: 'f32', y: 'f32' }));
 * points.push({ x: 1, y: 2 });
 * points.update(0, { y: 5 });
 * console.log(points.get(0)); // { x: 1, y: 5 }
 * ```
 */
export function struct<const F extends StructFields>(
  name: string,
  fields: F,
  options?: Omit<ElementOptions<StructValue<F>>, 'is'>,
): StructType<F> {
  const { clone, drop } = check.options('struct', options, ['clone', 'drop']);
  checkDefinition(name, { clone, drop });
  if (!isRecord(fields) || Object.hasOwn(fields, '__proto__')) {
    throw check.badArgument(`The fields of "${name}"`, 'an object of field types, with no __proto__', fields);
  }
  for (const [field, type] of Object.entries(fields)) {
    if (!isFieldType(type)) {
      throw check.badArgument(
        `The field "${name}.${field}"`,
        "a number type, 'bool', 'string' or a ref",
        type,
      );
    }
  }
  return Object.freeze({ kind: 'struct', name, fields: Object.freeze({ ...fields }), clone, drop });
}

/** A promise or a map has no fields of its own, and would make a struct of none. */
function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !isPromiseLike(value) && !(Symbol.iterator in value);
}
