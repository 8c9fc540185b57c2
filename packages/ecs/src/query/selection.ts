import type { Selected } from '../change/bulk.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { noColumns } from '../errors.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import type { ChangeWindow } from './change-window.js';
import type { Match, Matcher } from './matcher.js';

/** A relation that must point at one target. */
export interface Link {
  readonly store: Store;
  readonly target: Entity;
}

/** The entities of a query: those of its tables, narrowed by sparse components, targets and changes. */
export class Selection implements Selected {
  /** Whether it is exactly the rows of its tables. */
  readonly whole: boolean;

  constructor(
    readonly matcher: Matcher,
    readonly links: readonly Link[],
    readonly window: ChangeWindow | undefined,
    /** Whether it holds all that its window is for, and not just a part. */
    readonly ownsWindow = true,
  ) {
    this.whole = !matcher.sparse && links.length === 0 && !window;
  }

  /** Those of its entities that also have this link. */
  narrowed(link: Link): Selection {
    const window = this.window?.forPart();
    return new Selection(this.matcher, [link, ...this.links], window, window !== this.window);
  }

  /** Throws unless whole columns can serve it. */
  checkWhole(): void {
    if (this.whole) return;
    const { sparse } = this.matcher;
    if (sparse) throw noColumns(`the sparse component "${sparse.definition.name}"`);
    throw noColumns(this.window ? 'an added or changed filter' : 'a relation target');
  }

  /** The match of an entity that is alive and has the right components and targets, changes aside. */
  matchOf(entity: Entity): Match | undefined {
    if (!this.matcher.core.index.isAlive(entity)) return undefined;
    for (const { store, target } of this.links)
      if (!store.sources!.get(target)?.has(entity)) return undefined;
    return this.matcher.matchOf(entity & SLOT_MASK);
  }

  includes(entity: Entity): boolean {
    return this.matchOf(entity) !== undefined && (!this.window || this.window.includes(entity & SLOT_MASK));
  }

  count(): number {
    if (!this.whole) return this.collect(undefined, Number.POSITIVE_INFINITY);
    let count = 0;
    for (const match of this.matcher.matches()) count += match.table.length;
    return count;
  }

  /** Writes up to `limit` entities to the start of a list, and returns how many there were. */
  collect(into: Entity[] | undefined, limit: number): number {
    if (this.window?.open === false) return 0;
    let count = 0;
    const link = this.links[0];
    if (link) {
      for (const entity of link.store.sources!.get(link.target) ?? []) {
        if (!this.includes(entity)) continue;
        if (into) into[count] = entity;
        if (++count === limit) break;
      }
      return count;
    }
    let smallest: Table | undefined;
    for (const { sparse } of this.matcher.required) {
      if (sparse && (!smallest || sparse.length < smallest.length)) smallest = sparse;
    }
    if (smallest) return this.#scan(smallest, into, 0, limit);
    for (const match of this.matcher.matches()) count = this.#scan(match.table, into, count, limit);
    return count;
  }

  #scan({ entities, length }: Table, into: Entity[] | undefined, from: number, limit: number): number {
    const { window, matcher } = this;
    let count = from;
    for (let row = 0; row < length && count < limit; row++) {
      const slot = entities[row]! & SLOT_MASK;
      if ((window && !window.includes(slot)) || (matcher.sparse && !matcher.matchOf(slot))) continue;
      if (into) into[count] = entities[row] as Entity;
      count++;
    }
    return count;
  }

  tables(): Table[] | undefined {
    if (!this.whole) return undefined;
    const tables: Table[] = [];
    for (const { table } of this.matcher.matches()) if (table.length > 0) tables.push(table);
    return tables;
  }

  entities(): Entity[] {
    const entities: Entity[] = [];
    this.collect(entities, Number.POSITIVE_INFINITY);
    this.window?.looked(this.ownsWindow);
    return entities;
  }
}
