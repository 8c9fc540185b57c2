import { checkValue } from '../../definition/fields.js';
import { type Entity, SLOT_MASK } from '../../entity.js';
import { deadEntity, missingComponent, staleRow } from '../../errors.js';
import type { Column } from '../../storage/column.js';
import type { Table } from '../../storage/table.js';
import { readField, writeField } from '../field-access.js';
import type { BoundTerm, Matcher } from '../matcher.js';
import { ChangeHabit } from './change-habit.js';
import { ColumnHolder } from './column-holder.js';
import { outOfLine } from './out-of-line.js';
import type { FieldGroup, RowPosition } from './row-position.js';

/** How often a loop is compiled anew for a table that has moved, before it settles for looking its columns up. */
const MAX_PINS = 24;

interface TermView {
  readonly term: BoundTerm;
  readonly object: object;
  readonly group: FieldGroup;
  readonly holders: ColumnHolder[];
  /** Why its fields cannot be used, if they cannot. */
  readonly problem: () => Error;
  /** Its columns in the current table, if it is there. */
  columns: readonly Column[] | undefined;
}

/** The objects that a row loop hands out, and the columns that they point into. */
export class RowView {
  /** The table that the fields are in. Undefined for a dead entity, and between loops. */
  table: Table | undefined = undefined;
  /** Set once a load has replaced the world during the loop. Its entity is dead, even if the id is alive again. */
  abandoned = false;
  /** The world's version when the fields were last pointed at the entity. */
  version = 0;
  /** Whether the table has every term that tables can have. */
  #isComplete = true;
  /** Whether a chunk loop holds copies of columns. Each use of a field must then be kept in step with those. */
  #isShared = false;
  readonly #habit = new ChangeHabit();
  /** The table that the holders point into, with its epoch and that of the world's watches at the time. */
  #lastTable: Table | undefined = undefined;
  #epoch = 0;
  #watchEpoch = 0;
  readonly #matcher: Matcher;
  readonly #position: RowPosition;
  readonly #row: Record<string, unknown>;
  readonly #entityHolder = new ColumnHolder();
  readonly #current: () => Entity;
  /** The first table that it was bound to. */
  #home: Table | undefined = undefined;
  #pins = MAX_PINS;
  /** The entities of the table whose columns are pinned. They stay so between loops. */
  #pointed: Float64Array | undefined = undefined;
  readonly #terms: readonly TermView[];
  readonly #optional: readonly TermView[];

