import type { Selected } from '../change/bulk.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { noColumns } from '../errors.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import type { ChangeWindow } from './change-window.js';
import type { Condition } from './conditions.js';
import type { Match, Matcher } from './matcher.js';

/** A relation that must point at one target. */
export interface WantedLink {
  readonly store: Store;
  readonly target: Entity;
}

/** The entities of a query: those of its tables, narrowed by sparse components, targets and changes. */
export class Selection implements Selected {
  /** Whether it is exactly the rows of its tables. */
  readonly whole: boolean;
  /** Whether an entity's table alone decides if it matches, changes aside. */
  readonly goesByTable: boolean;
  readonly #hasTargets: boolean;

  constructor(
    readonly matcher: Matcher,
    /** A link that all have, whose sources are then the candidates. */
    readonly link: WantedLink | undefined,
    readonly conditions: readonly Condition[],
    readonly window: ChangeWindow | undefined,
    /** Whether it holds all that its window is for, and not just a part. */
    readonly ownsWindow = true,
  ) {
    this.#hasTargets = conditions.length > 0;
    this.goesByTable = !matcher.sparse && !this.#hasTargets;
    this.whole = this.goesByTable && !window;
  }

  /** Those of its entities that also have this link. */
  narrowed(link: WantedLink): Selection {
    const window = this.window?.forPart();
    const linked: Condition = (entity) => link.store.links!.has(entity, link.target);
    return new Selection(this.matcher, link, [linked, ...this.conditions], window, window !== this.window);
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
    const match = this.matcher.matchOf(entity & SLOT_MASK);
    return this.#hasTargets === true && !this.#meetsConditions(entity) ? undefined : match;
  }

  #meetsConditions(entity: Entity): boolean {
    for (const holds of this.conditions) if (!holds(entity)) return false;
    return true;
  }

  /** The match of one entity, changes included. It counts as a peek at them. */
  peek(entity: Entity): Match | undefined {
    const match = this.matchOf(entity);
    return this.window === undefined ? match : this.#ifNews(entity, match, this.window);
  }

  #ifNews(entity: Entity, match: Match | undefined, window: ChangeWindow): Match | undefined {
    const isNews = match !== undefined && window.prepare() && window.includes(entity & SLOT_MASK);
    window.looked(false);
    return isNews ? match : undefined;
  }

  count(): number {
    if (!this.whole) return this.collect(undefined, Number.POSITIVE_INFINITY);
    let count = 0;
    for (const match of this.matcher.matches()) count += match.table.length;
    return count;
  }

  /** Writes up to `limit` entities to the start of a list, and returns how many there were. */
  collect(into: Entity[] | undefined, limit: number): number {
    const { link, window } = this;
    if (window?.prepare() === false) return 0;
    let count = 0;
    if (link) {
      for (const entity of link.store.links!.peekSources(link.target)) {
        if (!this.matchOf(entity) || (window && !window.includes(entity & SLOT_MASK))) continue;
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
      if (this.#hasTargets && !this.#meetsConditions(entities[row] as Entity)) continue;
      if (into) into[count] = entities[row] as Entity;
      count++;
    }
    return count;
  }

  tables(): Table[] | undefined {
    return this.whole ? this.matcher.matches().map(({ table }) => table) : undefined;
  }

  entities(): Entity[] {
    const entities: Entity[] = [];
    this.collect(entities, Number.POSITIVE_INFINITY);
    this.window?.looked(this.ownsWindow);
    return entities;
  }
}
