import type { Core } from './change/core.js';
import { follow } from './change/targets.js';
import { isRelation, type Relation } from './definition/relation.js';
import { type Entity, NO_ENTITY } from './entity.js';
import { check } from './errors.js';
import type { Store } from './storage/store.js';

/** The store of a relation; anything else is refused. */
export function relationStore(core: Core, relation: Relation): Store {
  if (!isRelation(relation)) throw check.badArgument('The relation', 'what relation() returned', relation);
  return core.archetypes.store(relation);
}

export function sourcesOf(core: Core, target: Entity, relation: Relation): Entity[] {
  return [...(relationStore(core, relation).sources!.get(target) ?? [])];
}

// Both walks collect into a set, which ends them where a relation allows cycles.

export function ancestors(core: Core, entity: Entity, relation: Relation): Entity[] {
  const store = relationStore(core, relation);
  const found = new Set(core.index.isAlive(entity) ? [entity] : []);
  for (const each of found) {
    const above = follow(core, each, store);
    if (above !== NO_ENTITY) found.add(above);
  }
  return [...found].slice(1);
}

export function descendants(core: Core, entity: Entity, relation: Relation): Entity[] {
  const { sources } = relationStore(core, relation);
  const found = new Set([entity]);
  for (const each of found) for (const below of sources!.get(each) ?? []) found.add(below);
  return [...found].slice(1);
}
