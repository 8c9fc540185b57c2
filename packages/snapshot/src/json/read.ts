import { fits } from '@orrery/containers';
import { corrupt, newerVersion, notASnapshot, quote } from '../errors.js';
import {
  type Layout,
  type Shape,
  type Snapshot,
  STORED_TYPES,
  type StoredType,
  VERSION,
} from '../snapshot.js';
import { isRecord, type Json } from '../types/data.js';
import { FORMAT, parseCell } from './cells.js';

/** An entity that was added by hand, with no rank, comes after its siblings. */
const UNRANKED = 2 ** 32 - 1;

interface OpenGroup {
  readonly entities: number[];
  readonly positions: number[];
  readonly parts: readonly OpenPart[];
}

interface OpenPart {
  readonly shape: Shape;
  readonly columns: readonly unknown[][];
  readonly ranks: number[];
  /** Set from the first entity that lists its links in an array. */
  counts?: number[];
}

/** Reads the JSON form. People edit it, so a misspelt key is an error and never ignored. */
export function readJson(data: Uint8Array | string): Snapshot {
  const document = parseDocument(data);
  const { format, version, components, entities, resources = {}, requires = {}, layout } = document;
  if (format !== FORMAT) throw notASnapshot();
  if (!Number.isInteger(version) || (version as number) < 1) throw corrupt('"version" is not a version');
  if ((version as number) > VERSION) throw newerVersion(version as number, VERSION);
  const added = version === 1 ? [] : ['requires', 'layout'];
  checkKeys(
    document,
    ['format', 'version', 'components', 'entities', 'resources', ...added],
    'the top level',
  );
  if (!Array.isArray(entities)) throw corrupt('"entities" is not an array');

  const shapes = new Map<string, Shape>();
  const required = new Map(Object.entries(record(requires, '"requires"')));
  for (const [name, fields] of Object.entries(record(components, '"components"'))) {
    const names = readNames(required.get(name) ?? [], `what ${quote(name)} requires`);
    shapes.set(name, { ...readShape(name, fields), requires: names });
  }
  checkKeys(requires as object, [...shapes.keys()], '"requires"');
  const groups = new Map<string, OpenGroup>();
  for (const [index, entity] of entities.entries()) addEntity(groups, shapes, entity, index);
  return {
    groups: withoutNeedlessPositions([...groups.values()]),
    layout: layout === undefined ? undefined : readLayout(record(layout, '"layout"')),
    resources: new Map(Object.entries(record(resources, '"resources"') as Record<string, Json>)),
  };
}

/** Positions make a load sort its entities, so they are left out where the groups are in order. */
function withoutNeedlessPositions(groups: readonly OpenGroup[]): Snapshot['groups'] {
  const inOrder = groups.every(({ positions }) => positions.at(-1)! - positions[0]! < positions.length);
  return inOrder ? groups.map(({ entities, parts }) => ({ entities, parts })) : groups;
}

function readLayout(layout: Record<string, unknown>): Layout {
  checkKeys(layout, ['order', 'free', 'retired', 'floors'], '"layout"');
  const ids = (name: string): number[] => {
    const list = layout[name] ?? [];
    if (!Array.isArray(list) || !list.every((id) => parseCell('entity', id)))
      throw corrupt(`"${name}" of "layout" is not an array of ids`);
    return list;
  };
  const order = readNames(layout.order ?? [], '"order" of "layout"');
  return { order, free: ids('free'), retired: ids('retired'), floors: ids('floors') };
}

function readNames(json: unknown, where: string): string[] {
  if (!Array.isArray(json) || !json.every((name) => typeof name === 'string'))
    throw corrupt(`${where} is not an array of names`);
  return json;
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
  index: number,
): void {
  const where = `entities[${index}]`;
  const entity = record(json, where);
  checkKeys(entity, ['id', 'components', 'ranks'], where);
  if (!parseCell('entity', entity.id)) throw corrupt(`${where} has no valid "id"`);
  const components = record(entity.components, `"components" of ${where}`);
  const names = Object.keys(components).sort();
  const ranked = record(entity.ranks ?? {}, `"ranks" of ${where}`);
  if (entity.ranks) checkKeys(ranked, names, `"ranks" of ${where}`);
  const key = JSON.stringify(names);
  const group: OpenGroup = groups.get(key) ?? {
    entities: [],
    positions: [],
    parts: names.map((name) => {
      const shape = shapes.get(name);
      if (!shape) throw corrupt(`${where} has ${quote(name)}, which "components" does not list`);
      return { shape, columns: shape.fields.map((): unknown[] => []), ranks: [] };
    }),
  };
  groups.set(key, group);
  group.entities.push(entity.id as number);
  group.positions.push(index);
  for (const part of group.parts) {
    const { name } = part.shape;
    const place = `${quote(name)} of ${where}`;
    const given = components[name];
    const rank = Object.hasOwn(ranked, name) ? ranked[name] : undefined;
    if (!Array.isArray(given)) {
      part.counts?.push(1);
      addCells(part, given, place, rank);
      continue;
    }
    if (given.length === 0 || !part.shape.fields.some((field) => field.name === 'target'))
      throw corrupt(`${place} is not an object, or a list of links`);
    if (rank !== undefined && !Array.isArray(rank)) throw corrupt(`${place} has no valid ranks`);
    part.counts ??= part.ranks.map(() => 1);
    part.counts.push(given.length);
    for (const [link, values] of given.entries()) addCells(part, values, place, rank?.[link]);
  }
}

function addCells(
  { shape, columns, ranks }: OpenPart,
  json: unknown,
  place: string,
  rank: unknown = UNRANKED,
): void {
  if (!fits('u32', rank)) throw corrupt(`${place} has no valid rank`);
  ranks.push(rank as number);
  const values = record(json, place);
  if (Object.keys(values).length > shape.fields.length)
    checkKeys(
      values,
      shape.fields.map(({ name }) => name),
      place,
    );
  for (const [i, { name, type }] of shape.fields.entries()) {
    const cell = Object.hasOwn(values, name) ? parseCell(type, values[name]) : undefined;
    if (cell === undefined) throw corrupt(`${place} needs a value of type ${type} for ${quote(name)}`);
    columns[i]!.push(cell);
  }
}
