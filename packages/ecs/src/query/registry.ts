import type { Core } from '../change/core.js';
import { isLink } from '../definition/relation.js';
import type { Entity } from '../entity.js';
import { check } from '../errors.js';
import { ChangeWindow, watch } from './change-window.js';
import { LiveQuery } from './live-query.js';
import { QueryLoops } from './loops.js';
import { Matcher } from './matcher.js';
import type { Query } from './query.js';
import { Selection } from './selection.js';
import type { Terms } from './term.js';

/** The live queries of one world. What it keeps for a definition goes when the definition does. */
export class QueryRegistry {
  readonly #known = new WeakMap<object, { loops: QueryLoops; shared?: unknown }>();

  constructor(readonly core: Core) {}

  /** A query that filters on changes is new each time, since each has seen its own part of them. */
  open<T extends Terms>(query: Query<T>): LiveQuery<T> {
    const { core } = this;
    let known = this.#known.get(query);
    if (known?.shared) return known.shared as LiveQuery<T>;
    if (!query?.required) throw check.badArgument('The query', 'what query() returned', query);
    known ??= { loops: new QueryLoops(new Matcher(core, query as Query)) };
    this.#known.set(query, known);
    const { filter } = query;
    const links = filter.with.filter(isLink).map(({ component, values }) => ({
      store: core.archetypes.store(component),
      target: values[0] as Entity,
    }));
    const stamps = (['added', 'changed'] as const).flatMap((kind) =>
      filter[kind].map((component) => watch(core, kind, component)),
    );
    const window = stamps.length > 0 ? new ChangeWindow(core, stamps) : undefined;
    const live = new LiveQuery<T>(known.loops, new Selection(known.loops.matcher, links, window));
    if (!window) known.shared = live;
    return live;
  }
}
