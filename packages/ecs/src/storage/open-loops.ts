import type { Entity } from '../entity.js';
import { tooManyLoops } from '../errors.js';
import type { Table } from './table.js';

const MAX_OPEN_LOOPS = 4096;

/** An epoch in which no table was ever told. */
const NEVER = -2;

/** A query loop that has begun and not ended. */
export interface Loop {
  /** Called before rows of the table are removed, reordered or moved in memory. */
  beforeTableChange(table: Table): void;
  /** Called once they have been. Returns whether it can do without this call from now on, until it calls `wake`. */
  afterTableChange(): boolean;
  /** Called when a load replaces the world, whose ids may then mean other entities. The loop has no more steps. */
  abandon(): void;
}

/** Columns that a chunk loop has in hand and that are no longer the table's own. */
export interface DetachedColumns {
  /** Carries writes both ways between the columns and the world, for one entity, for at least these, or for all. */
  sync(which?: Entity | Float64Array): void;
}

/** The loops in progress over one world. They pay for safety only when the world changes under them. */
export class OpenLoops {
  /** A count beside the list, since shortening an array lets the engine drop and reallocate its store. */
  count = 0;
  /** Advances whenever a loop takes up a table. Until then, no loop needs to hear twice of one that changes. */
  epoch = 0;
  /** The epoch, while no loop needs to hear after a change either. Rows can then leave a told table unannounced. */
  quietEpoch = NEVER;
  readonly detached: DetachedColumns[] = [];
  readonly #loops: (Loop | undefined)[] = [];
  readonly #frees: (() => void)[] = [];

  open(loop: Loop): void {
    if (this.count === MAX_OPEN_LOOPS) throw tooManyLoops(MAX_OPEN_LOOPS);
    this.#loops[this.count++] = loop;
    this.beginEpoch();
  }

  /** Makes the loops hear of every table again. */
  beginEpoch(): void {
    this.epoch++;
    this.wake();
  }

  /** Makes the loops hear after the next change. */
  wake(): void {
    this.quietEpoch = NEVER;
  }

  close(loop: Loop): void {
    const loops = this.#loops;
    let index = --this.count;
    while (loops[index] !== loop) index--;
    loops[index] = loops[this.count];
    loops[this.count] = undefined;
  }

  beforeTableChange(table: Table): void {
    if (table.toldAt !== this.epoch) this.#tell(table);
  }

  #tell(table: Table): void {
    for (let i = 0; i < this.count; i++) this.#loops[i]!.beforeTableChange(table);
    table.toldAt = this.epoch;
    // A chunk loop answers by moving the table.
    this.afterTableChange();
  }

  afterTableChange(): void {
    let isQuiet = true;
    for (let i = 0; i < this.count; i++) if (!this.#loops[i]!.afterTableChange()) isQuiet = false;
    this.quietEpoch = isQuiet ? this.epoch : NEVER;
  }

  abandon(): void {
    for (let i = 0; i < this.count; i++) this.#loops[i]!.abandon();
  }

  sync(which?: Entity | Float64Array): void {
    const { detached } = this;
    for (let i = 0; i < detached.length; i++) detached[i]!.sync(which);
    // A write that the last chunk brought in has yet to reach the ones before it.
    for (let i = 0; i < detached.length - 1; i++) detached[i]!.sync(which);
  }

  /** Frees memory once no detached chunk can point into it. */
  freeAfterDetached(free: () => void): void {
    this.#frees.push(free);
  }

  /** Carries a detached chunk's last writes to its entities, and forgets it. */
  forgetDetached(detachedChunk: DetachedColumns, entities: Float64Array): void {
    this.sync(entities);
    this.detached.splice(this.detached.indexOf(detachedChunk), 1);
    if (this.detached.length === 0) for (const free of this.#frees.splice(0)) free();
  }
}
