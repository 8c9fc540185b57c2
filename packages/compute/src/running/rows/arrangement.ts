import type { Segment } from '../memory/block-table.js';
import type { NumberArray } from '../memory/workspace.js';
import type { UniformBlock } from '../uniforms/block.js';
import type { RowNumbers } from './log.js';

/** The order in which a row kernel's rows run, and the memory of its columns. */
export interface Arrangement extends RowNumbers {
  /** Takes the tables of the query, which have changed. Gives the segments, if they hold until the next change. */
  plan(): readonly Segment[] | undefined;
  /** Gets a run ready. Gives the segments, if they are not those of the last. */
  begin(uniforms: UniformBlock): readonly Segment[] | undefined;
  /** Writes the staged fields into the world. */
  commit(): void;
  /** Copies the cells of an `output.rows` into the query's order. */
  copyRows(output: string, target: NumberArray): void;
}
