import { badDefinition } from '../../errors/definition.js';
import { describe } from '../../errors/describe.js';
import type { ValueType } from '../../graph/node.js';

/** The fields of each item of a list uniform. */
export type ItemTypes = Readonly<Record<string, ValueType>>;

/** The values that each run is given: a type for a scalar, `[{ x: 'f32' }]` for a list of records. */
export type UniformTypes = Readonly<Record<string, ValueType | readonly [ItemTypes]>>;

type Plain<T> = T extends 'bool' ? boolean : number;

/** The JavaScript values of uniforms of these types. */
export type UniformValues<U extends UniformTypes> = {
  readonly [K in keyof U]: U[K] extends readonly [infer Item]
    ? readonly { readonly [F in keyof Item]: Plain<Item[F]> }[]
    : Plain<U[K]>;
};

/** Bytes in a slot, which holds any one scalar. */
export const SLOT_BYTES = 8;

/** A scalar uniform, or a field of an item. Its slot is its index. */
export interface ScalarSlot {
  readonly name: string;
  readonly type: ValueType;
}

/** A list uniform. Its slot holds two i32: the slot of its first item, and its length. */
export interface ListSlot {
  readonly name: string;
  readonly slot: number;
  readonly fields: readonly ScalarSlot[];
}

/** Where uniforms lie in memory: the scalars, a slot for each list, and then the items. */
export interface UniformLayout {
  readonly scalars: readonly ScalarSlot[];
  readonly lists: readonly ListSlot[];
}

const TYPES: readonly unknown[] = ['f32', 'f64', 'i32', 'u32', 'bool'];
const HELP =
  "Declare uniforms as in { dt: 'f32', bodies: [{ mass: 'f64' }] }, with f32, f64, i32, u32 or bool.";

function entriesOf(task: string, what: string, record: unknown): [string, unknown][] {
  if (typeof record === 'object' && record !== null && !Array.isArray(record)) return Object.entries(record);
  throw badDefinition(task, `${what} must be an object of types, not ${describe(record)}`, HELP);
}

function scalar(task: string, [name, type]: [string, unknown]): ScalarSlot {
  if (TYPES.includes(type)) return { name, type: type as ValueType };
  throw badDefinition(task, `the type of the uniform "${name}" is ${describe(type)}`, HELP);
}

/** Checks the declared uniforms and gives each its slot. */
export function layOutUniforms(task: string, types: UniformTypes): UniformLayout {
  const entries = entriesOf(task, 'its uniforms', types);
  const isList = ([, type]: [string, unknown]): boolean => Array.isArray(type) && type.length === 1;
  const scalars = entries.filter((entry) => !isList(entry)).map((entry) => scalar(task, entry));
  const lists = entries.filter(isList).map(([name, type], i) => ({
    name,
    slot: scalars.length + i,
    fields: entriesOf(task, `an item of "${name}"`, (type as unknown[])[0]).map((field) =>
      scalar(task, field),
    ),
  }));
  return { scalars, lists };
}
