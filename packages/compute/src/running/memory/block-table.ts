import type { ScalarArray } from '@orrery/containers';
import { Scratch } from './scratch.js';

/** A chunk of any query. */
export type RawChunk = { readonly length: number; readonly entities: Float64Array } & Readonly<
  Record<string, Readonly<Record<string, ScalarArray>> | undefined>
>;

/** Rows that lie together: a table of the world, or a chunk of a vector. */
export interface Segment {
  readonly length: number;
  /** In the order that the task numbers them. That of a `maybe` term may be absent. */
  readonly columns: readonly (ScalarArray | undefined)[];
  /** The elements from one row to the next in each column, unless all are dense. With 0, all blocks share one. */
  readonly spacings?: readonly number[];
  /** Absent for vectors, whose rows go by their index. */
  readonly entities?: Float64Array;
  readonly chunk?: RawChunk;
}

/** Each entry of a block table is a row of i32: these words, then the address of each column. */
export const Entry = { ROWS: 0, REPORT: 1, COLUMNS: 2 } as const;

/** The bytes of each entry. */
export function entryBytes(columns: number): number {
  return (Entry.COLUMNS + columns) * 4;
}

/** Runs the entries from the address `first` up to `end`, which must not be equal. */
export type BlockRunner = (first: number, end: number, uniforms: number) => void;

/** The number of blocks of up to `blockRows` rows in these segments. */
export function countBlocks(segments: readonly Segment[], blockRows: number): number {
  return segments.reduce((blocks, { length }) => blocks + Math.ceil(length / blockRows), 0);
}

/** The same blocks as views of exactly their rows, for JavaScript to work on. */
export function cutBlocks(segments: readonly Segment[], blockRows: number): Segment[] {
  const blocks: Segment[] = [];
  for (const segment of segments) {
    for (let start = 0; start < segment.length; start += blockRows) {
      const length = Math.min(blockRows, segment.length - start);
      const columns = segment.columns.map((column, i) => {
        const spacing = segment.spacings?.[i] ?? 1;
        return column?.subarray(start * spacing, start * spacing + length * (spacing || 1));
      });
      blocks.push({ length, columns });
    }
  }
  return blocks;
}

/** The work of a run in shared memory: one call covers all tables of a query, and any thread can take any block. */
export class BlockTable extends Scratch {
  /** The bytes of each entry. */
  stride = 0;
  /** The address after the last entry. */
  end = 0;

  /** Lists the blocks. Each reports `reportBytes` further on from the address `reports`. */
  list(segments: readonly Segment[], blockRows: number, reports: number, reportBytes: number): void {
    this.stride = entryBytes(segments[0]?.columns.length ?? 0);
    const size = countBlocks(segments, blockRows) * this.stride;
    this.reserve(size);
    this.end = (this.address + size) | 0;
    const { ints } = this;
    const words = this.stride / 4;
    let first = 0;
    for (const { length, columns, spacings } of segments) {
      let end = first;
      for (let left = length; left > 0; left -= blockRows, end += words, reports += reportBytes) {
        ints[end + Entry.ROWS] = Math.min(left, blockRows);
        ints[end + Entry.REPORT] = reports;
      }
      for (const [i, column] of columns.entries()) {
        const step = blockRows * (column?.BYTES_PER_ELEMENT ?? 0) * (spacings?.[i] ?? 1);
        let address = column?.byteOffset ?? 0;
        for (let at = first + Entry.COLUMNS + i; at < end; at += words, address += step) ints[at] = address;
      }
      first = end;
    }
  }
}
