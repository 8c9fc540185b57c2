import { bundle, type ComponentColumns, type ComponentType, exportWorld } from '@orrery/ecs';
import { notData } from '../errors.js';
import { type Layout, type Part, type Shape, type Snapshot, shapeOf } from '../snapshot.js';
import { byName, type Catalog, codecOf } from '../types/catalog.js';
import { encode } from '../types/codec.js';
import type { Json } from '../types/data.js';
import { isRestorable } from '../types/restorable.js';
import { warnOfClassName, warnOfUnregistered } from './warnings.js';

/** Copies a world, and an app's registered resources, into what both forms store. */
export function capture(catalog: Catalog): Snapshot & { readonly layout: Layout } {
  const { groups: exported, layout } = exportWorld(catalog.world, catalog.components);
  const present = exported.flatMap(({ components }) => components.map(({ component }) => component));
  const shapes = new Map<ComponentType, Shape>();
  for (const component of byName('components', catalog.components ?? present).values()) {
    // A requirement that is left out of the save is not listed, so the load adds it again.
    const requires = requirementsOf(component).filter((each) => catalog.components?.includes(each) ?? true);
    shapes.set(component, { ...shapeOf(component), requires: requires.map(({ name }) => name) });
  }
  const groups = exported.map(({ entities, components, positions }) => ({
    entities,
    positions,
    parts: components.map((each) => capturePart(catalog, shapes.get(each.component)!, each)),
  }));

  const resources = new Map<string, Json>();
  for (const [name, key] of byName('resources', catalog.resources)) {
    if (!catalog.app!.hasResource(key)) continue;
    const value = catalog.app!.resource(key);
    const codec = catalog.codecs.get(key);
    resources.set(name, encode(!codec && isRestorable(value) ? value.savedState() : value, codec, name));
    warnOfClassName(catalog.app!, key);
  }
  if (catalog.fromRegistry) warnOfUnregistered(catalog);
  return { groups, resources, layout: { ...layout, order: layout.order.map(({ name }) => name) } };
}

/** Everything that a component requires, however indirectly. */
function requirementsOf(component: ComponentType): ComponentType[] {
  return bundle(component).components.slice(1);
}

function capturePart(
  catalog: Catalog,
  shape: Shape,
  { component, columns, ranks, counts }: ComponentColumns,
): Part {
  return {
    shape,
    ranks,
    counts,
    columns: shape.fields.map(({ name, type }) => {
      const cells = columns[name]!;
      const subject = `${shape.name}.${name}`;
      // A chunk loop writes its columns unchecked, and what is saved has to load.
      if (type === 'bool') return (cells as Uint8Array).map((cell) => (cell ? 1 : 0));
      if (type === 'string' && (cells as unknown[]).some((cell) => typeof cell !== 'string')) {
        throw notData(subject, 'something other than a string');
      }
      if (type !== 'ref') return cells;
      const codec = codecOf(catalog, component, name);
      return Array.from(cells, (cell) => encode(cell, codec, subject));
    }),
  };
}
