// The types through which the bus takes any validation library's schema.

/** One thing that a schema found wrong. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What a schema makes of a value. */
export type SchemaResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** The part of Standard Schema that the bus uses. Zod, Valibot and ArkType schemas all fit. */
export interface StandardSchema<T> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<T> | Promise<SchemaResult<T>>;
  };
}

/** A schema that states the type which it takes, as those of Zod, Valibot and ArkType do. */
export interface TypedSchema extends StandardSchema<unknown> {
  readonly '~standard': StandardSchema<unknown>['~standard'] & {
    readonly types?: { readonly input: unknown; readonly output: unknown } | undefined;
  };
}

/** What a schema gives. */
export type OutputOf<Schema extends TypedSchema> = 0 extends 1 & Schema
  ? Schema
  : Schema extends StandardSchema<infer Output>
    ? Output
    : never;

/** What a schema takes. One that does not say is taken to change nothing. */
export type InputOf<Schema extends TypedSchema> = 'types' extends keyof Schema['~standard']
  ? NonNullable<Schema['~standard']['types']>['input']
  : OutputOf<Schema>;