  constructor(matcher: Matcher, position: RowPosition, row: Record<string, unknown>) {
    this.#matcher = matcher;
    this.#position = position;
    this.#row = row;
    this.#current = position.entityGetter(this.#entityHolder.holder, outOfLine(staleRow)) as () => Entity;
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
    const living = (): Entity => {
      if (this.abandoned) throw deadEntity(current());
      return current();
    };
    const problem = (): Error =>
      this.table ? missingComponent(current(), definition.name) : deadEntity(current());
    const group = this.#position.group(problem);
    // With a prototype of its own it can have own accessors, which spread and print, and stay fast.
    const view: TermView = {
      term,
      object: Object.create({}),
      group,
      holders: [],
      problem,
      columns: undefined,
    };
    definition.names.forEach((name, field) => {
      const write = (value: unknown): void => {
        if (this.#habit.isBusy && this.table && this.version !== core.version) this.#catchUpInFull();
        if (!this.table || !view.columns || !term.mutable) {
          writeField(core, living(), term, field, value);
          return;
        }
        const row = this.#position.row();
        checkValue(definition, field, value);
        view.columns[field]!.cells[row] = value;
        const slot = this.table.entities[row]! & SLOT_MASK;
        store.changed?.set(slot, core.tick);
        core.sync(slot);
      };
      const holder = new ColumnHolder();
      const accessor = group.accessor(definition.types[field]!, holder.holder, write);
      const get = store.sparse ? () => readField(core, living(), term, field) : accessor.get;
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

  /** Starts a loop. */
  begin(): void {
    this.abandoned = false;
    if (this.#habit.noteLoop()) this.#startAfresh();
  }

  #startAfresh(): void {
    this.forgetMemory();
    this.#isShared = false;
    this.#pins = MAX_PINS;
    for (const { holders } of this.#terms) for (const holder of holders) holder.stopCatchingUp();
  }

  /** Follows the entity, which may have moved or died. Returns true instead if the fields will do that on use. */
  afterChange(): boolean {
    if (this.#habit.noteChange()) this.#catchUpOnUse();
    // A missing field throws, and a direct write is made, before the holder is asked. So those cannot wait.
    const { watchEpoch, loops } = this.#matcher.core;
    const canWait = this.#isComplete && this.#watchEpoch === watchEpoch && loops.detached.length === 0;
    if (this.#habit.isBusy && canWait) return true;
    this.#catchUp();
    return false;
  }

  #catchUpOnUse(): void {
    this.#pins = 0;
    this.#pointed = undefined;
    for (const view of this.#terms) {
      const catchUp = outOfLine(() => {
        this.#catchUpInFull();
        if (!this.table || !view.columns) throw view.problem();
      });
      for (const holder of view.holders) holder.catchUpOnUse(this, this.#matcher.core, catchUp);
    }
  }

  #catchUp(): void {
    const { core } = this.#matcher;
    const entity = this.#current();
    if (core.index.isAlive(entity)) this.standOn(entity & SLOT_MASK);
    else this.unbind();
  }

  /** Also takes in what a chunk loop has written to its copy. */
  #catchUpInFull(): void {
    this.#catchUp();
    if (this.table) this.#matcher.core.sync(this.#current() & SLOT_MASK);
  }

  /** Points the fields at a living entity. */
  standOn(slot: number): void {
    const { core } = this.#matcher;
    this.#bind(core.tableOf(slot));
    this.#position.moveTo(core.rowOf(slot));
  }

  /** Whether the fields point into the columns that a table has now. */
  isBoundTo(table: Table): boolean {
    return (
      table === this.table &&
      this.#isShared === false &&
      table.epoch === this.#epoch &&
      this.#matcher.core.watchEpoch === this.#watchEpoch
    );
  }

  #bind(table: Table): void {
    const { watchEpoch, version, loops } = this.#matcher.core;
    const isShared = loops.detached.length !== 0;
    if (isShared !== this.#isShared) this.#share(isShared);
    this.version = isShared ? -1 : version;
    if (table !== this.#lastTable || table.epoch !== this.#epoch || watchEpoch !== this.#watchEpoch)
      this.#repoint(table, watchEpoch);
    if (this.table === undefined) this.#enable(table);
  }

  #share(isShared: boolean): void {
    this.#isShared = isShared;
    this.table = undefined;
    if (isShared && this.#habit.makeBusy()) this.#catchUpOnUse();
  }

  #enable(table: Table): void {
    this.table = table;
    this.#isComplete = true;
    const terms = this.#terms;
    for (let i = 0; i < terms.length; i++) {
      const { term, group, columns } = terms[i]!;
      group.enable(
        columns !== undefined,
        term.mutable && term.store.changed === undefined && !this.#isShared,
      );
      if (columns === undefined && term.store.sparse === undefined) this.#isComplete = false;
    }
    if (!this.#isComplete) this.#matcher.core.loops.wake();
  }

  #repoint(table: Table, watchEpoch: number): void {
    let sameAccess = this.table !== undefined && watchEpoch === this.#watchEpoch;
    this.#lastTable = table;
    this.#epoch = table.epoch;
    this.#watchEpoch = watchEpoch;
    const pin = this.#pins > 0 && this.#mayPin(table);
    const terms = this.#terms;
    for (let i = 0; i < terms.length; i++) {
      const view = terms[i]!;
      const columns = view.term.store.columnsIn(table);
      if ((columns === undefined) !== (view.columns === undefined)) sameAccess = false;
      view.columns = columns;
      if (columns === undefined) continue;
      for (let field = 0; field < columns.length; field++)
        view.holders[field]!.point(columns[field]!.cells, pin);
    }
    this.table = sameAccess ? table : undefined;
  }

  /** Points the fields and the entity into a table, for a run down its rows. */
  bindRows(table: Table): void {
    this.#bind(table);
    this.#entityHolder.point(table.entities, this.#pins > 0);
  }

  #mayPin(table: Table): boolean {
    if (table.entities !== this.#pointed) this.#pins--;
    this.#pointed = table.entities;
    this.#home ??= table;
    if (table !== this.#home) this.#pins = 0;
    // It is not asked again, and must not keep the memory alive.
    if (this.#pins === 0) this.#pointed = undefined;
    return this.#pins > 0;
  }

  /** Makes the fields throw, since the entity is dead or the loop is over. */
  unbind(): void {
    if (this.table === undefined) return;
    this.table = undefined;
    const terms = this.#terms;
    for (let i = 0; i < terms.length; i++) terms[i]!.group.enable(false, false);
  }

  /** Lets go of the columns, between loops. */
  forgetMemory(): void {
    this.#pointed = this.#home = this.#lastTable = undefined;
    for (const view of this.#terms) view.columns = undefined;
    for (const holder of [this.#entityHolder, ...this.#terms.flatMap(({ holders }) => holders)])
      holder.release();
  }

  /** Shows or hides the `maybe` terms, at the start of an entity's turn. */
  showOptional(slot: number): void {
    for (let i = 0; i < this.#optional.length; i++) {
      const { term, object, columns } = this.#optional[i]!;
      this.#row[term.name] = columns || term.store.sparseRow(slot) >= 0 ? object : undefined;
    }
  }
}
