import type { Core } from '../change/core.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import type { Cells } from '../storage/column.js';
import type { DetachedColumns } from '../storage/open-loops.js';
import type { RawChunk } from './chunk.js';
import type { BoundTerm, Matcher } from './matcher.js';

interface DetachedTerm {
  readonly term: BoundTerm;
  readonly held: readonly Cells[];
  /** What those cells held at the last sync. A cell that differs now was written by the loop. */
  readonly base: readonly Cells[];
}

/** Keeps a chunk true to the world after its columns have stopped being the table's own. */
export class DetachedChunk implements DetachedColumns {
  readonly #core: Core;
  readonly #entities: Float64Array;
  readonly #terms: DetachedTerm[] = [];
  #rows: Map<number, number> | undefined;

  constructor({ core, terms }: Matcher, chunk: RawChunk) {
    this.#core = core;
    this.#entities = chunk.entities;
    for (const term of terms) {
      const named = chunk[term.name] as Record<string, Cells> | undefined;
      const held = named ? term.store.definition.names.map((name) => named[name]!) : [];
      if (held.length > 0) this.#terms.push({ term, held, base: held.map((cells) => cells.slice()) });
    }
  }

  /** Carries no more writes either way. */
  abandon(): void {
    this.#terms.length = 0;
  }

  /** It goes through the shorter of the two lists, so a small loop inside a large one stays cheap. */
  sync(which: Entity | Float64Array = this.#entities): void {
    if (typeof which === 'number') this.#syncEntity(which);
    else if (which.length < this.#entities.length) for (const each of which) this.#syncEntity(each as Entity);
    else for (let row = 0; row < this.#entities.length; row++) this.#syncRow(row);
  }

  #syncEntity(entity: Entity): void {
    this.#rows ??= new Map(Array.from(this.#entities, (each, row) => [each, row]));
    const row = this.#rows.get(entity);
    if (row !== undefined) this.#syncRow(row);
  }

  #syncRow(row: number): void {
    const core = this.#core;
    const entity = this.#entities[row] as Entity;
    if (!core.index.isAlive(entity)) return;
    const slot = entity & SLOT_MASK;
    const home = core.rowOf(slot);
    for (const { term, held, base } of this.#terms) {
      const columns = core.tableOf(slot).columns.get(term.store);
      for (let field = 0; field < held.length; field++) {
        const cells = held[field]!;
        const real = columns?.[field]?.cells;
        if (real && Object.is(cells[row], base[field]![row])) cells[row] = real[home];
        else if (real && term.mutable) {
          real[home] = cells[row];
          term.store.changed?.set(slot, core.tick);
        }
        base[field]![row] = cells[row];
      }
    }
  }
}
