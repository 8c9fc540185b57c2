import { SLOT_MASK } from '../entity.js';
import type { Cells, Column } from '../storage/column.js';
import type { Table } from '../storage/table.js';
import type { Match, Matcher } from './matcher.js';

/** A chunk as the engine sees it: its entities, and by term and field name, its columns. */
export type RawChunk = { readonly length: number; readonly entities: Float64Array } & Record<string, unknown>;

/** Puts a chunk together from whatever cells stand for each column of a table. */
export function buildChunk(
  { terms }: Matcher,
  match: Match,
  entities: Float64Array,
  cellsOf: (column: Column) => Cells,
): RawChunk {
  const chunk: RawChunk = { length: entities.length, entities };
  for (let i = 0; i < terms.length; i++) {
    const { name, store } = terms[i]!;
    const columns = match.columns[i];
    const named: Record<string, Cells> = {};
    if (columns)
      for (const [field, key] of store.definition.names.entries()) named[key] = cellsOf(columns[field]!);
    // Frozen, so that `pos.x += 1` with no index throws instead of replacing a column for good.
    chunk[name] = columns && Object.freeze(named);
  }
  return chunk;
}

/** The chunk of a whole table. It is the same object until the table changes its length or moves. */
export function chunkOf(matcher: Matcher, match: Match): RawChunk {
  const { table } = match;
  if (match.length !== table.length || match.epoch !== table.epoch) renew(matcher, match);
  return match.chunk as RawChunk;
}

function renew(matcher: Matcher, match: Match): void {
  const { entities, length, epoch } = match.table;
  match.chunk = buildChunk(matcher, match, entities.subarray(0, length), (column) => column.view(length));
  match.length = length;
  match.epoch = epoch;
}

/** Stamps the `mut` terms of a chunk as changed, if anybody watches them. `table` is given if the chunk is its first rows. */
export function stampChunk({ core, terms }: Matcher, chunk: RawChunk, table: Table | undefined): void {
  for (let i = 0; i < terms.length; i++) {
    const { name, mutable, store } = terms[i]!;
    const { changed } = store;
    if (changed === undefined || !mutable || chunk[name] === undefined) continue;
    if (table !== undefined) {
      changed.setRows(table, chunk.length, core.tick);
      continue;
    }
    const { entities } = chunk;
    const { ids } = core.index;
    for (let row = 0; row < entities.length; row++) {
      const slot = entities[row]! & SLOT_MASK;
      if (ids[slot] === entities[row]) changed.set(slot, core.tick);
    }
  }
}
