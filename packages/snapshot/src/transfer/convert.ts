import { fits, type RefType, type TypeKey, TypeMap } from '@orrery/containers';
import type { Component, ComponentColumns, ComponentType, EntityMap } from '@orrery/ecs';
import { badResource, check, codecFailed, migrationFailed } from '../errors.js';
import type { Part } from '../snapshot.js';
import { type Catalog, codecOf } from '../types/catalog.js';
import { decode } from '../types/codec.js';
import { isRecord, type Json, unpack } from '../types/data.js';
import type { Migration } from '../types/migration.js';
import type { Restorable } from '../types/restorable.js';
import type { Route } from './match.js';

type Columns = ComponentColumns['columns'];

const ZEROS: Readonly<Record<string, unknown>> = { string: '', bool: false, i64: 0n, u64: 0n };

/** Decodes and migrates the columns of one stored component. */
export function convertPart(
  catalog: Catalog,
  part: Part,
  count: number,
  { steps, target }: Route<ComponentType>,
  entity: EntityMap,
): ComponentColumns {
  const first = (steps[0]?.from ?? target) as ComponentType;
  const decoded = part.shape.fields.flatMap(({ name, type }, i): [string, ArrayLike<unknown>][] => {
    if (!Object.hasOwn(first.fields, name)) return [];
    return [
      [
        name,
        type === 'ref' ? decodeColumn(catalog, first, name, part.columns[i]!, entity) : part.columns[i]!,
      ],
    ];
  });
  let columns: Columns = Object.fromEntries(decoded);
  for (const step of steps) columns = migrate(step, columns, count, entity);
  const kept = Object.entries(columns).filter(([name]) => Object.hasOwn(target.fields, name));
  return { component: target, columns: Object.fromEntries(kept), ranks: part.ranks, counts: part.counts };
}

function decodeColumn(
  catalog: Catalog,
  component: ComponentType,
  field: string,
  cells: ArrayLike<unknown>,
  entity: EntityMap,
): unknown[] {
  const codec = codecOf(catalog, component, field);
  const subject = `${component.name}.${field}`;
  return Array.from(cells, (cell) => {
    const value = decode(cell, codec, subject, entity);
    if (fits(codec.type as RefType, value)) return value;
    throw codecFailed(
      subject,
      check.badArgument('The result of decode', `an object of the type "${codec.type.name}"`, value),
    );
  });
}

function migrate(step: Migration, columns: Columns, count: number, entity: EntityMap): Columns {
  const from = Object.entries((step.from as ComponentType).fields);
  const to = step.to as Component;
  const converted = Object.keys(to.fields).map((name) => [name, [] as unknown[]] as const);
  try {
    for (let row = 0; row < count; row++) {
      const old: Record<string, unknown> = {};
      for (const [name, type] of from)
        old[name] = type === 'bool' ? !!columns[name]![row] : columns[name]![row];
      const given = check.syncResult('convert', step.convert(old, entity));
      if (!isRecord(given)) throw check.badArgument('The result of convert', 'an object of values', given);
      // Calling a component checks the values.
      to(given as never);
      for (const [name, cells] of converted) cells.push(valueOrDefault(to, name, given));
    }
  } catch (error) {
    throw migrationFailed(step.from.name, error);
  }
  return Object.fromEntries(converted);
}

function valueOrDefault(
  { fields, defaults }: ComponentType,
  name: string,
  given: Record<string, unknown>,
): unknown {
  const type = fields[name]!;
  const own = (values: Readonly<Record<string, unknown>>): unknown =>
    Object.hasOwn(values, name) ? values[name] : undefined;
  if (typeof type === 'string') return own(given) ?? own(defaults) ?? ZEROS[type] ?? 0;
  if (Object.hasOwn(given, name)) return given[name];
  const fallback = own(defaults);
  return typeof fallback === 'function' ? check.syncResult(`The default of "${name}"`, fallback()) : fallback;
}

/** Checks the stored data of a resource that restores itself. Returns the function that restores it. */
export function prepareRestore(resource: Restorable, json: Json, name: string): () => void {
  const data = unpack(json, name);
  try {
    return resource.prepareRestore(data);
  } catch (error) {
    throw badResource(name, error);
  }
}

/** Decodes and migrates one stored resource. */
export function convertResource(
  { codecs }: Catalog,
  json: Json,
  { steps, target }: Route<TypeKey>,
  entity: EntityMap,
): unknown {
  const first = (steps[0]?.from ?? target) as TypeKey;
  let value = decode(json, codecs.get(first), first.name, entity);
  for (const step of steps) {
    try {
      value = check.syncResult('convert', step.convert(value, entity));
    } catch (error) {
      throw migrationFailed(step.from.name, error);
    }
  }
  try {
    // The app refuses what a TypeMap does, and must not do so once the world has changed.
    new TypeMap().set(target, value);
  } catch (error) {
    throw badResource(target.name, error);
  }
  return value;
}
