import { clear } from '../change/bulk.js';
import type { Core } from '../change/core.js';
import { forgetOldTables } from '../change/memory.js';
import { throwAll } from '../change/notices.js';
import { overwriteLink } from '../change/verbs.js';
import type { Link } from '../definition/bundle.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { badImport, check, endlessSpawns } from '../errors.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { World } from '../world.js';
import { type CheckedGroup, checkGroups, type ImportedIds } from './check.js';
import type { EntityGroup, WorldLayout } from './group.js';
import { placeGroups, tableFor } from './place.js';
import { cancelReservations, checkIdLayout, restoreIds, restoreLayout } from './restore-ids.js';

/** How often the old contents are cleared with their observers hearing of it. */
const CLEARINGS = 16;

/** Options of `importEntities`. */
export interface ImportOptions {
  /** Add the entities under new ids, instead of replacing the world's contents and keeping their ids. */
  readonly merge?: boolean;
  /** From `exportWorld`. The world then goes on exactly as the exported one would. A merge ignores it. */
  readonly layout?: WorldLayout;
  /** Runs once everything is in place, before the `onAdd` observers. `writeLink` sets a link's data and calls no observer. */
  readonly onPlaced?: (map: EntityMap, writeLink: (entity: Entity, link: Link, data: object) => void) => void;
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
  check.options('importEntities', options, ['merge', 'layout', 'onPlaced']);
  const { merge = false, onPlaced } = options;
  if (typeof merge !== 'boolean') throw check.badArgument('merge', 'true or false', merge);
  if (onPlaced !== undefined) check.function('onPlaced', onPlaced);
  const core = World.coreOf(world);
  const { notices } = core;
  const { checked, imported } = checkGroups(groups, core.rejections);
  const given = options.layout === undefined ? undefined : checkLayout(core, options.layout);
  const exact = merge ? undefined : given;
  if (!merge && core.isMidChange)
    throw badImport(
      'an observer cannot replace the contents of its world',
      'Queue the load with commands.queue, or pass merge: true.',
    );
  const top = Math.max(imported.top, exact?.top ?? 0);
  if (merge) core.index.ensure(imported.count);
  else core.index.widen(top);
  reserveRows(core, checked, merge);

  const failures: unknown[] = [];
  const map = notices.asLoad(() => {
    if (!merge) {
      empty(core, failures);
      // An observer may have compacted the world.
      reserveRows(core, checked, merge);
      if (exact) restoreLayout(core.index, imported, exact.layout, top);
      else restoreIds(core.index, imported);
    }
    const map = merge
      ? issueIds(core, checked, imported)
      : (id: number) => (imported.has(id) ? (id as Entity) : NO_ENTITY);
    if (exact)
      core.archetypes.resetRanks([
        ...exact.order,
        ...checked.flatMap((group) => tableFor(core, group).stores),
      ]);
    const posted = placeGroups(core, checked, exact ? (id) => id as Entity : map);
    if (exact) forgetOldTables(core);
    attempt(failures, () => core.rejections.watch(onPlaced?.(map, overwriteLink.bind(undefined, core))));
    attempt(failures, () => core.complete(posted));
    return map;
  });
  throwAll(failures);
  return map;
}

function attempt(failures: unknown[], step: () => void): void {
  try {
    step();
  } catch (error) {
    failures.push(error);
  }
}

function checkLayout(core: Core, layout: WorldLayout): { layout: WorldLayout; order: Store[]; top: number } {
  if (!Array.isArray(layout?.order)) throw check.badArgument('layout', 'what exportWorld returned', layout);
  const order = layout.order.map((component) => core.archetypes.store(component));
  return { layout, order, top: checkIdLayout(layout) };
}

/** Despawns everything, and ends whatever still holds the old ids: loops, commands and deferred spawns. */
function empty(core: Core, failures: unknown[]): void {
  const { notices, occupancy } = core;
  // `onRemove` observers may spawn while the world is cleared. What they made is replaced too.
  for (let round = 0; round < CLEARINGS && occupancy.count > 0; round++) attempt(failures, () => clear(core));
  if (occupancy.count > 0) {
    failures.push(endlessSpawns(CLEARINGS));
    notices.muted = true;
    attempt(failures, () => clear(core));
    notices.muted = false;
  }
  core.replacements++;
  core.loops.abandon();
  cancelReservations(core.index);
}

/** Takes all the memory first, so that running out of it changes nothing. */
function reserveRows(core: Core, groups: readonly CheckedGroup[], merge: boolean): void {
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
