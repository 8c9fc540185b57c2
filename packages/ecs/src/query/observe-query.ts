import type { Core } from '../change/core.js';
import { type Observation, observation } from '../change/observe.js';
import type { Recheck } from '../change/rechecks.js';
import { type ComponentType, Disabled } from '../definition/component.js';
import { componentOf, type EntityFilter, TargetFilter } from '../definition/filter.js';
import type { Entity } from '../entity.js';
import { badDefinition, check } from '../errors.js';
import type { Observer, Store } from '../storage/store.js';
import { Matcher } from './matcher.js';
import type { Query } from './query.js';
import { checkQuery, selectionOf } from './registry.js';
import type { Selection } from './selection.js';

type Hook = (entity: Entity) => void;

type Direction = 'enter' | 'exit';

/** One entity's entering or leaving, and how many of its observers have heard of it. */
interface Crossing {
  readonly observers: readonly Observer[];
  readonly loading: boolean;
  told: number;
}

/** The matches of one observed query. All its observers share them, so that each entering is paired with a leaving. */
class Membership {
  /** The lists are replaced, never edited. */
  readonly observers: Record<Direction, readonly Observer[]> = { enter: [], exit: [] };
  readonly #core: Core;
  readonly #selection: Selection;
  readonly #members: Set<Entity>;
  readonly #underWay = new Map<Entity, Crossing>();
  readonly #hooks: readonly [Store, Hook][];

  constructor(core: Core, query: Query) {
    this.#core = core;
    this.#selection = selectionOf(new Matcher(core, query), query);
    this.#members = new Set(this.#selection.entities());
    this.#hooks = hooksOf(core, query.filter, query.required, (entity) =>
      core.rechecks.add(this.#recheck, entity),
    );
    for (const [store, hook] of this.#hooks) this.#setHooks(store, [...store.hooks, hook]);
  }

  end(): void {
    for (const [store, hook] of this.#hooks)
      this.#setHooks(
        store,
        store.hooks.filter((other) => other !== hook),
      );
  }

  #setHooks(store: Store, hooks: readonly Hook[]): void {
    this.#core.archetypes.changeWatchers(store, () => {
      store.hooks = hooks;
    });
  }

  readonly #recheck: Recheck = (entity, loading) => {
    // If an observer has changed the entity, the others first hear of the crossing that it was called for.
    this.#tell(entity);
    const matches = this.#selection.matchOf(entity) !== undefined;
    if (matches === this.#members.has(entity)) return;
    if (matches) this.#members.add(entity);
    else this.#members.delete(entity);
    this.#underWay.set(entity, { observers: this.observers[matches ? 'enter' : 'exit'], loading, told: 0 });
    this.#tell(entity);
    this.#underWay.delete(entity);
  };

  #tell(entity: Entity): void {
    const crossing = this.#underWay.get(entity);
    while (crossing && crossing.told < crossing.observers.length)
      this.#core.notices.call(crossing.observers[crossing.told++]!, entity, undefined, crossing.loading);
  }
}

const memberships = /* @__PURE__ */ new WeakMap<Core, Map<Query, Membership>>();

/** Calls an observer for each entity that begins, or ceases, to match a query. */
export function observeQuery(core: Core, direction: Direction, query: Query, run: Hook): Observation {
  checkObservable(query);
  check.function('An observer', run);
  const observed = memberships.get(core) ?? new Map<Query, Membership>();
  const membership = observed.get(query) ?? new Membership(core, query);
  memberships.set(core, observed.set(query, membership));
  const observer: Observer = { run, live: true };
  const { observers } = membership;
  observers[direction] = [...observers[direction], observer];
  return observation(core, observer, () => {
    observers[direction] = observers[direction].filter((other) => other.live);
    if (observers.enter.length + observers.exit.length > 0) return;
    membership.end();
    observed.delete(query);
  });
}

function checkObservable(query: Query): void {
  checkQuery(query);
  const { added, changed, anyChanged, anyOf } = query.filter;
  if (added.length + changed.length + anyChanged.length > 0)
    throw badDefinition(
      'An observed query',
      'cannot filter on changes',
      'Take out added, changed and anyChanged, or read the query in a system.',
    );
  if (query.required.length + anyOf.length === 0)
    throw badDefinition(
      'An observed query',
      'must ask for a component',
      'Give it a term that is not maybe(), or a component in "with" or "anyOf".',
    );
}

/** The stores that decide whether an entity passes a filter, each with the hook that leads to `touch`. */
function hooksOf(
  core: Core,
  filter: Required<EntityFilter>,
  required: readonly ComponentType[],
  touch: Hook,
): [Store, Hook][] {
  const items = [...filter.with, ...filter.without, ...filter.anyOf];
  const named = new Set([
    ...required,
    ...items.map(componentOf),
    ...(filter.includeDisabled ? [] : [Disabled]),
  ]);
  const hooks = Array.from(named, (component): [Store, Hook] => [core.archetypes.store(component), touch]);
  for (const item of items) {
    if (!(item instanceof TargetFilter)) continue;
    const { links } = core.archetypes.store(item.component);
    const touchSources: Hook = (target) => {
      for (const source of links!.peekSources(target)) touch(source);
    };
    hooks.push(...hooksOf(core, item.filter, [], touchSources));
  }
  return hooks;
}
