import { check } from '../errors.js';
import { ComponentValue } from './bundle.js';
import { type ComponentType, Disabled, definitionOf } from './component.js';

/** What `with` and `without` list: a component, a link such as `Likes.to(target)`, or `Likes.where(filter)`. */
export type FilterItem = ComponentType | ComponentValue<{ readonly target: 'entity' }> | TargetFilter;

/** Conditions on what an entity has. */
export interface EntityFilter {
  /** Has all of these. */
  readonly with?: readonly FilterItem[];
  /** Has none of these. */
  readonly without?: readonly FilterItem[];
  /** Has at least one of these, unless the list is empty. */
  readonly anyOf?: readonly ComponentType[];
  /** Lets `Disabled` entities match too. Asking for `Disabled` in any other way implies it. */
  readonly includeDisabled?: boolean;
}

/** The options of an `EntityFilter`. */
export const ENTITY_FILTERS = ['with', 'without', 'anyOf', 'includeDisabled'] as const;

/** A link to any target that passes a filter, as made by `ChildOf.where({ with: [Ship] })`. */
export class TargetFilter {
  readonly component: ComponentType;
  readonly filter: Required<EntityFilter>;

  /** @internal */
  constructor(relation: ComponentType, filter: EntityFilter) {
    if (typeof filter !== 'object' || filter === null || Array.isArray(filter))
      throw check.badArgument(`The filter of ${relation.name}.where`, 'such as { with: [Ship] }', filter);
    check.options(`${relation.name}.where`, filter, ENTITY_FILTERS);
    this.component = relation;
    this.filter = Object.freeze(completeFilter(filter, []));
  }
}

/** Whether an item is a relation with a target. */
export function isLink(item: unknown): item is ComponentValue<{ readonly target: 'entity' }> {
  return item instanceof ComponentValue && item.of.relation !== undefined;
}

/** Whether an item of a filter says something of a relation's targets. */
export function concernsTargets(item: FilterItem): item is Exclude<FilterItem, ComponentType> {
  return isLink(item) || item instanceof TargetFilter;
}

/** The component that an item of a filter is about. */
export function componentOf(item: FilterItem): ComponentType {
  return concernsTargets(item) ? item.component : item;
}

/** A checked and frozen copy of one list of a filter. */
export function filterList<T extends FilterItem>(
  name: string,
  given: readonly T[] | undefined,
): readonly T[] {
  const list = given ?? [];
  if (!Array.isArray(list)) throw check.badArgument(`The filter "${name}"`, 'an array of components', list);
  const takesTargets = name === 'with' || name === 'without';
  for (const item of list) if (!(takesTargets && concernsTargets(item))) definitionOf(item);
  return Object.freeze([...list]);
}

/** Checks a filter and fills in what it leaves out. `asked` is what its query names elsewhere. */
export function completeFilter(
  filter: EntityFilter,
  asked: readonly ComponentType[],
): Required<EntityFilter> {
  const { includeDisabled = false } = filter;
  if (typeof includeDisabled !== 'boolean')
    throw check.badArgument('includeDisabled', 'true or false', includeDisabled);
  const all = filterList('with', filter.with);
  const anyOf = filterList('anyOf', filter.anyOf);
  return {
    with: all,
    without: filterList('without', filter.without),
    anyOf,
    includeDisabled: includeDisabled || [...asked, ...all, ...anyOf].includes(Disabled),
  };
}
