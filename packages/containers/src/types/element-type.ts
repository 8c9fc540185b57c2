import type { FieldType, FieldValue, ScalarArrays, ScalarType } from '../element.js';
import type { TypeKey } from '../key.js';
import type { StructType, StructValue } from './struct.js';

/** Any type that a container can hold. A key or a class stands for its values, held by reference. */
export type ElementType = FieldType | StructType | TypeKey;

/** The element types that have a form in bytes. */
export type PlainType = ScalarType | StructType<Readonly<Record<string, ScalarType>>>;

/** The JavaScript value of an element type. */
export type ElementValue<E> =
  E extends StructType<infer F> ? StructValue<F> : E extends TypeKey<infer T> ? T : FieldValue<E>;

/** Values as they lie in storage: a typed array, the bytes of plain structs, or else an array. */
export type ElementView<E> = E extends ScalarType
  ? ScalarArrays[E]
  : E extends PlainType
    ? Uint8Array
    : readonly ElementValue<E>[];

/** The facts about an element type. */
export interface TypeInfo {
  readonly name: string;
  /** Bytes for each value. A string or a reference counts as 8. */
  readonly size: number;
  readonly alignment: number;
  /** Whether its values take no storage: a struct with no fields. */
  readonly zeroSized: boolean;
  /** Whether it has a form in bytes: no strings and no references. */
  readonly plain: boolean;
  /** For a struct, the byte at which each field starts. */
  readonly offsets?: Readonly<Record<string, number>>;
}
