import type { QueryOptions } from '@electric-sql/pglite';
import type { RowFormat } from './driver.js';

/** Converts values for PGlite as `pg` does for a server, so that a handler stores and reads the same on both. */
export interface Codec {
  readonly options: QueryOptions;
  /** The options for a query builder that brings its own parsers, or wants rows as arrays. */
  optionsFor(format: RowFormat): QueryOptions;
  encode(values: readonly unknown[] | undefined): unknown[] | undefined;
}

/** `pg` exports its conversion of parameters, but its declarations leave it out. */
interface Conversions {
  readonly utils: { prepareValue(value: unknown): unknown };
}

/**
 * A table with an entry for every type, since a program can create types at any time. The `listed` ones
 * serve versions of PGlite that copy the table.
 */
function forEveryType<T>(listed: readonly number[], entryOf: (oid: number) => T): Record<number, T> {
  const table = Object.fromEntries(listed.map((oid) => [oid, entryOf(oid)]));
  return new Proxy(table, {
    get: (_, key) => (typeof key === 'string' && /^\d+$/.test(key) ? entryOf(Number(key)) : undefined),
  });
}

/** Makes the codec out of the functions of `pg` itself. */
export async function loadCodec(): Promise<Codec> {
  const { default: pg } = await import('pg');
  const { types, utils } = pg as typeof pg & Conversions;
  const builtIn = Object.values(types.builtins) as number[];
  const unchanged = (value: string): string => value;
  const serializers = forEveryType(builtIn, () => unchanged);
  const parsersOf = (source: NonNullable<RowFormat['types']>): Record<number, unknown> =>
    forEveryType(builtIn, (oid) => source.getTypeParser(oid, 'text'));
  // PGlite attaches the options to each error. Inherited, the tables stay out of logs.
  const options: QueryOptions = Object.create({ parsers: parsersOf(types), serializers });
  return {
    options,
    optionsFor: ({ rowMode, types: own }) =>
      Object.create({ rowMode, parsers: own ? parsersOf(own) : options.parsers, serializers }),
    encode: (values) => values?.map((value) => utils.prepareValue(value)),
  };
}
