import { type ComponentType, type LiveQuery, maybe, query, type World } from '@orrery/ecs';
import type { ComponentLayout, Schema } from '../schema/schema.js';
import { type Chunk, type ScanListener, TableCopy } from './table-copy.js';

/**
 * Finds what has changed in a world's tables by comparing them with copies. So it sees every kind of write,
 * loads and rewinds too, and the world's own loops pay nothing for being watched.
 */
export class TableScanner {
  /** A copy keeps its place here for as long as its table has rows. */
  readonly tables: (TableCopy | undefined)[] = [];
  readonly #schema: Schema;
  readonly #components: readonly ComponentLayout[];
  readonly #live: LiveQuery;
  #chunks: readonly Chunk[] = [];

  /** It scans the tables that have any of `anyOf`. */
  constructor(world: World, schema: Schema, anyOf: readonly ComponentType[]) {
    this.#schema = schema;
    this.#components = schema.components.filter(({ component }) => component.storage === 'table');
    const terms = Object.fromEntries(
      this.#components.map(({ has, component }) => [has.index, maybe(component)]),
    );
    this.#live = world.query(query(terms, { anyOf, includeDisabled: true })) as LiveQuery;
  }

  scan(listener: ScanListener): void {
    const chunks = this.#live.columns() as readonly unknown[] as readonly Chunk[];
    if (chunks !== this.#chunks) this.#pairUp(chunks, listener);
    for (const table of this.tables) {
      table?.scanEntities(listener);
      table?.scanFields(listener);
    }
  }

  /** Gives each chunk a copy. Any with its components would do, but its own has the fewest differences. */
  #pairUp(chunks: readonly Chunk[], listener: ScanListener): void {
    this.#chunks = chunks;
    const unpaired = new Set(chunks);
    const spare = new Set<TableCopy>();
    for (const table of this.tables)
      if (table !== undefined && !unpaired.delete(table.chunk!)) spare.add(table);

    const pair = (isLikely: (table: TableCopy, chunk: Chunk) => boolean): void => {
      for (const chunk of unpaired) {
        const table = [...spare].find((each) => isLikely(each, chunk) && this.#fits(each, chunk));
        if (table === undefined) continue;
        table.bind(chunk);
        spare.delete(table);
        unpaired.delete(chunk);
      }
    };
    pair((table, { entities }) => isSameMemory(table.chunk!.entities, entities));
    pair((table, { entities }) => table.entities[0] === entities[0]);

    for (const table of spare) {
      table.truncate(0, listener);
      this.tables[table.index] = undefined;
    }
    let index = 0;
    for (const chunk of unpaired) {
      while (this.tables[index] !== undefined) index++;
      const components = this.#components.filter(({ has }) => chunk[has.index] !== undefined);
      this.tables[index] = new TableCopy(index, components, this.#schema);
      this.tables[index]!.bind(chunk);
    }
  }

  #fits(table: TableCopy, chunk: Chunk): boolean {
    return this.#components.every(
      (each) => table.components.includes(each) === (chunk[each.has.index] !== undefined),
    );
  }
}

function isSameMemory(a: Float64Array, b: Float64Array): boolean {
  return a.buffer === b.buffer && a.byteOffset === b.byteOffset;
}
