import type { Core } from '../change/core.js';
import type { ComponentType } from '../definition/component.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { check } from '../errors.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { World } from '../world.js';
import type { ComponentColumns, EntityGroup } from './group.js';

/**
 * Copies every entity out of a world, with all its components or with the chosen ones. A reference to
 * a dead entity becomes `NO_ENTITY`.
 *
 * @example
 * ```ts
 * import { component, exportEntities, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const world = new World();
 * world.spawnMany(2, Position({ x: 7 }));
 * console.log(exportEntities(world)[0]?.components[0]?.columns.x); // Float32Array(2) [ 7, 7 ]
 * ```
 */
export function exportEntities(world: World, components?: readonly ComponentType[]): EntityGroup[] {
  const core = World.coreOf(world);
  const { archetypes } = core;
  if (components && !Array.isArray(components))
    throw check.badArgument('The components to export', 'an array', components);
  const wanted = components && new Set(components.map((component) => archetypes.store(component)));
  const chosen = (stores: readonly Store[]): Store[] =>
    stores.filter((store) => !wanted || wanted.has(store));
  const sparseStores = chosen(archetypes.sparseStores).filter((store) => store.sparse!.length > 0);
  const ranks = new Map(chosen(archetypes.relationStores).map((store) => [store, ranksOf(store)]));
  core.loops.sync();
  return archetypes.all.flatMap((table) =>
    splitBySparse(table, sparseStores).map(({ rows, sparse }) => {
      const entities = new Float64Array(rows.length);
      for (let i = 0; i < rows.length; i++) entities[i] = table.entities[rows[i]!]!;
      const inSparse = (store: Store): number[] =>
        Array.from(entities, (id) => store.sparseRow(id & SLOT_MASK));
      return {
        entities,
        components: [
          ...chosen(table.stores).map((store) => {
            const copy = copyColumns(core, store, table, rows);
            const rank = ranks.get(store);
            return rank ? { ...copy, ranks: Uint32Array.from(entities, (id) => rank.get(id)!) } : copy;
          }),
          ...sparse.map((store) => copyColumns(core, store, store.sparse!, inSparse(store))),
        ],
      };
    }),
  );
}

function ranksOf(relation: Store): Map<number, number> {
  const ranks = new Map<number, number>();
  for (const sources of relation.sources!.values()) {
    let rank = 0;
    for (const source of sources) ranks.set(source, rank++);
  }
  return ranks;
}

/** The rows of a table, grouped by which of the sparse components they have. */
function splitBySparse(table: Table, stores: readonly Store[]): { rows: number[]; sparse: Store[] }[] {
  const groups = new Map<string, { rows: number[]; sparse: Store[] }>();
  for (let row = 0; row < table.length; row++) {
    const slot = table.entities[row]! & SLOT_MASK;
    let key = '';
    for (const store of stores) key += store.sparseRow(slot) < 0 ? '0' : '1';
    const group = groups.get(key);
    if (group) group.rows.push(row);
    else groups.set(key, { rows: [row], sparse: stores.filter((store) => store.sparseRow(slot) >= 0) });
  }
  return [...groups.values()];
}

function copyColumns(core: Core, store: Store, table: Table, rows: readonly number[]): ComponentColumns {
  const { component, names } = store.definition;
  const columns = table.columns.get(store)!.map((column, field) => {
    const cells = column.gather(rows);
    if (column.type === 'entity') {
      for (let i = 0; i < cells.length; i++)
        if (!core.index.isAlive(cells[i] as Entity)) cells[i] = NO_ENTITY;
    }
    return [names[field]!, cells] as const;
  });
  return { component, columns: Object.fromEntries(columns) };
}
