import { fits } from '@orrery/containers';
import { corrupt, newerVersion, notASnapshot, quote } from '../errors.js';
import { type Shape, type Snapshot, STORED_TYPES, type StoredType, VERSION } from '../snapshot.js';
import { isRecord, type Json } from '../types/data.js';
import { FORMAT, parseCell } from './cells.js';

/** An entity that was added by hand, with no rank, comes after its siblings. */
const UNRANKED = 2 ** 32 - 1;

interface OpenGroup {
  readonly entities: number[];
  readonly parts: readonly {
    readonly shape: Shape;
    readonly columns: readonly unknown[][];
    readonly ranks: number[];
  }[];
}

/** Reads the JSON form. People edit it, so a misspelt key is an error and never ignored. */
export function readJson(data: Uint8Array | string): Snapshot {
  const document = parseDocument(data);
  const { format, version, components, entities, resources = {} } = document;
  if (format !== FORMAT) throw notASnapshot();
  if (!Number.isInteger(version) || (version as number) < 1) throw corrupt('"version" is not a version');
  if ((version as number) > VERSION) throw newerVersion(version as number, VERSION);
  checkKeys(document, ['format', 'version', 'components', 'entities', 'resources'], 'the top level');
  if (!Array.isArray(entities)) throw corrupt('"entities" is not an array');

  const shapes = new Map<string, Shape>();
  for (const [name, fields] of Object.entries(record(components, '"components"'))) {
    shapes.set(name, readShape(name, fields));
  }
  const groups = new Map<string, OpenGroup>();
  for (const [index, entity] of entities.entries()) addEntity(groups, shapes, entity, `entities[${index}]`);
  return {
    groups: [...groups.values()],
    resources: new Map(Object.entries(record(resources, '"resources"') as Record<string, Json>)),
  };
}

function parseDocument(data: Uint8Array | string): Record<string, unknown> {
  const decode = (bytes: Uint8Array, fatal: boolean): string =>
    new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8', { fatal }).decode(bytes);
  if (!/^\s*\{/.test(typeof data === 'string' ? data : decode(data.subarray(0, 1024), false)))
    throw notASnapshot();
  try {
    return JSON.parse(typeof data === 'string' ? data.trimStart() : decode(data, true));
  } catch (error) {
    throw corrupt('it is not valid JSON', error);
  }
}

function record(value: unknown, where: string): Record<string, unknown> {
  if (!isRecord(value)) throw corrupt(`${where} is not an object`);
  return value;
}

function checkKeys(object: object, allowed: readonly string[], where: string): void {
  const known = new Set(allowed);
  const stray = Object.keys(object).find((key) => !known.has(key));
  if (stray !== undefined) throw corrupt(`${where} has the unknown key ${quote(stray)}`);
}

function readShape(component: string, fields: unknown): Shape {
  return {
    name: component,
    fields: Object.entries(record(fields, `the component ${quote(component)}`)).map(([name, type]) => {
      if (STORED_TYPES.includes(type as StoredType)) return { name, type: type as StoredType };
      throw corrupt(`the field ${quote(`${component}.${name}`)} has no known type`);
    }),
  };
}

function addEntity(
  groups: Map<string, OpenGroup>,
  shapes: Map<string, Shape>,
  json: unknown,
  where: string,
): void {
  const entity = record(json, where);
  checkKeys(entity, ['id', 'components', 'ranks'], where);
  if (!parseCell('entity', entity.id)) throw corrupt(`${where} has no valid "id"`);
  const components = record(entity.components, `"components" of ${where}`);
  const names = Object.keys(components).sort();
  const ranked = record(entity.ranks ?? {}, `"ranks" of ${where}`);
  if (entity.ranks) checkKeys(ranked, names, `"ranks" of ${where}`);
  const key = JSON.stringify(names);
  const group = groups.get(key) ?? {
    entities: [],
    parts: names.map((name) => {
      const shape = shapes.get(name);
      if (!shape) throw corrupt(`${where} has ${quote(name)}, which "components" does not list`);
      return { shape, columns: shape.fields.map((): unknown[] => []), ranks: [] };
    }),
  };
  groups.set(key, group);
  group.entities.push(entity.id as number);
  for (const { shape, columns, ranks } of group.parts) {
    const place = `${quote(shape.name)} of ${where}`;
    const rank = Object.hasOwn(ranked, shape.name) ? ranked[shape.name] : UNRANKED;
    if (!fits('u32', rank)) throw corrupt(`${place} has no valid rank`);
    ranks.push(rank as number);
    const values = record(components[shape.name], place);
    if (Object.keys(values).length > shape.fields.length) {
      checkKeys(
        values,
        shape.fields.map(({ name }) => name),
        place,
      );
    }
    for (const [i, { name, type }] of shape.fields.entries()) {
      const cell = Object.hasOwn(values, name) ? parseCell(type, values[name]) : undefined;
      if (cell === undefined) throw corrupt(`${place} needs a value of type ${type} for ${quote(name)}`);
      columns[i]!.push(cell);
    }
  }
}
