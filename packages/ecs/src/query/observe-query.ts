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

type Hook = (entity: Entity) => void;

/** Calls an observer for each entity that begins, or ceases, to match a query. */
export function observeQuery(core: Core, kind: 'enter' | 'exit', query: Query, run: Hook): Observation {
  checkObservable(query);
  check.function('An observer', run);
  const observer: Observer = { run, live: true };
  const selection = selectionOf(new Matcher(core, query), query);
  const members = new Set(selection.entities());
  const recheck: Recheck = (entity, loading) => {
    const matches = selection.matchOf(entity) !== undefined;
    if (matches === members.has(entity)) return;
    if (matches) members.add(entity);
    else members.delete(entity);
    if (matches === (kind === 'enter')) core.notices.call(observer, entity, undefined, loading);
  };
  const hooks = hooksOf(core, query.filter, query.required, (entity) => core.rechecks.add(recheck, entity));
  const update = (store: Store, list: readonly Hook[]): void =>
    core.archetypes.changeWatchers(store, () => {
      store.hooks = list;
    });
  for (const [store, hook] of hooks) update(store, [...store.hooks, hook]);
  return observation(observer, () => {
    for (const [store, hook] of hooks)
      update(
        store,
        store.hooks.filter((other) => other !== hook),
      );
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
