import { type Layout, type Snapshot, STORED_TYPES, type StoredType, shapesIn } from '../snapshot.js';
import { ByteWriter } from './byte-writer.js';
import { HEADER_BYTES, SLOTS, seal, TRAILER_BYTES } from './frame.js';

/** A snapshot in the binary form. */
export function writeBinary(snapshot: Snapshot & { readonly layout: Layout }): Uint8Array<ArrayBuffer> {
  const out = new ByteWriter();
  out.raw(new Uint8Array(HEADER_BYTES));

  const numbers = new Map(shapesIn(snapshot).map((shape, number) => [shape, number]));
  out.varint(numbers.size);
  for (const { name, fields, requires = [] } of numbers.keys()) {
    out.string(name);
    out.varint(fields.length);
    for (const field of fields) {
      out.string(field.name);
      out.varint(STORED_TYPES.indexOf(field.type));
    }
    writeNames(out, requires);
  }

  out.varint(snapshot.groups.length);
  for (const { entities, parts, positions } of snapshot.groups) {
    writeIds(out, entities);
    writeOptional(out, positions);
    out.varint(parts.length);
    for (const { shape, columns, ranks, counts } of parts) {
      out.varint(numbers.get(shape)!);
      writeOptional(out, counts);
      writeOptional(out, ranks);
      for (const [i, { type }] of shape.fields.entries()) writeColumn(out, type, columns[i]!);
    }
  }

  out.varint(snapshot.resources.size);
  for (const [name, json] of snapshot.resources) {
    out.string(name);
    out.string(JSON.stringify(json));
  }

  const { order, free, retired, floors } = snapshot.layout;
  writeNames(out, order);
  for (const ids of [free, retired, floors]) writeIds(out, ids);

  out.raw(new Uint8Array(TRAILER_BYTES));
  const bytes = out.finish();
  seal(bytes);
  return bytes;
}

function writeNames(out: ByteWriter, names: readonly string[]): void {
  out.varint(names.length);
  for (const name of names) out.string(name);
}

function writeOptional(out: ByteWriter, numbers: ArrayLike<number> | undefined): void {
  out.varint(numbers ? 1 : 0);
  if (numbers) for (let i = 0; i < numbers.length; i++) out.varint(numbers[i]!);
}

/** Neighbours mostly have nearby slots and one generation, so an id mostly takes one byte. */
function writeIds(out: ByteWriter, entities: ArrayLike<number>): void {
  out.varint(entities.length);
  let slot = 0;
  let generation = 0;
  for (let i = 0; i < entities.length; i++) {
    const id = entities[i]!;
    const step = (id & (SLOTS - 1)) - slot;
    const changed = Math.floor(id / SLOTS) !== generation;
    out.varint(Math.abs(step) * 4 + (step < 0 ? 2 : 0) + (changed ? 1 : 0));
    slot += step;
    generation = Math.floor(id / SLOTS);
    if (changed) out.varint(generation);
  }
}

function writeColumn(out: ByteWriter, type: StoredType, cells: ArrayLike<unknown>): void {
  if (type === 'entity') for (const id of cells as Float64Array) out.varint(id);
  else if (type === 'string') for (const text of cells as string[]) out.string(text);
  else if (type === 'ref') for (const json of cells as unknown[]) out.string(JSON.stringify(json));
  else out.raw(cells as Uint8Array);
}
