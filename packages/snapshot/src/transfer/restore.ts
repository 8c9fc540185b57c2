import {
  bundle,
  type ComponentColumns,
  type ComponentType,
  type Entity,
  type EntityMap,
  type ImportOptions,
  importEntities,
  isRelation,
  mut,
  NO_ENTITY,
  query,
  type World,
} from '@orrery/ecs';
import type { Snapshot } from '../snapshot.js';
import type { Catalog } from '../types/catalog.js';
import { isRestorable } from '../types/restorable.js';
import { convertPart, convertResource, prepareRestore } from './convert.js';
import type { Routes } from './match.js';

type OnPlaced = NonNullable<ImportOptions['onPlaced']>;

/**
 * Puts a snapshot into a world. All user code runs before anything changes, when only the stored ids are
 * known. On a merge, whatever asked for an id then runs again with the new ones.
 */
export function restore(
  snapshot: Snapshot,
  catalog: Catalog,
  routes: Routes,
  { merge, dropEvents }: { readonly merge: boolean; readonly dropEvents: boolean },
): EntityMap {
  const { world, app } = catalog;
  const named = namedComponents(catalog, routes);
  const layout = snapshot.layout && { ...snapshot.layout, order: named(snapshot.layout.order) };
  // With a layout, the id of a dead entity stays dead, and so can be kept.
  const stored = layout && !merge ? anyId : storedIds(snapshot);
  const finishing: OnPlaced[] = [];
  const attempt = <T>(convert: (entity: EntityMap) => T): { value: T; stale: boolean } => {
    let asked = false;
    const value = convert((id) => {
      asked = true;
      return stored(id);
    });
    return { value, stale: merge && asked };
  };

  const groups = snapshot.groups.map(({ entities, parts, positions }) => ({
    entities,
    positions,
    components: parts.flatMap((part) => {
      const route = routes.components.get(part.shape);
      if (!route) return [];
      const convert = (entity: EntityMap): ComponentColumns =>
        convertPart(catalog, part, part.columns[0]?.length ?? entities.length, route, entity);
      const { value, stale } = attempt(convert);
      if (stale) {
        finishing.push((map, writeLink) => {
          const owners = Array.from(entities).flatMap((id, i) => Array(part.counts?.[i] ?? 1).fill(map(id)));
          writeConverted(world, owners, convert(map), writeLink);
        });
      }
      return { ...value, waived: named(part.shape.requires ?? []) };
    }),
  }));
  for (const [name, route] of routes.resources) {
    const current = app!.findResource(route.target);
    if (isRestorable(current) && route.steps.length === 0 && !catalog.codecs.has(route.target)) {
      finishing.push(prepareRestore(current, snapshot.resources.get(name)!, name));
      continue;
    }
    const convert = (entity: EntityMap): unknown =>
      convertResource(catalog, snapshot.resources.get(name)!, route, entity);
    const { value, stale } = attempt(convert);
    finishing.push((map) => app!.insertResource(route.target, stale ? convert(map) : value));
  }

  return importEntities(world, groups, {
    merge,
    layout,
    onPlaced(map, writeLink) {
      // After the observers of the old entities, and before those of the new.
      if (dropEvents) app?.dropEvents();
      for (const finish of finishing) finish(map, writeLink);
    },
  });
}

/** Returns the function from stored names to the components that they load into. It passes over the unknown. */
function namedComponents(catalog: Catalog, routes: Routes): (names: readonly string[]) => ComponentType[] {
  // A requirement that no stored entity has need not be among the components of the load.
  const required = catalog.components!.flatMap((component) => bundle(component).components);
  const known = new Map([...required, ...catalog.components!].map((each) => [each.name, each]));
  for (const [{ name }, { target }] of routes.components) known.set(name, target);
  return (names) => names.flatMap((name) => known.get(name) ?? []);
}

const anyId: EntityMap = (id) => (Number.isSafeInteger(id) && id > 0 ? (id as Entity) : NO_ENTITY);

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
  writeLink: Parameters<OnPlaced>[1],
): void {
  // Stored numbers are in typed arrays, and the import has mapped the 'entity' fields itself.
  const converted = Object.entries(columns).filter(
    ([name, cells]) => Array.isArray(cells) && component.fields[name] !== 'entity',
  );
  if (converted.length === 0) return;
  if (isRelation(component)) {
    // A relation has no writable rows. Its links are in the order of the cells.
    let row = 0;
    for (const entity of new Set(entities)) {
      for (const target of world.targets(entity, component)) {
        writeLink(
          entity,
          component.to(target),
          Object.fromEntries(converted.map(([name, cells]) => [name, cells[row]])),
        );
        row++;
      }
    }
    return;
  }
  const live = world.query(query({ values: mut(component) }, { includeDisabled: true }));
  for (const [row, entity] of entities.entries()) {
    const values = live.get(entity)!.values as Record<string, unknown>;
    for (const [name, cells] of converted) values[name] = cells[row];
  }
}
