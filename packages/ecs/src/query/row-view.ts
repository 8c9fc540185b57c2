import { checkValue } from '../definition/fields.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { deadEntity, missingComponent, staleRow } from '../errors.js';
import type { Cells, Column } from '../storage/column.js';
import type { Table } from '../storage/table.js';
import { readField, writeField } from './field-access.js';
import type { BoundTerm, Match, Matcher } from './matcher.js';
import type { FieldGroup, Holder, RowPosition } from './row-position.js';

/** How often a loop is compiled anew for a table that has moved, before it settles for looking its columns up. */
const MAX_PINS = 24;

interface TermView {
  readonly term: BoundTerm;
  readonly object: object;
  readonly group: FieldGroup;
  readonly holders: Holder[];
  /** Its columns in the current table, if it is there. */
  columns: readonly Column[] | undefined;
}

/**
 * Points a holder at a column. While a loop has met only one table, the column is pinned in the holder's
 * prototype: V8 compiles it in as a constant, and compiles the loop again when it is replaced. Otherwise
 * it is an own property, which hides the prototype's for good.
 */
function point(holder: Holder, cells: Cells, pin: boolean): void {
  if (holder.cells === cells) return;
  if (pin && !Object.hasOwn(holder, 'cells')) Object.setPrototypeOf(holder, { cells });
  else holder.cells = cells;
}

/** The objects that a row loop hands out, and the columns that they point into. */
export class RowView {
  table: Table | undefined = undefined;
  #entities: Float64Array | undefined = undefined;
  #watches = 0;
  readonly #matcher: Matcher;
  readonly #position: RowPosition;
  readonly #row: Record<string, unknown>;
  readonly #entityGroup: FieldGroup;
  readonly #entityHolder: Holder = Object.create({});
  readonly #current: () => Entity;
  /** The first table that it was bound to. */
  #home: Table | undefined = undefined;
  #pins = MAX_PINS;
  /** The entities of the table that the holders point into. They stay there between loops. */
  #pointed: Float64Array | undefined = undefined;
  readonly #terms: readonly TermView[];
  readonly #optional: readonly TermView[];

  constructor(matcher: Matcher, position: RowPosition, row: Record<string, unknown>) {
    this.#matcher = matcher;
    this.#position = position;
    this.#row = row;
    this.#entityGroup = position.group(staleRow);
    this.#current = this.#entityGroup.accessor('entity', this.#entityHolder, staleRow).get as () => Entity;
    Object.defineProperty(row, 'entity', { get: this.#current, enumerable: true });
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
    const current = this.#current;
    const group = this.#position.group(() =>
      this.table ? missingComponent(current(), definition.name) : deadEntity(current()),
    );
    // With a prototype of its own it can have own accessors, which spread and print, and stay fast.
    const view: TermView = { term, object: Object.create({}), group, holders: [], columns: undefined };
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
      const holder: Holder = Object.create({});
      const accessor = group.accessor(definition.types[field]!, holder, write);
      const get = store.sparse ? () => readField(core, current(), term, field) : accessor.get;
      Object.defineProperty(view.object, name, {
        get,
        set: store.sparse ? write : accessor.set,
        enumerable: true,
      });
      view.holders.push(holder);
    });
    Object.preventExtensions(view.object);
    return view;
  }

  /** Points the fields into a table. With none the entity is dead; with no `entities` either, the loop is over. */
  bind(table: Table | undefined, entities: Float64Array | undefined, match?: Match): void {
    const { watchEpoch: watches } = this.#matcher.core;
    if (entities === this.#entities && watches === this.#watches) return;
    this.table = table;
    this.#entities = entities;
    this.#watches = watches;
    this.#entityGroup.enable(entities !== undefined, false);
    for (let i = 0; i < this.#terms.length; i++) {
      const view = this.#terms[i]!;
      const { store, mutable } = view.term;
      view.columns = match ? match.columns[i] : table && store.columnsIn(table);
      view.group.enable(view.columns !== undefined, mutable && store.changed === undefined);
    }
    if (entities === undefined || entities === this.#pointed) return;
    this.#pointed = entities;
    this.#home ??= table;
    if (table !== undefined && table !== this.#home) this.#pins = 0;
    const pin = table !== undefined && this.#pins > 0;
    if (pin) this.#pins--;
    point(this.#entityHolder, entities, pin);
    for (const { columns, holders } of this.#terms) {
      for (let field = 0; columns && field < columns.length; field++)
        point(holders[field]!, columns[field]!.cells, pin);
    }
  }

  /** Points the fields at nothing, between loops. */
  forgetMemory(): void {
    this.#pointed = this.#home = undefined;
    for (const holder of [this.#entityHolder, ...this.#terms.flatMap(({ holders }) => holders)]) {
      // A pinned column stays in the prototype, even behind an own property.
      Object.getPrototypeOf(holder).cells = undefined;
      if (Object.hasOwn(holder, 'cells')) holder.cells = [];
    }
  }

  /** Shows or hides the `maybe` terms, at the start of an entity's turn. */
  showOptional(slot: number): void {
    for (const { term, object, columns } of this.#optional) {
      this.#row[term.name] = columns || term.store.sparseRow(slot) >= 0 ? object : undefined;
    }
  }
}
