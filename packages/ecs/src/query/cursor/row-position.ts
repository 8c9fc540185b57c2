import type { ComponentFieldType } from '../../definition/fields.js';
import type { Holder } from './column-holder.js';
import { outOfLine } from './out-of-line.js';

type Step = IteratorResult<object, undefined>;

/** Not a string, which takes a call to compare with an array. */
export const IN_COLUMN = null;

type EntitySource = typeof IN_COLUMN | Float64Array | undefined;

/** One field of a row. */
export interface Accessor {
  get(): unknown;
  set(value: unknown): void;
}

/** The fields of one term. */
export interface FieldGroup {
  /** Unless `present`, they throw. Unless `direct` too, their writes go through `write`. */
  enable(present: boolean, direct: boolean): void;
  accessor(type: ComponentFieldType, holder: Holder, write: (value: unknown) => void): Accessor;
}

/** The hot part of a row loop: where it stands, the step to the next row, and the fields there. */
export interface RowPosition {
  next(): Step;
  row(): number;
  /** Stands on a row; those below `end` follow with no further check. */
  seek(row: number, end: number): void;
  /** Stands on another row, and leaves the end alone. */
  moveTo(row: number): void;
  /** The getter of the row's entity, which throws `problem` while there is no loop. */
  entityGetter(holder: Holder, problem: () => Error): () => number;
  /** Says where the entity is found: in the holder's column, in the one cell of an array, or nowhere. */
  findEntity(source: EntitySource): void;
  /** `problem` says why the fields are not present. */
  group(problem: () => Error): FieldGroup;
}

/**
 * Makes the position of one cursor. Its shape is what lets V8 compile a row loop to bare loads and stores:
 *
 * - State is held in parameters and tested against undefined, which keeps the accessors small enough to inline.
 * - `next` always returns the one step, so the row and its terms are constants too.
 * - A getter's other branch only throws, so it spoils nothing that the compiler knows.
 * - Array types are learnt for each place in the source, so the accessors repeat for each common type.
 */
export function rowPosition(step: Step, advance: () => void): RowPosition {
  return positionAt(0, 0, undefined, step, advance);
}

function positionAt(
  row: number,
  end: number,
  source: EntitySource,
  step: Step,
  advance: () => void,
): RowPosition {
  function groupOf(present: true | undefined, direct: true | undefined, problem: () => Error): FieldGroup {
    function accessorOf(type: ComponentFieldType, holder: Holder, write: Accessor['set']): Accessor {
      const accessor = (get: Accessor['get'], set = write): Accessor => ({ get, set });
      switch (type) {
        case 'f32':
          return accessor(
            () => {
              if (present === undefined) throw problem();
              return holder.cells[row];
            },
            (value) => {
              if (direct !== undefined && typeof value === 'number') holder.cells[row] = value;
              else write(value);
            },
          );
        case 'f64':
          return accessor(
            () => {
              if (present === undefined) throw problem();
              return holder.cells[row];
            },
            (value) => {
              if (direct !== undefined && typeof value === 'number') holder.cells[row] = value;
              else write(value);
            },
          );
        case 'i32':
          return accessor(
            () => {
              if (present === undefined) throw problem();
              return holder.cells[row];
            },
            (value) => {
              if (direct !== undefined && typeof value === 'number' && (value | 0) === value)
                holder.cells[row] = value;
              else write(value);
            },
          );
        case 'entity':
        case 'u32':
          return accessor(() => {
            if (present === undefined) throw problem();
            return holder.cells[row];
          });
        case 'i8':
        case 'u8':
        case 'i16':
        case 'u16':
          return accessor(() => {
            if (present === undefined) throw problem();
            return holder.cells[row];
          });
        default:
          return accessor(() => {
            if (present === undefined) throw problem();
            return type === 'bool' ? holder.cells[row] !== 0 : holder.cells[row];
          });
      }
    }
    return {
      enable(isPresent, isDirect) {
        present = isPresent || undefined;
        direct = (isPresent && isDirect) || undefined;
      },
      accessor: (type, holder, write) => accessorOf(type, holder, outOfLine(write)),
    };
  }

  return {
    next() {
      if (++row >= end) advance();
      return step;
    },
    row: () => row,
    seek(to, upTo) {
      row = to;
      end = upTo;
    },
    moveTo(to) {
      row = to;
    },
    entityGetter(holder, problem) {
      // Two functions, each so short that V8 always inlines it. Otherwise a large id would be boxed.
      const listed = (): number => {
        if (source === undefined) throw problem();
        return source![0]!;
      };
      return () => (source === IN_COLUMN ? (holder.cells[row] as number) : listed());
    },
    findEntity(where) {
      source = where;
    },
    group: (problem) => groupOf(undefined, undefined, outOfLine(problem)),
  };
}
