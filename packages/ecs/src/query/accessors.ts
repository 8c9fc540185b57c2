import type { ComponentFieldType } from '../definition/fields.js';
import type { Cells } from '../storage/column.js';

/** Where a row loop stands. A negative row sends every access the general way. */
export interface Position {
  readonly row: number;
}

/** One field of a row: the column that it is in now, and the general way to it. */
export interface Field {
  readonly cells: Cells;
  /** Whether a write needs no more than storing: the term is `mut`, and nobody watches for changes. */
  readonly direct: boolean;
  read(): unknown;
  write(value: unknown): void;
}

type Accessor = (at: Position, field: Field) => PropertyDescriptor;

// These repeat on purpose. The engine learns array types for each place in the source, so a place that
// only ever meets one type compiles to a bare load or store, and is small enough to be inlined.
const accessors: Readonly<Record<string, Accessor>> = {
  f32: (at, field) => ({
    get: () => (at.row >= 0 ? field.cells[at.row] : field.read()),
    set(value: unknown) {
      if (at.row >= 0 && field.direct && typeof value === 'number') field.cells[at.row] = value;
      else field.write(value);
    },
  }),
  f64: (at, field) => ({
    get: () => (at.row >= 0 ? field.cells[at.row] : field.read()),
    set(value: unknown) {
      if (at.row >= 0 && field.direct && typeof value === 'number') field.cells[at.row] = value;
      else field.write(value);
    },
  }),
  i32: (at, field) => ({
    get: () => (at.row >= 0 ? field.cells[at.row] : field.read()),
    set(value: unknown) {
      if (at.row >= 0 && field.direct && typeof value === 'number' && (value | 0) === value) {
        field.cells[at.row] = value;
      } else field.write(value);
    },
  }),
  u32: (at, field) => ({
    get: () => (at.row >= 0 ? field.cells[at.row] : field.read()),
    set: (value: unknown) => field.write(value),
  }),
  bool: (at, field) => ({
    get: () => (at.row >= 0 ? field.cells[at.row] !== 0 : field.read()),
    set: (value: unknown) => field.write(value),
  }),
};

const narrow: Accessor = (at, field) => ({
  get: () => (at.row >= 0 ? field.cells[at.row] : field.read()),
  set: (value: unknown) => field.write(value),
});

const other: Accessor = (at, field) => ({
  get: () => (at.row >= 0 ? field.cells[at.row] : field.read()),
  set: (value: unknown) => field.write(value),
});

/** The property through which a row reads and writes one field. */
export function accessorFor(type: ComponentFieldType, at: Position, field: Field): PropertyDescriptor {
  const accessor =
    typeof type !== 'string' ? other : (accessors[type] ?? (/8|16/.test(type) ? narrow : other));
  return { ...accessor(at, field), enumerable: true };
}
