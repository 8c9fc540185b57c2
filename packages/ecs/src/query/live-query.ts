import { addAll, despawnAll, removeAll } from '../change/bulk.js';
import type { Removable, Spawnable } from '../definition/bundle.js';
import type { Relation } from '../definition/relation.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { notSingle } from '../errors.js';
import { relationStore } from '../hierarchy.js';
import { readValues } from '../storage/values.js';
import { Place } from './cursor/place.js';
import { Pointer } from './cursor/pointer.js';
import type { QueryLoops } from './loops.js';
import type { Selection } from './selection.js';
import type { Chunk, Row, RowCopy } from './shapes.js';
import type { Terms } from './term.js';

/** A query over one world. It always shows the world as it is now. */
export class LiveQuery<T extends Terms = Terms> implements Iterable<Row<T>> {
  readonly #loops: QueryLoops;
  readonly #selection: Selection;
  readonly #place: Place;
  #pointer: Pointer | undefined = undefined;

  /** @internal */
  constructor(loops: QueryLoops, selection: Selection) {
    this.#loops = loops;
    this.#selection = selection;
    this.#place = new Place(selection.matcher.core);
  }

  /** Loops over rows. A row is a cursor: it shows the current entity, and throws after the loop. */
  [Symbol.iterator](): Iterator<Row<T>, undefined> {
    return this.#loops.rows(this.#selection) as Iterator<Row<T>, undefined>;
  }

  /** Loops over columns, a table at a time. It refuses sparse components, changes and targets. */
  chunks(): Iterable<Chunk<T>> {
    this.#selection.checkWhole();
    return this.#loops as Iterable<object> as Iterable<Chunk<T>>;
  }

  /**
   * All chunks at once, for engines that work on whole columns. It is the same array until a length or
   * an address changes, or a chunk loop holds copies, which each call brings up to date. Unlike a loop it
   * has no guard: the world must not change while it is in use.
   */
  columns(): readonly Chunk<T>[] {
    this.#selection.checkWhole();
    return this.#loops.columns() as readonly object[] as readonly Chunk<T>[];
  }

  /** How many entities match. */
  get count(): number {
    const count = this.#selection.count();
    this.#selection.window?.looked(false);
    return count;
  }

  /** The entities that match, as a new array. */
  entities(): Entity[] {
    return this.#selection.entities();
  }

  /** Copies of all rows. */
  toArray(): RowCopy<T>[] {
    const { core, terms } = this.#selection.matcher;
    return this.entities().map((entity) => {
      const slot = entity & SLOT_MASK;
      const copy: Record<string, unknown> = { entity };
      for (const { name, store } of terms) {
        copy[name] = core.has(slot, store) ? readValues(core, slot, store) : undefined;
      }
      return copy as RowCopy<T>;
    });
  }

  /** Whether an entity matches. */
  has(entity: Entity): boolean {
    return this.#selection.peek(entity) !== undefined;
  }

  /** The fast way to the row of one entity, if it matches. It is a cursor, valid until this query's next `at`. */
  at(entity: Entity): Row<T> | undefined {
    const place = this.#place;
    return (place.stepTo(entity) ? place.view : this.#find(entity)) as Row<T> | undefined;
  }

  #find(entity: Entity): object | undefined {
    this.#pointer ??= new Pointer(this.#selection, this.#place);
    return this.#pointer.find(entity);
  }

  /** The row of one entity, if it matches. Unlike a loop's row, it stays with that entity. */
  get(entity: Entity): Row<T> | undefined {
    return this.has(entity) ? (this.#loops.handle(entity) as Row<T>) : undefined;
  }

  /** The row of one match, if there is any. */
  first(): Row<T> | undefined {
    const found: Entity[] = [];
    this.#selection.collect(found, 1);
    this.#selection.window?.looked(false);
    return found.length > 0 ? (this.#loops.handle(found[0]!) as Row<T>) : undefined;
  }

  /** The row of the only match. Throws if there is none, or more than one. */
  single(): Row<T> {
    const count = this.#selection.count();
    if (count !== 1) throw notSingle(count);
    return this.first()!;
  }

  /** This query, narrowed to the entities whose relation points at `target`. */
  related(target: Entity, relation: Relation): LiveQuery<T> {
    const store = relationStore(this.#selection.matcher.core, relation);
    return new LiveQuery(this.#loops, this.#selection.narrowed({ store, target }));
  }

  /** Adds components to every match, and returns how many matched. */
  addAll(...items: readonly Spawnable[]): number {
    return addAll(this.#selection.matcher.core, this.#selection, items);
  }

  /** Removes components from every match, and returns how many matched. */
  removeAll(...items: readonly Removable[]): number {
    return removeAll(this.#selection.matcher.core, this.#selection, items);
  }

  /** Despawns every match, and returns how many matched. */
  despawnAll(): number {
    return despawnAll(this.#selection.matcher.core, this.#selection);
  }

  /** @internal Starts a run of the system that this query belongs to. */
  beginRun(): this {
    this.#selection.window?.beginRun();
    return this;
  }

  /** @internal Keeps the changes that a run which has thrown did not reach. */
  failRun(): void {
    this.#selection.window?.failRun();
  }

  /** @internal Lets a rollback put back which changes it has seen. */
  checkpoint(): () => void {
    return this.#selection.window?.checkpoint() ?? (() => {});
  }

  /** @internal Goes on from the changes that the query of a replaced system has seen. */
  takeOver(previous: LiveQuery): void {
    const { window } = previous.#selection;
    if (window) this.#selection.window?.takeOver(window);
  }

  /** @internal Lets the world stop stamping changes for a system that has been removed. */
  stopWatching(): void {
    this.#selection.window?.stop();
  }
}
