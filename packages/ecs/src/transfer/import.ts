import { clear } from '../change/bulk.js';
import type { Core } from '../change/core.js';
import { type Notice, throwAll } from '../change/notices.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { badImport, check, endlessSpawns } from '../errors.js';
import type { Cells } from '../storage/column.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { World } from '../world.js';
import { type CheckedGroup, checkGroups, type ImportedIds } from './check.js';
import type { EntityGroup } from './group.js';
import { cancelReservations, restoreIds } from './restore-ids.js';

/** How often the old contents are cleared with their observers hearing of it. */
const CLEARINGS = 16;

/** Options of `importEntities`. */
export interface ImportOptions {
  /** Add the entities under new ids, instead of replacing the world's contents and keeping their ids. */
  readonly merge?: boolean;
  /** Runs once everything is in place, before the `onAdd` observers. */
  readonly onPlaced?: (map: EntityMap) => void;
}

/** Gives the id that an imported entity has in the world, or `NO_ENTITY` for an id that was not imported. */
export type EntityMap = (imported: number) => Entity;

/**
 * Puts groups of entities into a world. Invalid groups are refused before anything changes. References
 * follow their entities; one to an entity that is not in the groups becomes `NO_ENTITY`. Observers run
 * once everything is in place, and what they throw is thrown after all of them have run.
 *
 * @example
 * ```ts
 * import { component, importEntities, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const group = { entities: [1, 2], components: [{ component: Position, columns: { x: [10, 20] } }] };
 * const world = new World();
 * const idOf = importEntities(world, [group], { merge: true });
 * console.log(world.get(idOf(2), Position)); // { x: 20, y: 0 }
 * ```
 */
export function importEntities(
  world: World,
  groups: readonly EntityGroup[],
  options: ImportOptions = {},
): EntityMap {
  check.options('importEntities', options, ['merge', 'onPlaced']);
  const { merge = false, onPlaced } = options;
  if (typeof merge !== 'boolean') throw check.badArgument('merge', 'true or false', merge);
  if (onPlaced !== undefined) check.function('onPlaced', onPlaced);
  const core = World.coreOf(world);
  const { index, notices } = core;
  const { checked, imported } = checkGroups(groups, core.rejections);
  if (!merge && notices.count !== 0)
    throw badImport(
      'an observer cannot replace the contents of its world',
      'Queue the load with commands.queue, or pass merge: true.',
    );
  reserveFor(core, checked, imported, merge);

  const failures: unknown[] = [];
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      failures.push(error);
    }
  };
  if (!merge) {
    // `onRemove` observers may spawn while the world is cleared. What they made is replaced too.
    for (let round = 0; round < CLEARINGS && world.size > 0; round++) attempt(() => clear(core));
    if (world.size > 0) {
      failures.push(endlessSpawns(CLEARINGS));
      notices.muted = true;
      attempt(() => clear(core));
      notices.muted = false;
    }
    core.replacements++;
    cancelReservations(index);
    reserveFor(core, checked, imported, merge);
    restoreIds(index, imported);
  }
  const map = merge
    ? issueIds(core, checked, imported)
    : (id: number) => (imported.has(id) ? (id as Entity) : NO_ENTITY);
  const posted: Notice[] = [];
  for (const group of checked) writeGroup(core, group, map, posted);
  linkInOrder(core, checked, map);
  attempt(() => core.rejections.watch(onPlaced?.(map)));
  attempt(() => notices.complete(posted));
  throwAll(failures);
  return map;
}

function tableFor({ archetypes }: Core, { parts }: CheckedGroup): { table: Table; stores: Store[] } {
  const stores = parts.map(({ of }) => archetypes.store(of.component));
  return { table: archetypes.with(archetypes.root, stores), stores };
}

/** Takes all the memory first, so that running out of it changes nothing. */
function reserveFor(
  core: Core,
  groups: readonly CheckedGroup[],
  imported: ImportedIds,
  merge: boolean,
): void {
  if (merge) core.index.ensure(imported.count);
  else core.index.widen(imported.top);
  const arrivals = new Map<Table, number>();
  for (const group of groups) {
    const { table, stores } = tableFor(core, group);
    for (const each of [table, ...stores.flatMap((store) => store.sparse ?? [])]) {
      arrivals.set(each, (arrivals.get(each) ?? 0) + group.entities.length);
    }
  }
  for (const [table, count] of arrivals) core.reserve(table, merge ? count : count - table.length);
}

function issueIds({ index }: Core, groups: readonly CheckedGroup[], imported: ImportedIds): EntityMap {
  const issued = new Float64Array(imported.top);
  for (const { entities } of groups) {
    for (let i = 0; i < entities.length; i++) {
      const slot = index.issue();
      issued[entities[i]! & SLOT_MASK] = index.ids[slot]!;
    }
  }
  return (id) => (imported.has(id) ? (issued[id & SLOT_MASK] as Entity) : NO_ENTITY);
}

function writeGroup(core: Core, group: CheckedGroup, map: EntityMap, posted: Notice[]): void {
  const { table, stores } = tableFor(core, group);
  const entities = Array.from(group.entities, (id) => map(id));
  const { length: count } = entities;
  const firstRow = table.length;
  for (const entity of entities) core.place(entity & SLOT_MASK, table);
  for (const [i, store] of stores.entries()) {
    const row = store.sparse?.length ?? firstRow;
    if (store.sparse) for (const entity of entities) core.addSparse(entity & SLOT_MASK, store);
    const columns = (store.sparse ?? table).columns.get(store)!;
    for (const [field, source] of group.parts[i]!.sources.entries()) {
      const column = columns[field]!;
      if (!source.cells) column.fill(row, source.value, count);
      else if (column.type !== 'entity') column.paste(row, source.cells as Cells, count);
      else
        column.paste(
          row,
          Array.from(source.cells, (id) => map(id as number)),
          count,
        );
    }
    if (!store.tracksAdding) continue;
    for (const entity of entities) {
      store.added?.set(entity & SLOT_MASK, core.tick);
      store.changed?.set(entity & SLOT_MASK, core.tick);
      if (store.onAdd.length > 0) posted.push(core.notices.post(entity, store, store.onAdd, false));
    }
  }
}

function linkInOrder(core: Core, groups: readonly CheckedGroup[], map: EntityMap): void {
  const links = groups.flatMap(({ entities, parts }) =>
    parts.flatMap(({ of, sources, ranks }) => {
      if (!of.relation) return [];
      const store = core.archetypes.store(of.component);
      const targets = sources[0]!.cells as ArrayLike<number>;
      return Array.from(entities, (id, i) => ({ store, id, target: targets[i]!, rank: ranks?.[i] ?? 0 }));
    }),
  );
  links.sort((a, b) => a.rank - b.rank);
  for (const { store, id, target } of links) store.link(map(id), map(target));
}
