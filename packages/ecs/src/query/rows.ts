import type { Core } from '../change/core.js';
import { checkValue } from '../definition/fields.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { staleRow } from '../errors.js';
import type { Cells } from '../storage/column.js';
import type { Loop } from '../storage/open-loops.js';
import type { Table } from '../storage/table.js';
import { accessorFor, type Field, type Position } from './accessors.js';
import { readField, writeField } from './field-access.js';
import type { BoundTerm, Match, Matcher } from './matcher.js';
import type { Selection } from './selection.js';
import { Walk } from './walk.js';

/** The end of every loop. It has the shape of a step, so that the caller's code meets only one. */
export const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

const NOWHERE: Position = { row: -1 };
const ABSENT: Cells = [];

class RowField implements Field {
  cells: Cells = ABSENT;
  direct = false;

  constructor(
    readonly cursor: RowCursor,
    readonly term: BoundTerm,
    readonly index: number,
  ) {}

  read(): unknown {
    return readField(this.cursor.core, this.cursor.entity(), this.term, this.index);
  }

  write(value: unknown): void {
    const { cursor, term } = this;
    const { store } = term;
    if (cursor.row < 0 || this.cells === ABSENT || !term.mutable) {
      writeField(cursor.core, cursor.entity(), term, this.index, value);
      return;
    }
    checkValue(store.definition, this.index, value);
    this.cells[cursor.row] = value;
    store.changed?.set(cursor.entity() & SLOT_MASK, cursor.core.tick);
  }
}

/**
 * A row loop. It runs down the rows of each table, and all its steps hand out the same objects. When a
 * table is disturbed, it goes on through a list of the entities that were left, and finds each anew.
 */
export class RowCursor implements Iterator<object, undefined>, Loop {
  row = -1;
  /** Rows below this follow with no further check. */
  end = 0;
  entities: Float64Array = new Float64Array(0);
  readonly step: IteratorYieldResult<Record<string, unknown>>;
  readonly core: Core;
  /** Undefined while the cursor is idle. */
  selection: Selection | undefined = undefined;
  readonly #walk: Walk;
  readonly #terms: readonly { term: BoundTerm; fields: readonly RowField[]; view: object }[];
  /** The table that the fields point into. */
  #bound: Table | undefined = undefined;
  /** The current entity, while `row` is negative. */
  #entity: Entity = NO_ENTITY;
  #list: ArrayLike<number> = [];
  #listed = 0;
  #listEnd = 0;
  readonly #collected: Entity[] = [];

  constructor(matcher: Matcher) {
    this.core = matcher.core;
    this.#walk = new Walk(matcher);
    // A prototype of its own gives each object a hidden class of its own. That keeps its accessors
    // constants that the engine inlines, while they stay own properties that spread and print.
    const row: Record<string, unknown> = Object.create(
      {},
      { entity: { get: () => (this.row >= 0 ? this.entities[this.row] : this.entity()), enumerable: true } },
    );
    this.#terms = matcher.terms.map((term) => {
      const { names, types } = term.store.definition;
      const view: object = Object.create({});
      const fields = names.map((name, index) => {
        const field = new RowField(this, term, index);
        Object.defineProperty(
          view,
          name,
          accessorFor(types[index]!, term.store.sparse ? NOWHERE : this, field),
        );
        return field;
      });
      row[term.name] = Object.preventExtensions(view);
      return { term, fields, view };
    });
    this.step = { done: false, value: row };
  }

  open(selection: Selection): this {
    this.core.loops.open(this);
    this.selection = selection;
    if (selection.whole) this.#walk.begin();
    else {
      this.#follow(this.#collected, selection.collect(this.#collected, Number.POSITIVE_INFINITY));
      selection.window?.looked(true);
    }
    return this;
  }

  next(): IteratorResult<object, undefined> {
    const row = this.row + 1;
    if (row >= this.end) return this.#advance();
    this.row = row;
    return this.step;
  }

  return(): IteratorReturnResult<undefined> {
    if (this.selection === undefined) return DONE;
    this.selection = undefined;
    this.#bound = undefined;
    this.row = -1;
    this.end = 0;
    this.#follow(this.#collected, 0);
    this.#walk.end();
    this.core.loops.close(this);
    return DONE;
  }

  entity(): Entity {
    if (this.selection === undefined) throw staleRow();
    return this.row >= 0 ? (this.entities[this.row] as Entity) : this.#entity;
  }

  disturb(table: Table): void {
    this.#walk.preserve(table);
    if (table !== this.#bound) return;
    this.#entity = this.entity();
    if (this.end > 0) this.#follow(table.entities.slice(this.row + 1, this.end), this.end - this.row - 1);
    this.#bound = undefined;
    this.row = -1;
    this.end = 0;
  }

  #follow(list: ArrayLike<number>, length: number): void {
    this.#list = list;
    this.#listed = 0;
    this.#listEnd = length;
  }

  #advance(): IteratorResult<object, undefined> {
    const walk = this.#walk;
    this.end = 0;
    while (this.#listed === this.#listEnd || !this.#nextListed()) {
      if (!walk.advance()) return this.return();
      const { match, length, saved } = walk;
      if (saved || this.core.loops.loans.length > 0) {
        this.#follow(saved ?? match!.table.entities.slice(0, length), length);
        continue;
      }
      this.#bind(match!);
      this.row = 0;
      this.end = length;
      break;
    }
    return this.step;
  }

  #nextListed(): boolean {
    const { core } = this;
    while (this.#listed < this.#listEnd) {
      const entity = this.#list[this.#listed++] as Entity;
      const match = this.selection!.matchOf(entity);
      if (!match) continue;
      const slot = entity & SLOT_MASK;
      if (match.table !== this.#bound) this.#bind(match);
      this.#entity = entity;
      // Columns on loan may hold newer values, and only the general way looks there.
      this.row = core.loops.loans.length > 0 ? -1 : core.rowOf(slot);
      for (const { term, view } of this.#terms) {
        if (term.optional && term.store.sparse)
          this.step.value[term.name] = core.has(slot, term.store) ? view : undefined;
      }
      return true;
    }
    return false;
  }

  #bind(match: Match): void {
    this.#bound = match.table;
    this.entities = match.table.entities;
    for (let i = 0; i < this.#terms.length; i++) {
      const { term, fields, view } = this.#terms[i]!;
      const columns = match.columns[i];
      if (term.optional) this.step.value[term.name] = columns && view;
      for (let field = 0; field < fields.length; field++) {
        // A view kept from an earlier row must not write to the table that it was last bound to.
        fields[field]!.cells = columns ? columns[field]!.cells : ABSENT;
        fields[field]!.direct = columns !== undefined && term.mutable && term.store.changed === undefined;
      }
    }
  }
}
