import type { ComponentType } from './definition/component.js';
import { World } from './world.js';

/** The size of one table. A sparse component has a table of its own. */
export interface TableStats {
  readonly components: readonly ComponentType[];
  readonly storage: 'table' | 'sparse';
  readonly length: number;
  readonly capacity: number;
  /** The bytes of its typed columns and entity ids. Strings and objects are not counted. */
  readonly bytes: number;
}

/** The size of a world. */
export interface WorldStats {
  readonly entities: number;
  /** The components that the world has met so far. */
  readonly components: readonly ComponentType[];
  readonly tables: readonly TableStats[];
  /** The bytes of all tables and of the indexes that find entities in them. */
  readonly bytes: number;
}

/**
 * Measures a world, in time that grows with its tables but not with its entities.
 *
 * @example
 * ```ts
 * import { component, World, worldStats } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const world = new World();
 * world.spawnMany(1000, Position);
 * const { entities, bytes } = worldStats(world);
 * console.log(`${entities} entities in ${bytes} bytes`);
 * ```
 */
export function worldStats(world: World): WorldStats {
  const { archetypes, index } = World.coreOf(world);
  const tables = archetypes.everyTable().map(
    (table): TableStats => ({
      components: table.stores.map((store) => store.definition.component),
      storage: table.stores[0]?.sparse ? 'sparse' : 'table',
      length: table.length,
      capacity: table.capacity,
      bytes: table.byteLength,
    }),
  );
  let bytes = index.ids.byteLength + index.places.byteLength;
  for (const table of tables) bytes += table.bytes;
  for (const store of archetypes.sparseStores) bytes += store.sparseRows.byteLength;
  return { entities: world.size, components: [...archetypes.stores.keys()], tables, bytes };
}
