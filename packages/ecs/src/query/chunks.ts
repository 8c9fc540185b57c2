import type { Core } from '../change/core.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import type { Loop } from '../storage/open-loops.js';
import type { Table } from '../storage/table.js';
import { buildChunk, chunkOf, type RawChunk, stampChunk } from './chunk.js';
import { DetachedChunk } from './detached-chunk.js';
import type { Match, Matcher } from './matcher.js';
import { DONE } from './rows.js';
import { Walk } from './walk.js';

/**
 * A chunk loop. It hands out each table's own columns. If that table changes, the loop keeps the
 * columns and the table moves to new memory; if a later one is, its entities are handed out as copies.
 * Either way the chunk is then detached from the table, and its writes are carried back.
 */
export class ChunkCursor implements Iterator<RawChunk, undefined>, Loop {
  idle = true;
  readonly #core: Core;
  readonly #matcher: Matcher;
  readonly #walk: Walk;
  readonly #step = { done: false, value: undefined } as unknown as IteratorYieldResult<RawChunk>;
  #chunk: RawChunk | undefined = undefined;
  /** The table whose own columns are in hand. */
  #table: Table | undefined = undefined;
  #epoch = 0;
  #detachedChunk: DetachedChunk | undefined = undefined;
  #stampedAt = 0;
  /** Whether a load has replaced the entities of the chunk in hand. */
  #abandoned = false;
  /** The entities that are left of a table which changed before its turn. */
  #scattered: Entity[] = [];

  constructor(matcher: Matcher) {
    this.#core = matcher.core;
    this.#matcher = matcher;
    this.#walk = new Walk(matcher);
  }

  open(): this {
    this.#core.loops.open(this);
    this.idle = false;
    this.#abandoned = false;
    this.#walk.begin();
    return this;
  }

  next(): IteratorResult<RawChunk, undefined> {
    const walk = this.#walk;
    this.#release();
    while (this.#scattered.length === 0 || !this.#gather()) {
      if (!walk.advance()) return this.return();
      const { match, length, saved } = walk;
      const { table } = match!;
      if (saved || length !== table.length || this.#core.loops.detached.length > 0) {
        this.#scattered = Array.from(saved ?? table.entities.subarray(0, length)) as Entity[];
        continue;
      }
      this.#chunk = chunkOf(this.#matcher, match!);
      this.#table = table;
      this.#epoch = table.epoch;
      break;
    }
    this.#stamp();
    this.#step.value = this.#chunk!;
    return this.#step;
  }

  return(): IteratorReturnResult<undefined> {
    if (this.idle) return DONE;
    this.#release();
    if (this.#scattered.length > 0) this.#scattered = [];
    this.#walk.end();
    this.#core.loops.close(this);
    this.idle = true;
    return DONE;
  }

  beforeTableChange(table: Table): void {
    this.#walk.preserve(table);
    if (table !== this.#table) return;
    const core = this.#core;
    // Another loop over the same table may have moved it out already.
    if (table.epoch === this.#epoch) {
      core.loops.freeAfterDetached(table.reallocate(table.capacity, core.allocator, core.rejections));
    }
    this.#table = undefined;
    this.#detach();
  }

  /** Its detached columns must hear of each entity that leaves. */
  afterTableChange(): boolean {
    return false;
  }

  abandon(): void {
    this.#walk.end();
    this.#scattered = [];
    this.#detachedChunk?.abandon();
    this.#abandoned = true;
  }

  /** Lets go of the columns of its last loop. */
  forgetMemory(): void {
    if (!this.idle) return;
    this.#step.value = undefined as never;
    this.#walk.forgetMemory();
  }

  #detach(): void {
    this.#core.version++;
    this.#detachedChunk = new DetachedChunk(this.#matcher, this.#chunk!);
    this.#core.loops.detached.push(this.#detachedChunk);
  }

  /** Copies out those of the scattered entities that now share the first one's table. */
  #gather(): boolean {
    const core = this.#core;
    const rows: number[] = [];
    const rest: Entity[] = [];
    let first: Match | undefined;
    for (const entity of this.#scattered) {
      const match = core.index.isAlive(entity) ? this.#matcher.matchOf(entity & SLOT_MASK) : undefined;
      if (!match) continue;
      first ??= match;
      if (match === first) rows.push(core.rowOf(entity & SLOT_MASK));
      else rest.push(entity);
    }
    this.#scattered = rest;
    if (!first) return false;
    const { table } = first;
    // Outer loops must stop using the table directly, or they would not see this chunk's writes.
    core.loops.beforeTableChange(table);
    const entities = Float64Array.from(rows, (row) => table.entities[row]!);
    core.loops.sync(entities);
    this.#chunk = buildChunk(this.#matcher, first, entities, (column) => column.gather(rows));
    this.#detach();
    core.loops.afterTableChange();
    return true;
  }

  #stamp(): void {
    if (this.#core.watches !== 0) stampChunk(this.#matcher, this.#chunk!, this.#table);
    this.#stampedAt = this.#core.tick;
  }

  #release(): void {
    if (this.#chunk === undefined) return;
    // Whoever looked while the chunk was in hand must still hear of what was written after that.
    if (this.#stampedAt !== this.#core.tick && !this.#abandoned) this.#stamp();
    if (this.#detachedChunk) {
      this.#core.loops.forgetDetached(this.#detachedChunk, this.#chunk.entities);
      // Its columns may be copies, which would keep their objects alive.
      this.#step.value = undefined as never;
    }
    this.#chunk = undefined;
    this.#table = undefined;
    this.#detachedChunk = undefined;
  }
}
