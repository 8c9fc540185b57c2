import { checkValue } from '../definition/fields.js';
import { ChildOf, isRelation, type Relation } from '../definition/relation.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { badTarget, check, deadEntity } from '../errors.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { readValues } from '../storage/values.js';
import { attach } from './add.js';
import type { Core } from './core.js';
import type { Notice } from './notices.js';
import { allPieces } from './remove.js';

/** Options of `clone`. */
export interface CloneOptions {
  /** The relations whose descendants are copied too. Defaults to `[ChildOf]`; `[]` copies the entity alone. */
  readonly along?: readonly Relation[];
}

/** What one entity had when the clone began. */
interface Original {
  readonly entity: Entity;
  readonly pieces: readonly { readonly store: Store; readonly values: unknown[] }[];
}

/** The relations that a clone follows; anything else is refused. */
export function relationsToClone(options: CloneOptions = {}): readonly Relation[] {
  const { along = [ChildOf] } = check.options('clone', options, ['along']);
  if (!Array.isArray(along) || !along.every(isRelation))
    throw check.badArgument('along', 'an array of relations', along);
  return [...along];
}

/** Copies an entity and its descendants, the first under a reserved id if one is given. Whatever can fail comes first. */
export function clone(core: Core, root: Entity, along: readonly Relation[], reserved = NO_ENTITY): Entity {
  const { archetypes, index } = core;
  if (!index.isAlive(root)) throw deadEntity(root);
  const followed = along.map((relation) => archetypes.store(relation).links!);
  const family = new Set([root]);
  for (const each of family) {
    for (const links of followed) for (const below of links.sourcesOf(each)) family.add(below);
  }
  const originals = Array.from(family, (entity) => read(core, entity));
  // This runs user code, which may change the world, so the checks come after it.
  for (const { pieces } of originals) for (const { store, values } of pieces) cloneObjects(store, values);
  const tables = makeRoom(core, originals, family);

  const copies = new Map<Entity, Entity>();
  for (const [i, { entity }] of originals.entries()) {
    const slot = i === 0 && reserved !== NO_ENTITY ? index.claimReserved(reserved) : index.issue();
    copies.set(entity, index.ids[slot] as Entity);
    archetypes.route(archetypes.root, tables[i]!).copy(0, core.place(slot, tables[i]!));
  }
  const notices: Notice[] = [];
  for (const { entity, pieces } of originals) {
    for (const { store, values } of pieces) {
      const mapped = values.map((value, field) =>
        store.definition.types[field] === 'entity' ? (copies.get(value as Entity) ?? value) : value,
      );
      attach(core, copies.get(entity)!, store, mapped, notices);
    }
  }
  keepOrder(core, copies);
  core.complete(notices);
  return copies.get(root)!;
}

function read(core: Core, entity: Entity): Original {
  const slot = entity & SLOT_MASK;
  const pieces = allPieces(core, entity).map(({ store, target }) => ({
    store,
    values: Object.values(readValues(core, slot, store, target)),
  }));
  return { entity, pieces };
}

function cloneObjects({ definition }: Store, values: unknown[]): void {
  for (const [field, type] of definition.types.entries()) {
    if (typeof type === 'string' || !type.clone || values[field] === undefined) continue;
    values[field] = check.syncResult(`The clone of "${type.name}"`, type.clone(values[field]));
    checkValue(definition, field, values[field]);
  }
}

/** Checks the targets outside the family, takes the memory, and returns the table of each copy. */
function makeRoom(core: Core, originals: readonly Original[], family: ReadonlySet<Entity>): Table[] {
  const { archetypes, index } = core;
  const arrivals = new Map<Table, number>();
  const tables = originals.map(({ pieces }) => {
    for (const { store, values } of pieces) {
      const target = values[0] as Entity;
      if (store.links && !family.has(target) && (!index.isAlive(target) || core.dying.has(target)))
        throw badTarget(store.definition.name, target);
    }
    const stores = pieces.map(({ store }) => store);
    const table = archetypes.with(archetypes.root, stores);
    for (const each of [table, ...stores.flatMap((store) => store.sparse ?? [])])
      arrivals.set(each, (arrivals.get(each) ?? 0) + 1);
    return table;
  });
  index.ensure(originals.length);
  for (const [table, count] of arrivals) core.reserve(table, count);
  return tables;
}

/** Gives those that point at each copy the order that their originals have. */
function keepOrder(core: Core, copies: ReadonlyMap<Entity, Entity>): void {
  for (const { links } of core.archetypes.relationStores) {
    for (const [original, copy] of copies) {
      if (!links!.isTarget(copy)) continue;
      const order = links!.sourcesOf(original).flatMap((source) => copies.get(source) ?? []);
      links!.reorder(
        copy,
        order.filter((source) => links!.has(source, copy)),
      );
    }
  }
}
