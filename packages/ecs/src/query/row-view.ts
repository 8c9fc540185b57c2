import { checkValue } from '../definition/fields.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { deadEntity, missingComponent, staleRow } from '../errors.js';
import type { Column } from '../storage/column.js';
import type { Table } from '../storage/table.js';
import { readField, writeField } from './field-access.js';
import type { BoundTerm, Match, Matcher } from './matcher.js';
import type { Accessor, RowPosition } from './row-position.js';

interface TermView {
  readonly term: BoundTerm;
  readonly object: object;
  readonly accessors: Accessor[];
  /** Its columns in the current table, if it is there. */
  columns: readonly Column[] | undefined;
}

/** The objects that a row loop hands out, and the columns that they point into. */
export class RowView {
  table: Table | undefined = undefined;
  #entities: Float64Array | undefined = undefined;
  #watches = 0;
  readonly #matcher: Matcher;
  readonly #position: RowPosition;
  readonly #row: Record<string, unknown>;
  readonly #entity: Accessor;
  readonly #terms: readonly TermView[];
  readonly #optional: readonly TermView[];

  constructor(matcher: Matcher, position: RowPosition, row: Record<string, unknown>) {
    this.#matcher = matcher;
    this.#position = position;
    this.#row = row;
    this.#entity = position.accessor('entity', staleRow, staleRow);
    Object.defineProperty(row, 'entity', { get: this.#entity.get, enumerable: true });
    this.#terms = matcher.terms.map((term) => this.#termView(term));
    this.#optional = this.#terms.filter(({ term }) => term.optional);
    // Later loops reuse the row, so `row.pos = value` must throw instead of replacing the view for good.
    for (const { term, object } of this.#terms)
      Object.defineProperty(row, term.name, { value: object, enumerable: true, writable: term.optional });
  }

  #termView(term: BoundTerm): TermView {
    const { core } = this.#matcher;
    const { store } = term;
    const { definition } = store;
    const current = this.#entity.get as () => Entity;
    // With a prototype of its own it can have own accessors, which spread and print, and stay fast.
    const view: TermView = { term, object: Object.create({}), accessors: [], columns: undefined };
    const problem = (): Error =>
      this.table ? missingComponent(current(), definition.name) : deadEntity(current());
    definition.names.forEach((name, field) => {
      const write = (value: unknown): void => {
        if (!view.columns || !term.mutable) {
          writeField(core, current(), term, field, value);
          return;
        }
        const row = this.#position.row();
        checkValue(definition, field, value);
        view.columns[field]!.cells[row] = value;
        store.changed?.set(this.#entities![row]! & SLOT_MASK, core.tick);
      };
      const accessor = this.#position.accessor(definition.types[field]!, problem, write);
      const get = store.sparse ? () => readField(core, current(), term, field) : accessor.get;
      Object.defineProperty(view.object, name, {
        get,
        set: store.sparse ? write : accessor.set,
        enumerable: true,
      });
      view.accessors.push(accessor);
    });
    Object.preventExtensions(view.object);
    return view;
  }

  /** Points the fields into a table. With none the entity is dead; with no `entities` either, the loop is over. */
  bind(table: Table | undefined, entities: Float64Array | undefined, match?: Match): void {
    const { watches } = this.#matcher.core;
    if (entities === this.#entities && watches === this.#watches) return;
    this.table = table;
    this.#entities = entities;
    this.#watches = watches;
    this.#entity.bind(entities, false);
    for (let i = 0; i < this.#terms.length; i++) {
      const view = this.#terms[i]!;
      const { term, accessors } = view;
      const columns = match ? match.columns[i] : table?.columns.get(term.store);
      const direct = term.mutable && term.store.changed === undefined;
      view.columns = columns;
      for (let field = 0; field < accessors.length; field++)
        accessors[field]!.bind(columns?.[field]?.cells, direct);
    }
  }

  /** Shows or hides the `maybe` terms, at the start of an entity's turn. */
  showOptional(slot: number): void {
    for (const { term, object, columns } of this.#optional) {
      this.#row[term.name] = columns || term.store.sparseRow(slot) >= 0 ? object : undefined;
    }
  }
}
