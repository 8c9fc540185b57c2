import type { ElementOptions } from '../element.js';
import { wrongValue } from '../errors.js';
import type { Codec, Layout } from './layout.js';
import { cloneOf, dropOf, throwFailures } from './ownership.js';
import type { StructType } from './struct.js';
import { valueLayout } from './value-layout.js';

type Row = Record<string, unknown>;

interface Field {
  readonly name: string;
  readonly layout: Layout;
  readonly offset: number;
}

/** The layout of a struct: its fields in order, each at a multiple of its own size. */
export function structLayout(type: StructType): Layout {
  const { name } = type;
  const padding: number[] = [];
  let size = 0;
  let alignment = 1;
  const padTo = (multiple: number): void => {
    while (size % multiple) padding.push(size++);
  };
  const fields = Object.entries(type.fields).map(([name, fieldType]): Field => {
    const layout = valueLayout(fieldType);
    padTo(layout.info.alignment);
    alignment = Math.max(alignment, layout.info.alignment);
    size += layout.info.size;
    return { name, layout, offset: size - layout.info.size };
  });
  padTo(alignment);

  const plain = fields.every((field) => field.layout.codec);
  const offsets = Object.freeze(Object.fromEntries(fields.map((field) => [field.name, field.offset])));
  const misfit = (row: Row): Field | undefined =>
    fields.find((field) => !field.layout.accepts(row[field.name]));
  const copy = (value: unknown): Row => {
    const row: Row = {};
    for (const { name, layout } of fields) row[name] = layout.copy((value as Row)[name]);
    return row;
  };

  return {
    type,
    info: Object.freeze({ name, size, alignment, zeroSized: size === 0, plain, offsets }),
    codec: plain ? structCodec(fields, padding) : undefined,
    accepts: (value) => isRow(value) && !misfit(value),
    refusal(value) {
      const field = isRow(value) && misfit(value);
      if (!field) return wrongValue(name, value);
      return wrongValue(`${name}.${field.name}: ${field.layout.info.name}`, (value as Row)[field.name]);
    },
    copy,
    equals: (a, b) => fields.every(({ name, layout }) => layout.equals((a as Row)[name], (b as Row)[name])),
    clone:
      cloneOf(name, type as ElementOptions<unknown>, 'drop' in type && !!type.drop) ??
      cloneFields(fields, copy),
    drop: dropFields(fields, dropOf(type as ElementOptions<unknown>)),
    dropFields: dropFields(fields, undefined),
  };
}

function isRow(value: unknown): value is Row {
  return typeof value === 'object' && value !== null;
}

function structCodec(fields: readonly Field[], padding: readonly number[]): Codec {
  return {
    read(view, at) {
      const row: Row = {};
      for (const { name, layout, offset } of fields) row[name] = layout.codec!.read(view, at + offset);
      return row;
    },
    write(view, at, row) {
      for (const { name, layout, offset } of fields)
        layout.codec!.write(view, at + offset, (row as Row)[name]);
      // Equal values must have equal bytes, whatever lay here before.
      for (const offset of padding) view.setUint8(at + offset, 0);
    },
  };
}

function cloneFields(fields: readonly Field[], copy: (value: unknown) => Row): Layout['clone'] {
  const cloned = fields.filter((field) => field.layout.clone);
  if (!cloned.length) return undefined;
  return (value) => {
    const row = copy(value);
    try {
      for (const { name, layout } of cloned) row[name] = layout.clone!(row[name]);
    } catch (error) {
      // Drops the clones made so far: the fields that no longer hold the original.
      const failures = [error];
      dropFields(cloned, undefined)?.(row, failures, value);
      throwFailures(failures);
    }
    return row;
  };
}

function dropFields(fields: readonly Field[], dropSelf: Layout['drop']): Layout['drop'] {
  const dropped = fields.filter((field) => field.layout.drop);
  if (!dropped.length) return dropSelf;
  return (value, failures, successor) => {
    const spared = new Set(dropped.map((field) => (successor as Row | undefined)?.[field.name]));
    dropSelf?.(value, failures);
    for (const { name, layout } of dropped) {
      const reference = (value as Row)[name];
      if (!spared.has(reference)) layout.drop!(reference, failures);
      // Two fields may hold one object.
      spared.add(reference);
    }
  };
}
