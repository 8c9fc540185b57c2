import type { ComponentType } from '@orrery/ecs';
import type { Json } from './types/data.js';

/** The version of both forms that this release writes, and the highest that it reads. */
export const VERSION = 1;

/** The field types. The binary form stores a type as its position here, so the list may only grow. */
export const STORED_TYPES = [
  'f32',
  'f64',
  'i8',
  'i16',
  'i32',
  'u8',
  'u16',
  'u32',
  'i64',
  'u64',
  'bool',
  'string',
  'entity',
  'ref',
] as const;

/** The type of a stored field. */
export type StoredType = (typeof STORED_TYPES)[number];

/** A component's name and fields, as they are stored. */
export interface Shape {
  readonly name: string;
  readonly fields: readonly { readonly name: string; readonly type: StoredType }[];
}

/** One component of a group, with a column for each field. A `ref` column holds packed data. */
export interface Part {
  readonly shape: Shape;
  readonly columns: readonly ArrayLike<unknown>[];
  /** For a relation: each entity's place among those with its target. */
  readonly ranks?: ArrayLike<number>;
}

/** Entities that have the same components. */
export interface Group {
  readonly entities: ArrayLike<number>;
  readonly parts: readonly Part[];
}

/** What both forms hold. Parts of one name share one shape object. */
export interface Snapshot {
  readonly groups: readonly Group[];
  readonly resources: ReadonlyMap<string, Json>;
}

/** The shape that a component is stored with. */
export function shapeOf({ name, fields }: ComponentType): Shape {
  return {
    name,
    fields: Object.entries(fields).map(([name, type]) => ({
      name,
      type: typeof type === 'string' ? type : 'ref',
    })),
  };
}

/** Whether two shapes have one name and the same fields, in any order. */
export function sameShape(a: Shape, b: Shape): boolean {
  return (
    a.name === b.name &&
    a.fields.length === b.fields.length &&
    a.fields.every(({ name, type }) => b.fields.some((other) => other.name === name && other.type === type))
  );
}

/** Every shape that a snapshot uses, once. */
export function shapesIn({ groups }: Snapshot): Shape[] {
  return [...new Set(groups.flatMap(({ parts }) => parts.map(({ shape }) => shape)))];
}
