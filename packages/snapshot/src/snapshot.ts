import type { ComponentType, WorldLayout } from '@orrery/ecs';
import type { Json } from './types/data.js';

/** The version of both forms that this release writes, and the highest that it reads. */
export const VERSION = 2;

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
  /** The saved components that it required at the time. Version 1 does not say. */
  readonly requires?: readonly string[];
}

/** One component of a group, with a column for each field. A `ref` column holds packed data. */
export interface Part {
  readonly shape: Shape;
  readonly columns: readonly ArrayLike<unknown>[];
  /** Each link's place among those with its target, or each entity's among those with a sparse component. */
  readonly ranks?: ArrayLike<number>;
  /** For a relation with many targets: how many links each entity has. Columns then have a cell for each link. */
  readonly counts?: ArrayLike<number>;
}

/** Entities that have the same components. */
export interface Group {
  readonly entities: ArrayLike<number>;
  readonly parts: readonly Part[];
  /** Each entity's place among all, if that is not the order of the groups. */
  readonly positions?: ArrayLike<number>;
}

/** A world's layout, with its components by name. */
export interface Layout extends Omit<WorldLayout, 'order'> {
  readonly order: readonly string[];
}

/** What both forms hold. Parts of one name share one shape object. */
export interface Snapshot {
  readonly groups: readonly Group[];
  readonly resources: ReadonlyMap<string, Json>;
  /** Version 1 has none, and JSON that was written by hand need not. */
  readonly layout: Layout | undefined;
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
