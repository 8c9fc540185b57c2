// What a compiled row kernel needs from each run, and where its program expects to find it.

import type { Diagnostic } from '@orrery/diagnostics';
import type { ComponentType, Query } from '@orrery/ecs';
import type { ColumnType } from '../graph/node.js';
import type { Program } from '../graph/program.js';
import type { UniformLayout } from '../running/uniforms/layout.js';

/** A value that each entity of a query has: its id, whether it has a `maybe` term, or a field of a term. */
export type Field = { readonly type: ColumnType } & (
  | { readonly kind: 'entity' }
  | { readonly kind: 'presence'; readonly term: string; readonly component: ComponentType }
  | {
      readonly kind: 'field';
      readonly term: string;
      readonly component: ComponentType;
      readonly name: string;
    }
);

/** A field of other entities, copied into the array of a slot as the run begins. */
export interface CopiedField {
  readonly field: Field;
  readonly slot: number;
}

/** A `lookup` parameter. Its copies begin with a row of zeros, which stands for every entity that is not found. */
export interface LookupLayout {
  readonly query: Query;
  /** The slot of the table from an entity's slot to its place in the copies. */
  readonly places: number;
  readonly fields: CopiedField[];
}

/** A `nearby` parameter. Its copies are sorted in space. */
export interface SearchLayout {
  readonly name: string;
  /** The candidates, with a term for their position. */
  readonly query: Query;
  readonly type: 'f32' | 'f64';
  /** The candidates' position along each axis, and the slot of its sorted copy. */
  readonly axes: readonly CopiedField[];
  /** The same position in the kernel's own rows. */
  readonly ownAxes: readonly Field[];
  /** The first of the slots for the squared radius, and then for each axis its period and the inverse of that. */
  readonly numbers: number;
  readonly ranges: number;
  readonly fields: CopiedField[];
  /** Whether the body loops over it. */
  isUsed: boolean;
}

/** What a column of the program holds. */
export type RowColumn = { readonly type: ColumnType } & (
  | { readonly kind: 'field'; readonly field: Field }
  // A written field that goes to a copy first, and into the world when the run has succeeded.
  | { readonly kind: 'result'; readonly field: Field }
  | { readonly kind: 'cell'; readonly output: string; readonly cell: number; readonly width: number }
  // The rest are for rows that are sorted in space. Padding has an `order` of 0.
  | { readonly kind: 'order' }
  | { readonly kind: 'plan' | 'self'; readonly search: SearchLayout }
  | { readonly kind: 'coordinate'; readonly search: SearchLayout; readonly axis: number }
);

/** Where the result of an output is found. */
export type OutputLayout = { readonly name: string } & (
  | { readonly kind: 'reported'; readonly accumulator: number; readonly mask: number | undefined }
  | { readonly kind: 'logged'; readonly id: number; readonly isPair: boolean }
  | { readonly kind: 'rows'; readonly type: ColumnType; readonly width: number }
);

/** A row kernel as data. */
export interface RowDefinition {
  readonly name: string;
  /** The kernel's query, with a term for each position that a search needs of its rows. */
  readonly query: Query;
  readonly uniforms: UniformLayout;
  readonly program: Program;
  readonly columns: readonly RowColumn[];
  /** The fields of its rows that it assigns. */
  readonly written: readonly Field[];
  /** Outside arrays that it indexes. */
  readonly tables: readonly { readonly slot: number; readonly values: Int32Array | Float64Array }[];
  readonly seeds: readonly { readonly name: string; readonly slot: number }[];
  readonly lookups: readonly LookupLayout[];
  readonly searches: readonly SearchLayout[];
  readonly outputs: readonly OutputLayout[];
  /** The mistakes that a run can make, each with the accumulator that counts the rows that made it. */
  readonly faults: readonly { readonly accumulator: number; readonly error: () => Diagnostic }[];
}
