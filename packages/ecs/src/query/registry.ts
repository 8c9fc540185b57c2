import type { Core } from '../change/core.js';
import { isLink } from '../definition/filter.js';
import type { Entity } from '../entity.js';
import { check } from '../errors.js';
import { ChangeWindow } from './change-window.js';
import { targetConditions } from './conditions.js';
import { LiveQuery } from './live-query.js';
import { QueryLoops } from './loops.js';
import { Matcher } from './matcher.js';
import type { Query } from './query.js';
import { Selection } from './selection.js';
import type { Terms } from './term.js';

/** A weak reference holds its target until the current task ends, so a program that never yields must not make them without end. */
const MAX_TRACKED = 4096;

/** Throws unless a value is the definition of a query. */
export function checkQuery(query: Query): void {
  if (!query?.required) throw check.badArgument('The query', 'what query() returned', query);
}

/** The entities that a definition selects. */
export function selectionOf(matcher: Matcher, { filter }: Query): Selection {
  const { core } = matcher;
  const item = filter.with.find(isLink);
  const link = item && { store: core.archetypes.store(item.component), target: item.values[0] as Entity };
  return new Selection(matcher, link, targetConditions(core, filter), ChangeWindow.of(core, filter));
}

/** The live queries of one world. What it keeps for a definition goes when the definition does. */
export class QueryRegistry {
  readonly #known = new WeakMap<object, { loops: QueryLoops; shared?: unknown }>();
  readonly #tracked = new Set<WeakRef<QueryLoops>>();
  readonly #collected = new FinalizationRegistry<WeakRef<QueryLoops>>((gone) => this.#tracked.delete(gone));

  constructor(readonly core: Core) {}

  /** A query that filters on changes is new each time, since each has seen its own part of them. */
  open<T extends Terms>(query: Query<T>): LiveQuery<T> {
    let known = this.#known.get(query);
    if (known?.shared) return known.shared as LiveQuery<T>;
    checkQuery(query as Query);
    known ??= { loops: this.#track(new QueryLoops(new Matcher(this.core, query as Query))) };
    this.#known.set(query, known);
    const selection = selectionOf(known.loops.matcher, query as Query);
    const live = new LiveQuery<T>(known.loops, selection);
    if (!selection.window) known.shared = live;
    return live;
  }

  #track(loops: QueryLoops): QueryLoops {
    if (this.#tracked.size < MAX_TRACKED) {
      const reference = new WeakRef(loops);
      this.#tracked.add(reference);
      this.#collected.register(loops, reference);
    }
    return loops;
  }

  /** Has the queries let go of the memory that the world has released. */
  forgetMemory(): void {
    for (const reference of this.#tracked) reference.deref()?.forgetMemory();
  }
}
