import { scalarArrays } from '@orrery/containers';
import { MAX_ENTITIES } from '@orrery/ecs';
import { corrupt, quote } from '../errors.js';
import {
  type Group,
  type Layout,
  type Shape,
  type Snapshot,
  STORED_TYPES,
  type StoredType,
} from '../snapshot.js';
import type { Json } from '../types/data.js';
import { ByteReader } from './byte-reader.js';
import { SLOTS, unseal } from './frame.js';

/** Reads the binary form. */
export function readBinary(bytes: Uint8Array): Snapshot {
  const { version, body } = unseal(bytes);
  const input = new ByteReader(body);
  const shapes = readNamed(input, (name) => ({
    name,
    fields: [
      ...readNamed(input, (name) => ({ name, type: pick(input, STORED_TYPES, 'field type') })).values(),
    ],
    requires: version > 1 ? readNames(input) : undefined,
  }));
  const numbered = [...shapes.values()];
  const groups = input.list(input.varint(), () => readGroup(input, numbered, version));
  const resources = readNamed(input, () => readData(input));
  const layout = version > 1 ? readLayout(input) : undefined;
  if (input.left > 0) throw corrupt(`${input.left} bytes follow its ${layout ? 'layout' : 'resources'}`);
  return { groups, resources, layout };
}

function readLayout(input: ByteReader): Layout {
  return { order: readNames(input), free: readIds(input), retired: readIds(input), floors: readIds(input) };
}

function readNames(input: ByteReader): string[] {
  return input.list(input.varint(), () => input.string());
}

function readOptional(input: ByteReader, count: number, kind: string): number[] | undefined {
  return pick(input, [false, true], `${kind} flag`) ? input.list(count, () => input.varint()) : undefined;
}

function readNamed<T>(input: ByteReader, read: (name: string) => T): Map<string, T> {
  const items = new Map<string, T>();
  for (let left = input.count(); left > 0; left--) {
    const name = input.string();
    if (items.has(name)) throw corrupt(`it has ${quote(name)} twice`);
    items.set(name, read(name));
  }
  return items;
}

function pick<T>(input: ByteReader, choices: readonly T[], kind: string): T {
  const number = input.varint();
  if (number >= choices.length) throw corrupt(`there is no ${kind} ${number}`);
  return choices[number]!;
}

function readGroup(input: ByteReader, shapes: readonly Shape[], version: number): Group {
  const entities = readIds(input);
  // Columns of no rows would take no bytes, and so could be claimed without end.
  if (entities.length === 0) throw corrupt('a group has 0 entities');
  const positions = version > 1 ? readOptional(input, entities.length, 'position') : undefined;
  const seen = new Set<Shape>();
  const parts = input.list(input.varint(), () => {
    const shape = pick(input, shapes, 'component');
    if (seen.has(shape)) throw corrupt(`a group has ${quote(shape.name)} twice`);
    seen.add(shape);
    const counts = version > 1 ? readOptional(input, entities.length, 'count') : undefined;
    if (counts?.includes(0)) throw corrupt(`an entity has ${quote(shape.name)} with no link`);
    const cells = counts?.reduce((sum, count) => sum + count) ?? entities.length;
    // Each link takes a byte or more, for its target.
    if (counts && cells > input.left) throw corrupt('a length reaches past its end');
    const ranks = readOptional(input, cells, 'rank');
    return { shape, counts, ranks, columns: shape.fields.map(({ type }) => readColumn(input, type, cells)) };
  });
  return { entities, parts, positions };
}

function readIds(input: ByteReader): Float64Array {
  const count = input.count();
  if (count > MAX_ENTITIES) throw corrupt(`a list has ${count} entities`);
  const ids = new Float64Array(count);
  let slot = 0;
  let generation = 0;
  for (let i = 0; i < count; i++) {
    const code = input.varint();
    slot += Math.floor(code / 4) * (code & 2 ? -1 : 1);
    if (code & 1) generation = input.varint();
    if (slot < 1 || slot >= SLOTS || generation >= 2 ** 28) throw corrupt('an entity id is out of range');
    ids[i] = generation * SLOTS + slot;
  }
  return ids;
}

function readColumn(input: ByteReader, type: StoredType, count: number): ArrayLike<unknown> {
  if (type === 'entity') return input.list(count, () => input.varint());
  if (type === 'string') return input.list(count, () => input.string());
  if (type === 'ref') return input.list(count, () => readData(input));
  const Cells = scalarArrays[type];
  const cells = new Cells(input.raw(count * Cells.BYTES_PER_ELEMENT), 0, count);
  if (type === 'bool' && (cells as Uint8Array).some((cell) => cell > 1))
    throw corrupt('a bool is neither 0 nor 1');
  return cells;
}

function readData(input: ByteReader): Json {
  const text = input.string();
  try {
    return JSON.parse(text) as Json;
  } catch (error) {
    throw corrupt('the data of an object or a resource is not JSON', error);
  }
}
