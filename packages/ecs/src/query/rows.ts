import type { Core } from '../change/core.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import type { Loop } from '../storage/open-loops.js';
import type { Table } from '../storage/table.js';
import { IN_COLUMN, type RowPosition, rowPosition } from './cursor/row-position.js';
import { RowView } from './cursor/row-view.js';
import type { Matcher } from './matcher.js';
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
  /** The table of the last listed entity, if all of its entities match. */
  #wholeTable: Table | undefined = undefined;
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
    this.#view.begin();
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
  }

  afterTableChange(): boolean {
    if (this.#view.abandoned) return true;
    // With no current entity it runs down an undisturbed table, or has yet to take its first step and will need to hear then.
    return this.#current[0] === 0 ? this.#end !== 0 : this.#view.afterChange();
  }

  abandon(): void {
    // Every entity has just been despawned, so the row is that of a dead one, and stays so.
    if (this.#current[0] !== 0) this.#view.unbind();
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
    this.#seek(this.#position.row(), 0);
    this.#core.loops.wake();
    this.#wholeTable = undefined;
    this.#list = list;
    this.#listed = 0;
    this.#listEnd = length;
  }

  /** A row works on the table's own cells, so detached hear of it before its turn and after. */
  #syncCurrent(): void {
    const { loops } = this.#core;
    if (loops.detached.length > 0) loops.sync(this.#current[0] as Entity);
  }

  /**
   * Every step but that to the next row of an undisturbed table. It is in one piece so as to be too long for V8 to
   * inline, which would use up the budget that a loop's body needs for its accessors.
   */
  #advance(): void {
    const core = this.#core;
    const view = this.#view;
    const { ids, places } = core.index;
    const isDetached = core.loops.detached.length !== 0;
    if (isDetached) core.loops.sync(this.#current[0] as Entity);
    for (;;) {
      while (this.#listed < this.#listEnd) {
        const entity = this.#list[this.#listed++] as Entity;
        const slot = entity & SLOT_MASK;
        if (ids[slot] !== entity) continue;
        const last = this.#wholeTable;
        // Mostly the entity is where the last one was, and only the row differs.
        if (last !== undefined && places[slot << 1] === last.id && !isDetached && view.isBoundTo(last)) {
          this.#current[0] = entity;
          this.#position.moveTo(places[(slot << 1) | 1]!);
          view.version = core.version;
          return;
        }
        const { matcher, goesByTable } = this.selection!;
        const table = core.tableOf(slot);
        if ((goesByTable ? matcher.matchOfTable(table) : this.selection!.matchOf(entity)) === undefined)
          continue;
        this.#current[0] = entity;
        this.#wholeTable = goesByTable ? table : undefined;
        if (isDetached) core.loops.sync(entity);
        view.standOn(slot);
        view.showOptional(slot);
        return;
      }
      const walk = this.#walk;
      if (!walk.advance()) break;
      const { length, saved } = walk;
      const { table } = walk.match!;
      if (saved || isDetached) {
        this.#follow(saved ?? table.entities.slice(0, length), length);
        continue;
      }
      this.#current[0] = 0;
      this.#position.findEntity(IN_COLUMN);
      view.bindRows(table);
      view.showOptional(0);
      this.#seek(0, length);
      return;
    }
    this.#close();
  }
}
