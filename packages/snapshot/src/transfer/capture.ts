import { type ComponentColumns, type ComponentType, exportEntities } from '@orrery/ecs';
import { notData } from '../errors.js';
import { type Part, type Shape, type Snapshot, shapeOf } from '../snapshot.js';
import { byName, type Catalog, codecOf } from '../types/catalog.js';
import { encode } from '../types/codec.js';
import type { Json } from '../types/data.js';

/** Copies a world, and an app's registered resources, into what both forms store. */
export function capture(catalog: Catalog): Snapshot {
  const exported = exportEntities(catalog.world, catalog.components);
  const present = exported.flatMap(({ components }) => components.map(({ component }) => component));
  const shapes = new Map<ComponentType, Shape>();
  for (const component of byName('components', catalog.components ?? present).values()) {
    shapes.set(component, shapeOf(component));
  }
  const groups = exported.map(({ entities, components }) => ({
    entities,
    parts: components.map((each) => capturePart(catalog, shapes.get(each.component)!, each)),
  }));

  const resources = new Map<string, Json>();
  for (const [name, key] of byName('resources', catalog.resources)) {
    if (!catalog.app!.hasResource(key)) continue;
    resources.set(name, encode(catalog.app!.resource(key), catalog.codecs.get(key), name));
  }
  return { groups, resources };
}

function capturePart(catalog: Catalog, shape: Shape, { component, columns, ranks }: ComponentColumns): Part {
  return {
    shape,
    ranks,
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
