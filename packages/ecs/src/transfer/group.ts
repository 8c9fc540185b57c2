import type { ComponentType } from '../definition/component.js';

/** Entities that have the same components, with their values as columns. */
export interface EntityGroup {
  readonly entities: ArrayLike<number>;
  readonly components: readonly ComponentColumns[];
}

/**
 * One component of a group, with a column for each field by name. A `'bool'` column holds 0 and 1 or
 * booleans, and an `'entity'` column holds ids. On import, a field with no column takes its default.
 */
export interface ComponentColumns {
  readonly component: ComponentType;
  readonly columns: Readonly<Record<string, ArrayLike<unknown>>>;
  /** For a relation: each entity's place among those with its target, which keeps the order of `related`. */
  readonly ranks?: ArrayLike<number>;
}
