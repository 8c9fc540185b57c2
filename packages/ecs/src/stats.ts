import type { ComponentType } from './definition/component.js';
import type { Table } from './storage/table.js';
import { World } from './world.js';

/** The size of one table. A sparse component has a table of its own. */
export interface TableStats {
  readonly components: readonly ComponentType[];
  readonly storage: 'table' | 'sparse';
  readonly length: number;
  readonly capacity: number;
  /** The bytes of its typed columns and entity ids. */
  readonly bytes: number;
}

/** The size of a world. */
export interface WorldStats {
  readonly entities: number;
  /** The components that the world has met so far. */
  readonly components: readonly ComponentType[];
  readonly tables: readonly TableStats[];
  /**
   * The bytes of all columns, of the indexes that find entities and of change stamps, with an estimate for the
   * objects that each table has even when it is empty. A string or an object counts as its pointer.
   */
  readonly bytes: number;
}

// Measured on V8's heap, with the routes that lead to and from a table.
const TABLE_BYTES = 2600;
const COMPONENT_BYTES = 90;
const COLUMN_BYTES = 260;
const POINTER_BYTES = 8;

function overheadOf({ columns, length }: Table): number {
  let bytes = TABLE_BYTES + columns.size * COMPONENT_BYTES;
  for (const column of [...columns.values()].flat())
    bytes += COLUMN_BYTES + (column.arrayType ? 0 : length * POINTER_BYTES);
  return bytes;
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
  for (const table of archetypes.everyTable()) bytes += table.byteLength + overheadOf(table);
  for (const { sparseRows, added, changed } of archetypes.stores.values())
    bytes += sparseRows.byteLength + (added?.byteLength ?? 0) + (changed?.byteLength ?? 0);
  return { entities: world.size, components: [...archetypes.stores.keys()], tables, bytes };
}
