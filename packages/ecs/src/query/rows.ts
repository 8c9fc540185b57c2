import type { Core } from '../change/core.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import type { Loop } from '../storage/open-loops.js';
import type { Table } from '../storage/table.js';
import type { Matcher } from './matcher.js';
import { type RowPosition, rowPosition } from './row-position.js';
import { RowView } from './row-view.js';
import type { Selection } from './selection.js';
import { Walk } from './walk.js';

/** The end of a loop. It has the shape of a chunk loop's step, so that the caller's code meets only one. */
export const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** The one result that every step of a row loop returns. */
class RowStep {
  done = true;
  // Declared only: a field that is written once counts as a constant.
  declare private readonly row: object;

  constructor(row: object) {
    this.row = row;
  }

  get value(): object | undefined {
    return this.done ? undefined : this.row;
  }
}

/**
 * A row loop. It runs down the rows of each table, and all its steps hand out the same objects. When a
 * table is disturbed, it goes on through a list of the entities that were left, and finds each anew.
 */
export class RowCursor implements Loop {
  /** Undefined while the cursor is idle. */
  selection: Selection | undefined = undefined;
  readonly #core: Core;
  readonly #walk: Walk;
  readonly #iterator: Iterator<object, undefined>;
  readonly #step: RowStep;
  readonly #position: RowPosition;
  readonly #view: RowView;
  /** How far the loop runs down the current table; 0 while it follows a list. */
  #end = 0;
  /** The current entity, while it follows a list. */
  readonly #current = new Float64Array(1);
  #list: ArrayLike<number> = [];
  #listed = 0;
  #listEnd = 0;
  #collected: Entity[] = [];
  /** The tick at which it looked for changes. */
  #lookedAt = 0;

  constructor(matcher: Matcher) {
    // A prototype of its own gives an object a hidden class of its own, whose functions are constants.
    const row = Object.create({});
    this.#core = matcher.core;
    this.#walk = new Walk(matcher);
    this.#step = new RowStep(row);
    this.#position = rowPosition(this.#step as IteratorResult<object, undefined>, () => this.#advance());
    this.#view = new RowView(matcher, this.#position, row);
    this.#iterator = Object.create({ next: this.#position.next, return: () => this.#close() });
  }

  open(selection: Selection): Iterator<object, undefined> {
    this.#core.loops.open(this);
    this.selection = selection;
    this.#step.done = false;
    this.#view.abandoned = false;
    if (selection.whole) this.#walk.begin();
    else {
      this.#follow(this.#collected, selection.collect(this.#collected, Number.POSITIVE_INFINITY));
      this.#lookedAt = this.#core.tick;
      selection.window?.looked(selection.ownsWindow);
    }
    return this.#iterator;
  }

  #close(): IteratorReturnResult<undefined> {
    if (this.selection === undefined) return DONE;
    this.#syncCurrent();
    this.selection.window?.reached(this.#list, this.#listed, this.#lookedAt);
    this.selection = undefined;
    this.#step.done = true;
    this.#current[0] = 0;
    this.#view.unbind();
    this.#seek(0, 0);
    this.#follow(this.#collected, 0);
    this.#position.findEntity(undefined);
    this.#walk.end();
    this.#core.loops.close(this);
    return DONE;
  }

  beforeTableChange(table: Table): void {
    this.#walk.preserve(table);
    if (this.#end === 0 || table !== this.#view.table) return;
    const row = this.#position.row();
    this.#current[0] = table.entities[row]!;
    this.#follow(table.entities.slice(row + 1, this.#end), this.#end - row - 1);
    this.#seek(row, 0);
  }

  afterTableChange(): void {
    const entity = this.#current[0] as Entity;
    if (entity === 0 || this.#view.abandoned === true) return;
    const core = this.#core;
    const slot = entity & SLOT_MASK;
    if (core.index.ids[slot] === entity) this.#standOn(slot, core.tableOf(slot));
    else this.#view.unbind();
  }

  #standOn(slot: number, table: Table): void {
    this.#view.bind(table);
    this.#position.seek(this.#core.rowOf(slot), 0);
  }

  abandon(): void {
    // Every entity has just been despawned, so the row is that of a dead one, and stays so.
    this.afterTableChange();
    this.#view.abandoned = true;
    this.#follow(this.#collected, 0);
    this.#walk.end();
  }

  /** Lets go of the columns of its last loop. */
  forgetMemory(): void {
    if (this.selection !== undefined) return;
    this.#list = this.#collected = [];
    this.#view.forgetMemory();
    this.#walk.forgetMemory();
  }

  #seek(row: number, end: number): void {
    this.#end = end;
    this.#position.seek(row, end);
  }

  #follow(list: ArrayLike<number>, length: number): void {
    this.#position.findEntity(this.#current);
    this.#end = 0;
    this.#list = list;
    this.#listed = 0;
    this.#listEnd = length;
  }

  /** A row works on the table's own cells, so detached hear of it before its turn and after. */
  #syncCurrent(): void {
    const { loops } = this.#core;
    if (loops.detached.length > 0) loops.sync(this.#current[0] as Entity);
  }

  #advance(): void {
    this.#syncCurrent();
    if (!this.#nextListed()) this.#nextTable();
  }

  #nextTable(): void {
    const walk = this.#walk;
    do {
      if (!walk.advance()) {
        this.#close();
        return;
      }
      const { length, saved } = walk;
      const { table } = walk.match!;
      if (saved || this.#core.loops.detached.length > 0) {
        this.#follow(saved ?? table.entities.slice(0, length), length);
        continue;
      }
      this.#current[0] = 0;
      this.#position.findEntity('column');
      this.#view.bindRows(table);
      this.#view.showOptional(0);
      this.#seek(0, length);
      return;
    } while (!this.#nextListed());
  }

  #nextListed(): boolean {
    const core = this.#core;
    const selection = this.selection!;
    while (this.#listed < this.#listEnd) {
      const entity = this.#list[this.#listed++] as Entity;
      const slot = entity & SLOT_MASK;
      if (core.index.ids[slot] !== entity) continue;
      const table = core.tableOf(slot);
      const match =
        selection.whole === true ? selection.matcher.matchOfTable(table) : selection.matchOf(entity);
      if (match === undefined) continue;
      this.#current[0] = entity;
      this.#syncCurrent();
      this.#standOn(slot, table);
      this.#view.showOptional(slot);
      return true;
    }
    return false;
  }
}
