import type { ScalarArrays } from '@orrery/containers';
import { describeValue, isPromiseLike } from '@orrery/diagnostics/checks';
import type { ReadonlyColumn } from '@orrery/ecs';
import { badDefinition } from '../../errors/definition.js';
import type { ColumnType, ValueType } from '../../graph/node.js';

/** The fields of each item of a list uniform. */
export type ItemTypes = Readonly<Record<string, ValueType>>;

/** The values that each run is given: a type for a scalar, `[{ x: 'f32' }]` for a list of records. */
export type UniformTypes = Readonly<Record<string, ValueType | readonly [ItemTypes]>>;

/** The type of the elements of an `array` parameter, or of the cells of `output.rows`. */
export type ElementType = Exclude<ColumnType, 'bool'>;

/** A parameter that each run gives as a typed array. */
export interface ArrayParameter<T extends ElementType = ElementType> {
  readonly kind: 'array';
  readonly type: T;
}

/** The parameters of a worker system: uniforms and arrays. */
export type WorkerParameters = Readonly<Record<string, UniformTypes[string] | ArrayParameter>>;

type Plain<T> = T extends 'bool' ? boolean : number;

/** The JavaScript values of uniforms of these types. */
export type UniformValues<U extends WorkerParameters> = {
  readonly [K in keyof U]: U[K] extends readonly [infer Item]
    ? readonly { readonly [F in keyof Item]: Plain<Item[F]> }[]
    : U[K] extends ArrayParameter<infer T>
      ? ReadonlyColumn<ScalarArrays[T]>
      : Plain<U[K]>;
};

/** Bytes in a slot, which holds any one scalar. */
export const SLOT_BYTES = 8;

/** The most elements in an array parameter, or items in a list. */
export const MAX_ELEMENTS: number = 2 ** 28;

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

/** An array. Its slot holds two i32: the address of its elements, and their number. */
export interface ArraySlot {
  readonly name: string;
  readonly slot: number;
  readonly type: ElementType;
}

/** Where uniforms lie in memory: the scalars, a slot for each list and array, the extra ones, and then the items. */
export interface UniformLayout {
  readonly scalars: readonly ScalarSlot[];
  readonly lists: readonly ListSlot[];
  readonly arrays: readonly ArraySlot[];
  /** The number of slots that a row kernel fills itself. */
  readonly extra: number;
}

/** The number of slots before the items. */
export function slotCount({ scalars, lists, arrays, extra }: UniformLayout): number {
  return scalars.length + lists.length + arrays.length + extra;
}

/** The kinds of element. */
export const ELEMENT_TYPES: readonly unknown[] = ['f32', 'f64', 'i8', 'i16', 'i32', 'u8', 'u16', 'u32'];

function isArrayParameter(type: unknown): type is ArrayParameter {
  const { kind, type: element } = (type ?? {}) as Partial<ArrayParameter>;
  return kind === 'array' && ELEMENT_TYPES.includes(element);
}

const TYPES: readonly unknown[] = ['f32', 'f64', 'i32', 'u32', 'bool'];
const HELP =
  "Declare uniforms as in { dt: 'f32', bodies: [{ mass: 'f64' }] }, with f32, f64, i32, u32 or bool.";

/** The entries of what must be an object of types. */
export function entriesOf(task: string, what: string, record: unknown): [string, unknown][] {
  const isObject = typeof record === 'object' && record !== null;
  if (isObject && !Array.isArray(record) && !isPromiseLike(record)) return Object.entries(record);
  throw badDefinition(task, `${what} must be an object of types, not ${describeValue(record)}`, HELP);
}

function scalar(task: string, [name, type]: [string, unknown]): ScalarSlot {
  if (TYPES.includes(type)) return { name, type: type as ValueType };
  throw badDefinition(task, `the type of the uniform "${name}" is ${describeValue(type)}`, HELP);
}

/** Checks the declared uniforms and gives each its slot. */
export function layOutUniforms(task: string, types: object, takesArrays = false): UniformLayout {
  const declared = entriesOf(task, 'its uniforms', types);
  const entries = declared.filter(([, type]) => !(takesArrays && isArrayParameter(type)));
  const isList = ([, type]: [string, unknown]): boolean => Array.isArray(type) && type.length === 1;
  const scalars = entries.filter((entry) => !isList(entry)).map((entry) => scalar(task, entry));
  const lists = entries.filter(isList).map(([name, type], i) => ({
    name,
    slot: scalars.length + i,
    fields: entriesOf(task, `an item of "${name}"`, (type as unknown[])[0]).map((field) =>
      scalar(task, field),
    ),
  }));
  const arrays = declared
    .filter((entry) => !entries.includes(entry))
    .map(([name, array], i) => ({ name, slot: entries.length + i, type: (array as ArrayParameter).type }));
  return { scalars, lists, arrays, extra: 0 };
}
