import {
  type ComponentColumns,
  type Entity,
  type EntityMap,
  importEntities,
  mut,
  NO_ENTITY,
  query,
  type World,
} from '@orrery/ecs';
import type { Snapshot } from '../snapshot.js';
import type { Catalog } from '../types/catalog.js';
import { convertPart, convertResource } from './convert.js';
import type { Routes } from './match.js';

/**
 * Puts a snapshot into a world. All user code runs before anything changes, when only the stored ids are
 * known. On a merge, whatever asked for an id then runs again with the new ones.
 */
export function restore(snapshot: Snapshot, catalog: Catalog, routes: Routes, merge: boolean): EntityMap {
  const { world, app } = catalog;
  const stored = storedIds(snapshot);
  const finishing: ((map: EntityMap) => void)[] = [];
  const attempt = <T>(convert: (entity: EntityMap) => T): { value: T; stale: boolean } => {
    let asked = false;
    const value = convert((id) => {
      asked = true;
      return stored(id);
    });
    return { value, stale: merge && asked };
  };

  const groups = snapshot.groups.map(({ entities, parts }) => ({
    entities,
    components: parts.flatMap((part) => {
      const route = routes.components.get(part.shape);
      if (!route) return [];
      const convert = (entity: EntityMap): ComponentColumns =>
        convertPart(catalog, part, entities.length, route, entity);
      const { value, stale } = attempt(convert);
      if (stale) finishing.push((map) => writeConverted(world, Array.from(entities, map), convert(map)));
      return value;
    }),
  }));
  for (const [name, route] of routes.resources) {
    const convert = (entity: EntityMap): unknown =>
      convertResource(catalog, snapshot.resources.get(name)!, route, entity);
    const { value, stale } = attempt(convert);
    finishing.push((map) => app!.insertResource(route.target, stale ? convert(map) : value));
  }

  return importEntities(world, groups, {
    merge,
    onPlaced(map) {
      for (const finish of finishing) finish(map);
    },
  });
}

/** Maps each id in the snapshot to itself. Most loads never ask, so the index is built on demand. */
function storedIds({ groups }: Snapshot): EntityMap {
  let sorted: Float64Array | undefined;
  return (id) => {
    sorted ??= Float64Array.from(groups.flatMap(({ entities }) => Array.from(entities))).sort();
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (sorted[middle]! < id) low = middle + 1;
      else high = middle;
    }
    return low < sorted.length && sorted[low] === id ? (id as Entity) : NO_ENTITY;
  };
}

/** Writes what codecs and migrations made through rows, which unlike `world.set` call no observer. */
function writeConverted(
  world: World,
  entities: readonly Entity[],
  { component, columns }: ComponentColumns,
): void {
  const live = world.query(query({ values: mut(component) }));
  // Stored numbers are in typed arrays, and the import has mapped the 'entity' fields itself.
  const converted = Object.entries(columns).filter(
    ([name, cells]) => Array.isArray(cells) && component.fields[name] !== 'entity',
  );
  for (const [row, entity] of entities.entries()) {
    const values = live.get(entity)!.values as Record<string, unknown>;
    for (const [name, cells] of converted) values[name] = cells[row];
  }
}
