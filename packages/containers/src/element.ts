import { verdictOf } from './callbacks.js';
import { check } from './errors.js';
import { checkDefinition, type KeyOptions } from './key.js';

declare const refType: unique symbol;

/** The typed array that stores each fixed-size element type. */
export interface ScalarArrays {
  f32: Float32Array;
  f64: Float64Array;
  i8: Int8Array;
  i16: Int16Array;
  i32: Int32Array;
  u8: Uint8Array;
  u16: Uint16Array;
  u32: Uint32Array;
  i64: BigInt64Array;
  u64: BigUint64Array;
  bool: Uint8Array;
}

/** An element type of fixed size. */
export type ScalarType = keyof ScalarArrays;

/** Any typed array that stores elements. */
export type ScalarArray = ScalarArrays[ScalarType];

/** What an element type may know about its values. */
export interface ElementOptions<T> extends KeyOptions<T> {
  /** Runs once for each value that a container discards, and never for one that it hands out. It is not awaited. */
  drop?(value: T): void;
}

/** The element type of references to a `T`. */
export interface RefType<T = unknown> extends ElementOptions<T> {
  readonly kind: 'ref';
  readonly name: string;
  readonly [refType]: T;
}

/** An element type that is not a struct. */
export type FieldType = ScalarType | 'string' | RefType;

/** The JavaScript value of a field type. */
export type FieldValue<F> =
  F extends RefType<infer T>
    ? T
    : F extends 'string'
      ? string
      : F extends 'bool'
        ? boolean
        : F extends 'i64' | 'u64'
          ? bigint
          : number;

/**
 * The element type for any object, held by reference.
 *
 * @example
 * ```ts
 * import { AnyBox, ref } from '@orrery/containers';
 *
 * const Job = ref<AbortController>('Job', { drop: (job) => job.abort() });
 * const job = new AbortController();
 * AnyBox.of(Job, job).clear();
 * console.log(job.signal.aborted); // true
 * ```
 */
export function ref<T>(name = 'ref', options?: ElementOptions<T>): RefType<T> {
  const { clone, is, drop } = check.options('ref', options, ['clone', 'is', 'drop']);
  checkDefinition(name, { clone, is, drop });
  return Object.freeze({ kind: 'ref', name, clone, is, drop }) as RefType<T>;
}

/** The constructor of a typed array. */
export interface ScalarArrayType<A extends ScalarArray = ScalarArray> {
  new (length: number): A;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): A;
  readonly BYTES_PER_ELEMENT: number;
}

/** The typed array constructor of each fixed-size element type. */
export const scalarArrays: { readonly [T in ScalarType]: ScalarArrayType<ScalarArrays[T]> } = {
  f32: Float32Array,
  f64: Float64Array,
  i8: Int8Array,
  i16: Int16Array,
  i32: Int32Array,
  u8: Uint8Array,
  u16: Uint16Array,
  u32: Uint32Array,
  i64: BigInt64Array,
  u64: BigUint64Array,
  bool: Uint8Array,
};

/** Whether a value is a field type. */
export function isFieldType(type: unknown): type is FieldType {
  if (typeof type === 'string') return type === 'string' || Object.hasOwn(scalarArrays, type);
  return (type as RefType | null | undefined)?.kind === 'ref';
}

/** Whether a field of this type can hold the value. Floats round; integers must fit exactly. */
export function fits(type: FieldType, value: unknown): boolean {
  switch (type) {
    case 'f32':
    case 'f64':
      return typeof value === 'number';
    case 'i32':
      return typeof value === 'number' && (value | 0) === value;
    case 'u32':
      return typeof value === 'number' && value >>> 0 === value;
    case 'i16':
      return typeof value === 'number' && (value << 16) >> 16 === value;
    case 'u16':
      return typeof value === 'number' && (value & 0xffff) === value;
    case 'i8':
      return typeof value === 'number' && (value << 24) >> 24 === value;
    case 'u8':
      return typeof value === 'number' && (value & 0xff) === value;
    case 'i64':
      return typeof value === 'bigint' && BigInt.asIntN(64, value) === value;
    case 'u64':
      return typeof value === 'bigint' && BigInt.asUintN(64, value) === value;
    case 'bool':
      return typeof value === 'boolean';
    case 'string':
      return typeof value === 'string';
    default:
      if (value === undefined) return true;
      return (
        (typeof value === 'object' || typeof value === 'function') &&
        (!type.is || verdictOf(type.name, type.is(value)))
      );
  }
}
