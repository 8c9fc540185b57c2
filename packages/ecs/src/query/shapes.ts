import type { FieldValue, ScalarArray, ScalarArrays, ScalarType } from '@orrery/containers';
import type { Fields, Values } from '../definition/fields.js';
import type { Entity } from '../entity.js';
import type { FieldsOf, TermOf, Terms } from './term.js';

/** A column of entity ids. */
export interface EntityColumn extends Float64Array {
  [row: number]: Entity;
  // TypeScript 5.4 has no name for this type.
  [Symbol.iterator](): ReturnType<Entity[]['values']>;
}

/** A column without the means to write to it. */
export type ReadonlyColumn<C> = C extends infer Column // TypeScript 5.4 gives up on `Omit` of the narrowed `C`.
  ? C extends ScalarArray
    ? Readonly<Omit<Column, 'set' | 'fill' | 'copyWithin' | 'sort' | 'reverse'>>
    : Readonly<C>
  : never;

/** The array that holds a field of this type in a chunk. */
export type ColumnOf<T> = T extends 'entity'
  ? EntityColumn
  : T extends ScalarType
    ? ScalarArrays[T]
    : FieldValue<T>[];

/** The columns of one term of a chunk, by field. */
export type Columns<F extends Fields, Mutable> = {
  readonly [K in keyof F]: Mutable extends true ? ColumnOf<F[K]> : ReadonlyColumn<ColumnOf<F[K]>>;
};

/** `undefined` for a `maybe` term, and nothing for any other. */
export type UndefinedIfMaybe<T> = true extends TermOf<T>['optional'] ? undefined : never;

/** One entity of a query. Only the fields of `mut` terms can be written. */
export type Row<T extends Terms> = {
  readonly [K in keyof T]:
    | (TermOf<T[K]>['mutable'] extends true ? Values<FieldsOf<T[K]>> : Readonly<Values<FieldsOf<T[K]>>>)
    | UndefinedIfMaybe<T[K]>;
} & { readonly entity: Entity };

/** A copy of a row. */
export type RowCopy<T extends Terms> = {
  readonly [K in keyof T]: Readonly<Values<FieldsOf<T[K]>>> | UndefinedIfMaybe<T[K]>;
} & { readonly entity: Entity };

/** Entities of a query that lie side by side, with a column of `length` cells for each field. */
export type Chunk<T extends Terms> = {
  readonly [K in keyof T]: Columns<FieldsOf<T[K]>, TermOf<T[K]>['mutable']> | UndefinedIfMaybe<T[K]>;
} & { readonly length: number; readonly entities: ReadonlyColumn<EntityColumn> };
