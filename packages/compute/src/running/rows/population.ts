import type { Routines } from '../../backends/routines.js';
import type { Field } from '../../lowering/layout.js';
import type { RawChunk } from '../memory/block-table.js';
import type { NumberArray, Reusable } from '../memory/workspace.js';

/** A field's column in a table. There is none for a presence, or where a `maybe` term is absent. */
export function cellsOf(chunk: RawChunk, field: Field): NumberArray | undefined {
  if (field.kind === 'entity') return chunk.entities;
  return field.kind === 'field' ? (chunk[field.term]?.[field.name] as NumberArray | undefined) : undefined;
}

/** Whether two fields hold the same values, in queries that match the same entities. */
export function isSameField(a: Field, b: Field): boolean {
  if (a.kind === 'entity' || b.kind === 'entity') return a.kind === b.kind;
  return (
    a.component === b.component &&
    (a.kind === 'field' ? b.kind === 'field' && a.name === b.name : b.kind === 'presence')
  );
}

/** The entities of a query, numbered from 1 in its order. The number 0 stands for none. */
export class Population {
  chunks: readonly RawChunk[] = [];
  count = 0;
  readonly #routines: Routines;

  constructor(routines: Routines) {
    this.#routines = routines;
  }

  /** Takes the query's tables as they are now. True if they have changed. */
  update(chunks: readonly object[]): boolean {
    if (chunks === this.chunks) return false;
    this.chunks = chunks as readonly RawChunk[];
    this.count = this.chunks.reduce((sum, { length }) => sum + length, 0);
    return true;
  }

  /** Whether another query matches the same tables. A table is known by its first entity. */
  equals({ chunks }: Population): boolean {
    if (chunks.length !== this.chunks.length) return false;
    for (let i = 0; i < chunks.length; i++)
      if (chunks[i]!.entities[0] !== this.chunks[i]!.entities[0]) return false;
    return true;
  }

  /** Copies a field into one array, by the entities' numbers. `missing` is for absent terms, and around the rest. */
  copy(field: Field, target: Reusable, missing = 0): NumberArray {
    const array = target.reserve(this.count + 1);
    array[0] = missing;
    array.fill(missing, this.count + 1, this.count + 4);
    for (let i = 0, start = 1; i < this.chunks.length; i++) {
      const chunk = this.chunks[i]!;
      const cells = cellsOf(chunk, field);
      if (cells && field.type === target.type) this.#routines.copy(array, start, cells);
      else if (cells) array.set(cells, start);
      else
        array.fill(field.kind === 'presence' && chunk[field.term] ? 1 : missing, start, start + chunk.length);
      start += chunk.length;
    }
    return array;
  }
}
