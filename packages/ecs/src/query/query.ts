import type { App, ParamBinding, ParamContext, SystemParam } from '@orrery/app';
import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { ComponentValue } from '../definition/bundle.js';
import type { ComponentType } from '../definition/component.js';
import {
  completeFilter,
  componentOf,
  ENTITY_FILTERS,
  type EntityFilter,
  filterList,
} from '../definition/filter.js';
import { badDefinition, check } from '../errors.js';
import { bindToWorld } from '../world-param.js';
import { checkConflicts } from './conflicts.js';
import type { LiveQuery } from './live-query.js';
import { type Term, type TermOf, type Terms, toTerm } from './term.js';

/** Which entities a query matches, beyond having what it takes. */
export interface QueryFilter extends EntityFilter {
  /** Gained each of these since the query last looked. */
  readonly added?: readonly ComponentType[];
  /** Gained or had a write to each of these since the query last looked. */
  readonly changed?: readonly ComponentType[];
  /** Gained or had a write to at least one of these since the query last looked, unless the list is empty. */
  readonly anyChanged?: readonly ComponentType[];
}

const TAKEN_NAMES: readonly string[] = ['entity', 'entities', 'length', '__proto__'];

/** The definition of a query. Pass it to `world.query`, or name it as a system's parameter. */
export class Query<T extends Terms = Terms> implements SystemParam<LiveQuery<T>> {
  readonly terms: { readonly [K in keyof T]: TermOf<T[K]> };
  /**
   * The whole filter, which another query can take as it is. If they were given, `with` also holds the results of
   * `where`, and `without` those and links, which this type leaves out; `isComponent` tells them apart.
   */
  readonly filter: Required<Omit<QueryFilter, 'with' | 'without'>> & {
    readonly with: readonly (ComponentType | ComponentValue<{ readonly target: 'entity' }>)[];
    readonly without: readonly ComponentType[];
  };
  /** @internal Every component that a match has. */
  readonly required: readonly ComponentType[];

  /** @internal */
  constructor(terms: T, filter: QueryFilter) {
    if (typeof terms !== 'object' || terms === null || Array.isArray(terms) || isPromiseLike(terms)) {
      throw check.badArgument('The terms of a query', 'an object of components by name', terms);
    }
    check.options('a query', filter, [...ENTITY_FILTERS, 'added', 'changed', 'anyChanged']);
    const named = Object.entries(terms).map(([name, taken]): [string, Term] => {
      if (TAKEN_NAMES.includes(name))
        throw badDefinition(
          'A query',
          `cannot use the reserved name "${name}"`,
          `Give the term another name: rows and chunks have a "${name}" of their own.`,
        );
      return [name, toTerm(taken)];
    });
    const changes = {
      added: filterList('added', filter.added),
      changed: filterList('changed', filter.changed),
      anyChanged: filterList('anyChanged', filter.anyChanged),
    };
    const asked = [...named.map(([, term]) => term.component), ...Object.values(changes).flat()];
    this.terms = Object.freeze(Object.fromEntries(named)) as this['terms'];
    this.filter = Object.freeze({ ...completeFilter(filter, asked), ...changes }) as this['filter'];
    this.required = [
      ...named.flatMap(([, term]) => (term.optional ? [] : [term.component])),
      ...this.filter.with.map(componentOf),
      ...this.filter.added,
      ...this.filter.changed,
    ];
    const excluded = this.required.find((component) => this.filter.without.includes(component));
    if (excluded)
      throw badDefinition(
        'A query',
        `cannot be both with and without "${excluded.name}"`,
        'Take it out of "without", or ask for it with maybe() if it may be absent.',
      );
    const twice = named.find(
      ([, term], i) => named.findIndex(([, other]) => other.component === term.component) < i,
    );
    if (twice)
      throw badDefinition(
        'A query',
        `cannot take "${twice[1].component.name}" twice`,
        'Keep one of the two terms. A mut() term can be read too.',
      );
  }

  bindParam(app: App, context: ParamContext): ParamBinding<LiveQuery<T>> {
    if (!context.allowConflicts) {
      const queries = Object.entries(context.params).filter(
        (param): param is [string, Query] => param[1] instanceof Query,
      );
      checkConflicts(this as Query, context, queries);
    }
    return bindToWorld(app, context, (world) => {
      const live = world.query(this);
      return {
        live,
        get: () => live.beginRun(),
        memory: () => live,
        failed: () => live.failRun(),
        takeOver: (previous) => 'live' in previous && live.takeOver(previous.live as LiveQuery),
        dispose: () => live.stopWatching(),
      };
    });
  }
}

/**
 * Defines a query: the components that it takes, by name, and further conditions.
 *
 * @example
 * ```ts
 * import { component, mut, query, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const Frozen = component('Frozen');
 * const falling = query({ pos: mut(Position) }, { without: [Frozen] });
 *
 * const world = new World();
 * world.spawn(Position({ y: 5 }));
 * for (const { pos } of world.query(falling)) pos.y -= 1;
 * ```
 */
export function query<const T extends Terms>(terms: T, filter: QueryFilter = {}): Query<T> {
  return new Query(terms, filter);
}
