import type { ComponentType } from '../definition/component.js';

/** Entities that have the same components, with their values as columns. */
export interface EntityGroup {
  readonly entities: ArrayLike<number>;
  readonly components: readonly ComponentColumns[];
  /** Each entity's place among all entities, where rows of several groups alternate. By default, the order given. */
  readonly positions?: ArrayLike<number>;
}

/**
 * One component of a group, with a column for each field by name. A `'bool'` column holds 0 and 1 or
 * booleans, and an `'entity'` column holds ids. On import, a field with no column takes its default.
 */
export interface ComponentColumns {
  readonly component: ComponentType;
  readonly columns: Readonly<Record<string, ArrayLike<unknown>>>;
  /**
   * For a relation: each link's place among those with its target, which keeps the order of `related`. For a
   * sparse component: each entity's place among those that have it.
   */
  readonly ranks?: ArrayLike<number>;
  /** For a relation with many targets: how many links each entity has, one by default. Columns have a cell for each link. */
  readonly counts?: ArrayLike<number>;
  /** On import: what the component requires, but is not to be added where the group lacks it. */
  readonly waived?: readonly ComponentType[];
}

/** What decides a world's future ids and orders, beside its entities. */
export interface WorldLayout {
  /** The components in the order in which entities were first given them. */
  readonly order: readonly ComponentType[];
  /** The ids that come next, in that order, before slots that were never used. */
  readonly free: ArrayLike<number>;
  /** The slots that give no more ids. */
  readonly retired: ArrayLike<number>;
  /** For living entities that an import set back to an older id: the id that their slot goes on with. */
  readonly floors: ArrayLike<number>;
}
