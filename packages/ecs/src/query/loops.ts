import type { Entity } from '../entity.js';
import { checkedRows } from './checked-rows.js';
import { chunkOf, type RawChunk, stampChunk } from './chunk.js';
import { ChunkCursor } from './chunks.js';
import { handleMaker } from './handles.js';
import type { Matcher } from './matcher.js';
import { RowCursor } from './rows.js';
import type { Selection } from './selection.js';

/**
 * The ways through one query definition in one world. Cursors are kept for reuse, one for each depth
 * of nesting, so a loop allocates nothing and its code always meets the same objects.
 */
export class QueryLoops implements Iterable<RawChunk> {
  readonly #rowCursors: RowCursor[] = [];
  readonly #chunkCursors: ChunkCursor[] = [];
  #makeHandle: ((entity: Entity) => object) | undefined = undefined;
  #columns: readonly RawChunk[] = [];
  #version = -1;
  #fieldsEpoch = 0;

  constructor(readonly matcher: Matcher) {}

  /** Lets go of columns that have moved and tables that have been released. */
  forgetMemory(): void {
    const { fieldsEpoch } = this.matcher.core;
    this.matcher.forgetMemory();
    if (this.#fieldsEpoch !== fieldsEpoch) {
      // Rows and handles are made for the fields that their components had.
      this.#fieldsEpoch = fieldsEpoch;
      this.#rowCursors.length = 0;
      this.#makeHandle = undefined;
    }
    for (const cursor of [...this.#rowCursors, ...this.#chunkCursors]) cursor.forgetMemory();
    if (this.#columns.length > 0) this.#columns = [];
    this.#version = -1;
  }

  rows(selection: Selection): Iterator<object, undefined> {
    const cursors = this.#rowCursors;
    let depth = 0;
    while (depth < cursors.length && cursors[depth]!.selection !== undefined) depth++;
    if (depth === cursors.length) cursors.push(new RowCursor(this.matcher));
    const rows = cursors[depth]!.open(selection);
    return this.matcher.core.checks === true ? checkedRows(rows) : rows;
  }

  /** Opens a chunk loop. */
  [Symbol.iterator](): ChunkCursor {
    const cursors = this.#chunkCursors;
    let depth = 0;
    while (depth < cursors.length && !cursors[depth]!.idle) depth++;
    if (depth === cursors.length) cursors.push(new ChunkCursor(this.matcher));
    return cursors[depth]!.open();
  }

  handle(entity: Entity): object {
    this.#makeHandle ??= handleMaker(this.matcher);
    return this.#makeHandle(entity);
  }

  columns(): readonly RawChunk[] {
    const { core } = this.matcher;
    if (core.version !== this.#version) this.#renewColumns();
    if (core.watches !== 0 || core.loops.count !== 0) this.#syncAndStamp();
    return this.#columns;
  }

  #renewColumns(): void {
    const { matcher } = this;
    const matches = matcher.matches();
    this.#version = matcher.core.version;
    let count = 0;
    let same = true;
    for (const match of matches) {
      if (chunkOf(matcher, match) !== this.#columns[count++]) same = false;
    }
    if (same && count === this.#columns.length) return;
    this.#columns = matches.map(({ chunk }) => chunk as RawChunk);
  }

  #syncAndStamp(): void {
    const { loops } = this.matcher.core;
    loops.sync();
    // A new array tells an engine to ask again after its writes, which carries them to the detached chunks.
    if (loops.detached.length > 0) this.#columns = [...this.#columns];
    const matches = this.matcher.matches();
    for (let i = 0; i < matches.length; i++) stampChunk(this.matcher, this.#columns[i]!, matches[i]!.table);
  }
}
