import type { Core } from './change/core.js';
import { isRelation, type Relation } from './definition/relation.js';
import { type Entity, isEntity, SLOT_MASK } from './entity.js';
import { check, deadEntity, missingLink } from './errors.js';
import type { Store } from './storage/store.js';
import { targetsOf } from './storage/values.js';

/** The store of a relation; anything else is refused. */
export function relationStore(core: Core, relation: Relation): Store {
  const known = core.archetypes.stores.get(relation);
  if (known?.links !== undefined) return known;
  if (!isRelation(relation)) throw check.badArgument('The relation', 'what relation() returned', relation);
  return core.archetypes.store(relation);
}

export function sourcesOf(core: Core, target: Entity, relation: Relation): Entity[] {
  const { links } = relationStore(core, relation);
  return typeof target === 'number' ? links!.sourcesOf(target).slice() : [];
}

export function targets(core: Core, entity: Entity, relation: Relation): Entity[] {
  const store = relationStore(core, relation);
  return core.index.isAlive(entity) ? targetsOf(core, entity, store) : [];
}

/** Everything that `next` leads to from an entity, nearest first. The set ends the walk at a cycle. */
function reach(entity: Entity, next: (entity: Entity) => readonly Entity[]): Entity[] {
  const found = new Set([entity]);
  for (const each of found) for (const other of next(each)) found.add(other);
  return [...found].slice(1);
}

export function ancestors(core: Core, entity: Entity, relation: Relation): Entity[] {
  const store = relationStore(core, relation);
  return core.index.isAlive(entity) ? reach(entity, (each) => targetsOf(core, each, store)) : [];
}

export function descendants(core: Core, entity: Entity, relation: Relation): Entity[] {
  const { links, many } = relationStore(core, relation);
  if (!core.index.isAlive(entity)) return [];
  if (many) return reach(entity, (each) => links!.sourcesOf(each));
  // With one target each, only the entity itself can be met twice.
  const found: Entity[] = [];
  for (let next = 0, above = entity; above !== undefined; above = found[next++]!) {
    const below = links!.sourcesOf(above);
    for (let i = 0; i < below.length; i++) if (below[i] !== entity) found.push(below[i]!);
  }
  return found;
}

/** Throws unless a value is a list of ids with none twice. */
export function checkOrder(order: readonly Entity[]): void {
  if (!Array.isArray(order) || !order.every(isEntity) || new Set(order).size < order.length)
    throw check.badArgument('The order', 'an array of entities with none twice', order);
}

/** Moves some of the entities that point at a target to the front. Those that get another place count as changed. */
export function reorder(core: Core, target: Entity, relation: Relation, first: readonly Entity[]): void {
  const { links, changed } = relationStore(core, relation);
  checkOrder(first);
  if (!core.index.isAlive(target)) throw deadEntity(target);
  for (const source of first)
    if (!links!.has(source, target)) throw missingLink(source, relation.name, target);
  const before = links!.sourcesOf(target);
  links!.reorder(target, first);
  if (changed === undefined) return;
  for (const [place, source] of links!.sourcesOf(target).entries()) {
    if (source !== before[place]) changed.set(source & SLOT_MASK, core.tick);
  }
}
