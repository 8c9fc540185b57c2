import type { Core } from '../change/core.js';
import {
  componentOf,
  concernsTargets,
  type EntityFilter,
  type FilterItem,
  TargetFilter,
} from '../definition/filter.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { targetOf } from '../storage/values.js';

/** A test of one living entity. */
export type Condition = (entity: Entity) => boolean;

/** The tests of what a filter says of targets, which no table can answer. */
export function targetConditions(core: Core, filter: Required<EntityFilter>): Condition[] {
  return [
    ...filter.with.filter(concernsTargets).map((item) => having(core, item)),
    ...filter.without.filter(concernsTargets).map((item) => not(having(core, item))),
  ];
}

function not(condition: Condition): Condition {
  return (entity) => !condition(entity);
}

function having(core: Core, item: FilterItem): Condition {
  const store = core.archetypes.store(componentOf(item));
  if (!concernsTargets(item)) return (entity) => core.has(entity & SLOT_MASK, store);
  if (!(item instanceof TargetFilter)) return (entity) => store.links!.has(entity, item.values[0] as Entity);
  const passes = passing(core, item.filter);
  const many = store.links!.values;
  if (many === undefined) {
    return (entity) =>
      core.has(entity & SLOT_MASK, store) && passes(targetOf(core, entity & SLOT_MASK, store));
  }
  // Not a copy of the targets, which would cost an entity with thousands that much for each test.
  return (entity) => {
    for (const target of many.get(entity)?.keys() ?? []) if (passes(target)) return true;
    return false;
  };
}

function passing(core: Core, filter: Required<EntityFilter>): Condition {
  const all = [
    ...filter.with.map((item) => having(core, item)),
    ...filter.without.map((item) => not(having(core, item))),
  ];
  const anyOf = filter.anyOf.map((item) => having(core, item));
  return (entity) =>
    (filter.includeDisabled || !core.tableOf(entity & SLOT_MASK).disabled) &&
    all.every((holds) => holds(entity)) &&
    (anyOf.length === 0 || anyOf.some((holds) => holds(entity)));
}
